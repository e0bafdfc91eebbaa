/** Words for users: the cells of tables, the causes of faults, and the nearest name to a wrong one. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.text;

import org.jspecify.annotations.NullMarked;
