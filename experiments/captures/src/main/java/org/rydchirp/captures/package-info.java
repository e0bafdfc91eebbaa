/** Reading and writing captures as {@code .npy}, {@code .mat} and text. */
@NullMarked
package org.rydchirp.captures;

import org.jspecify.annotations.NullMarked;
