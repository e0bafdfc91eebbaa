/** From the atom to the photodetector's voltage: bias, slope and noise. Every frequency is angular, in rad/s. */
@NullMarked
package org.rydchirp.physics.readout;

import org.jspecify.annotations.NullMarked;
