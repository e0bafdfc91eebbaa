/** What immutable values are made with: argument checks, copies and lazy parts. Not offered to users. */
@NullMarked
package org.rydchirp.physics.internal.values;

import org.jspecify.annotations.NullMarked;
