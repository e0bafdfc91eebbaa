/** Reads, checks and writes definitions key by key, and builds the setups that they describe. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.definition;

import org.jspecify.annotations.NullMarked;
