/** The commands. Their names, flags and columns are offered to users; these classes are not. */
@NullMarked
package org.rydchirp.cli.internal;

import org.jspecify.annotations.NullMarked;
