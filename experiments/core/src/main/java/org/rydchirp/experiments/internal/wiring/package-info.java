/** Puts an experiment's pipeline together with Guice, and fingerprints its code. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.wiring;

import org.jspecify.annotations.NullMarked;
