/** How text tables are split into numbers, shared with the command line. Not offered to users. */
@NullMarked
package org.rydchirp.captures.internal;

import org.jspecify.annotations.NullMarked;
