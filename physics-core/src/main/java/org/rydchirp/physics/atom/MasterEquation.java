package org.rydchirp.physics.atom;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.rydchirp.physics.internal.support.Require;

/**
 * The Lindblad equation of a ladder, Eqs. (2)–(4), with all three detunings. Immutable and safe to share.
 *
 * <pre>
 * H/ħ = ½·[[0, Ωp, 0, 0], [Ωp, −2Δp, Ωc, 0], [0, Ωc, −2(Δp + Δc), Ω], [0, 0, Ω*, −2(Δp + Δc + Δ)]]
 * </pre>
 *
 * <p>Decay runs 2→1, 3→2 and 4→1, transit adds −γt·(ρ − |1⟩⟨1|), and dephasing has the jump operator √(2γd)·(|3⟩⟨3| + |4⟩⟨4|). The RF Rabi frequency Ω and detuning Δ are in
 * rad/s. In a steady state, a level that the ground state cannot reach stays empty, so Ω = 0 is plain EIT. If no level
 * that is reached decays, the steady state is not unique and is refused with {@link IllegalArgumentException}.
 */
public final class MasterEquation {
    private final Ladder ladder;

    private MasterEquation(Ladder ladder) {
        this.ladder = ladder;
    }

    /** The equation of a ladder. */
    public static MasterEquation of(Ladder ladder) {
        return new MasterEquation(ladder);
    }

    /** The steady state of atoms at rest. */
    public DensityMatrix steadyState(double rabi, double detuning) {
        return new DensityMatrix(Liouvillian.steady(ladder, rabi, detuning).steadyState().data);
    }

    /** The steady ρ12 of atoms at rest for many RF detunings, far faster than one by one. */
    public List<Coherence> sweepDetuning(double rabi, double... detunings) {
        Pencil pencil = new Pencil(Liouvillian.steady(ladder, rabi, 0), new Liouvillian().field(0, 0, 1));
        return Arrays.stream(detunings)
                .mapToObj(detuning -> pencil.at(Require.finite("The RF detuning", detuning, "rad/s")))
                .toList();
    }

    /**
     * The steady ρ12 averaged over a vapour, to within 1e-8 of the largest |ρ12| of any atom in it. An atom that moves at
     * u along the probe, against the coupling laser, has the detunings Δp − k_p·u and Δc + k_c·u.
     *
     * @param temperature in K; 0 is at rest
     */
    public Coherence vapourCoherence(double rabi, double detuning, double temperature) {
        if (Require.nonNegative("The vapour temperature", temperature, "K") == 0) {
            return steadyState(rabi, detuning).probeCoherence();
        }
        return DopplerAverage.of(
                new Pencil(Liouvillian.steady(ladder, rabi, detuning), Liouvillian.doppler(ladder, temperature)));
    }

    /** The states of atoms at rest at ascending times in s, from a state at time 0. */
    public List<DensityMatrix> evolve(DensityMatrix start, RfField field, double... times) {
        return Arrays.stream(times).mapToObj(follow(start, field)).toList();
    }

    /**
     * The same as {@link #evolve}, one time after another, for more states than fit in memory. The function must be given
     * ascending times in s, on one thread.
     */
    public DoubleFunction<DensityMatrix> follow(DensityMatrix start, RfField field) {
        return new Evolution(ladder, field, start)::advanceTo;
    }

    /**
     * The same for the mean state of a vapour at a temperature in K, in which every atom has the state {@code start} at
     * time 0. A warm one is followed by {@link Vapour}, to about 1 % of the changes in ρ12.
     */
    public DoubleFunction<DensityMatrix> follow(DensityMatrix start, RfField field, double temperature) {
        return temperature == 0
                ? follow(start, field)
                : new WarmEvolution(ladder, temperature, field, start)::advanceTo;
    }

    /** The response of atoms at rest to a weak echo beside a reference of this Rabi frequency and detuning. */
    public BeatResponse beatResponse(double rabi, double detuning) {
        return beatResponse(rabi, detuning, 0).responsive();
    }

    /** The same for a vapour at a temperature in K; 0 is at rest. */
    public BeatResponse beatResponse(double rabi, double detuning, double temperature) {
        return new BeatResponse(
                field -> Liouvillian.steady(ladder, field, detuning),
                Require.positive("The RF Rabi frequency", rabi, "rad/s"),
                temperature == 0
                        ? new DMatrixRMaj(Liouvillian.SIZE, Liouvillian.SIZE)
                        : Liouvillian.doppler(ladder, temperature).withTrace(0));
    }
}
