/** What is to be run: reads, checks and writes definitions key by key, and builds their setups. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.definition;

import org.jspecify.annotations.NullMarked;
