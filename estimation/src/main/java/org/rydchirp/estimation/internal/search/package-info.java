/** Finds where further echoes would explain most of a measurement. Not offered to users. */
@NullMarked
package org.rydchirp.estimation.internal.search;

import org.jspecify.annotations.NullMarked;
