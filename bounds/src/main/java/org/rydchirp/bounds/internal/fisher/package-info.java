/** The inner products of echoes and their slopes, from which bounds and fits are made. Not offered to users. */
@NullMarked
package org.rydchirp.bounds.internal.fisher;

import org.jspecify.annotations.NullMarked;
