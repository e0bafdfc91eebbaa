/** Constants and argument checks that the modules share. Not offered to users. */
@NullMarked
package org.rydchirp.physics.internal;

import org.jspecify.annotations.NullMarked;
