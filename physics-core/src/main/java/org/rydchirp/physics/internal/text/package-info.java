/** Numbers as text, and text from bytes, the same in every module. Not offered to users. */
@NullMarked
package org.rydchirp.physics.internal.text;

import org.jspecify.annotations.NullMarked;
