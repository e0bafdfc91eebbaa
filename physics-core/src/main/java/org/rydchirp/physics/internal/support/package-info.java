/** What every module uses: constants, numbers as text, argument checks, copies and lazy parts. Not offered to users. */
@NullMarked
package org.rydchirp.physics.internal.support;

import org.jspecify.annotations.NullMarked;
