/**
 * Caesium and rubidium: states by their quantum numbers, transitions, lifetimes and vapour.
 *
 * <pre>{@code
 * LevelScheme scheme = LevelScheme.of(Species.CS133, "60D5/2-63P3/2");
 * double carrier = scheme.rf().frequency();
 * double lifetime = scheme.rf().from().lifetime(300);
 * }</pre>
 *
 * <p>Units are SI, and frequencies and energies are angular, in rad/s. Hyperfine structure is left out, so each level is
 * a hyperfine centroid. All classes are immutable, and refuse a bad argument with {@link IllegalArgumentException}.
 */
@NullMarked
package org.rydchirp.physics.alkali;

import org.jspecify.annotations.NullMarked;
