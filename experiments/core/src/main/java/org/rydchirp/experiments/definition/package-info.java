/** Definitions: YAML with units, checked key by key, and the sweep of setups and scenes that they stand for. */
@NullMarked
package org.rydchirp.experiments.definition;

import org.jspecify.annotations.NullMarked;
