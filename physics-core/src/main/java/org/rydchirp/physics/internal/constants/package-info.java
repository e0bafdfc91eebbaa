/** The constants of physics. Not offered to users. */
@NullMarked
package org.rydchirp.physics.internal.constants;

import org.jspecify.annotations.NullMarked;
