/** The keys of definitions, built in or declared by stages, and the documents that give them values. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.keys;

import org.jspecify.annotations.NullMarked;
