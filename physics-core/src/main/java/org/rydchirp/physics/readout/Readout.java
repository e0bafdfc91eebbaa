package org.rydchirp.physics.readout;

/** The photodetector's voltage as a function of the RF field. Implementations are safe to share between threads. */
public interface Readout {
    /** Π in V, Eq. (8), for an RF Rabi frequency and detuning in rad/s. */
    double bias(double rabi, double detuning);

    /** Υ = ∂Π/∂Ω in V·s/rad, Eq. (9), for an RF Rabi frequency and detuning in rad/s. */
    double slope(double rabi, double detuning);
}
