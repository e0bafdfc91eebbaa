/** Describes the vapour cell of a definition, and warns of what is doubtful in it. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.cell;

import org.jspecify.annotations.NullMarked;
