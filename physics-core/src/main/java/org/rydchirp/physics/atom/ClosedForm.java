package org.rydchirp.physics.atom;

/**
 * The steady-state coherence of Eq. (5), for resonant lasers and no Rydberg decay.
 *
 * <p>The real part is A1·Ω²·Δ, where the paper prints Δ². With no RF field the coherence is 0.
 */
public final class ClosedForm {
    private final double a1;
    private final double b1;
    private final double c1;
    private final double c2;
    private final double c3;

    private ClosedForm(Ladder ladder) {
        double probe2 = ladder.probeRabi() * ladder.probeRabi();
        double coupling2 = ladder.couplingRabi() * ladder.couplingRabi();
        a1 = 2 * ladder.probeRabi() * coupling2;
        b1 = ladder.gamma2() * ladder.probeRabi();
        c1 = 2 * probe2 + ladder.gamma2() * ladder.gamma2();
        c2 = 2 * probe2 * (coupling2 + probe2);
        c3 = 4 * (coupling2 + probe2) * (coupling2 + probe2);
    }

    /**
     * The closed form for a ladder.
     *
     * @throws IllegalArgumentException if the ladder has Rydberg decay, transit relaxation, dephasing or a detuned laser
     */
    public static ClosedForm of(Ladder ladder) {
        if (ladder.gamma3() != 0
                || ladder.gamma4() != 0
                || ladder.transit() != 0
                || ladder.dephasing() != 0
                || ladder.probeDetuning() != 0
                || ladder.couplingDetuning() != 0) {
            throw new IllegalArgumentException(
                    "The closed form needs resonant lasers and gamma3, gamma4, transit and dephasing of 0. Use the master equation.");
        }
        return new ClosedForm(ladder);
    }

    /** ρ12 for an RF Rabi frequency Ω and detuning Δ in rad/s. */
    public Coherence coherence(double rabi, double detuning) {
        double real = rabi == 0 ? 0 : a1 * rabi * rabi * detuning / denominator(rabi, detuning);
        return new Coherence(real, absorption(rabi, detuning));
    }

    /** Im ρ12 for an RF Rabi frequency Ω and detuning Δ in rad/s. */
    public double absorption(double rabi, double detuning) {
        double rabi2 = rabi * rabi;
        return rabi == 0 ? 0 : b1 * rabi2 * rabi2 / denominator(rabi, detuning);
    }

    /** ∂(Im ρ12)/∂Ω in s/rad, the rational factor of Eq. (9). */
    public double absorptionSlope(double rabi, double detuning) {
        if (rabi == 0) {
            return 0;
        }
        double rabi2 = rabi * rabi;
        double denominator = denominator(rabi, detuning);
        return 2 * b1 * rabi2 * rabi * (c2 * rabi2 + 2 * c3 * detuning * detuning) / (denominator * denominator);
    }

    private double denominator(double rabi, double detuning) {
        double rabi2 = rabi * rabi;
        return c1 * rabi2 * rabi2 + c2 * rabi2 + c3 * detuning * detuning;
    }
}
