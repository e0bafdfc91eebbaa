package org.rydchirp.physics.atom;

import static java.lang.Math.PI;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.rydchirp.physics.atom.internal.evolution.Evolution;
import org.rydchirp.physics.atom.internal.evolution.StillEvolution;
import org.rydchirp.physics.atom.internal.steady.DopplerAverage;
import org.rydchirp.physics.atom.internal.steady.Liouvillian;
import org.rydchirp.physics.atom.internal.steady.Pencil;
import org.rydchirp.physics.internal.linalg.PlainComplex;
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
    private final Liouvillian atRest;

    private MasterEquation(Ladder ladder) {
        this.ladder = ladder;
        atRest = ladder.liouvillian(0);
    }

    /** The equation of a ladder. */
    public static MasterEquation of(Ladder ladder) {
        return new MasterEquation(ladder);
    }

    /** The steady state of atoms at rest. */
    public DensityMatrix steadyState(double rabi, double detuning) {
        return new DensityMatrix(atRest.steady(rabi, detuning).steadyState());
    }

    /** The steady ρ12 of atoms at rest for many RF detunings, far faster than one by one. */
    public List<Coherence> sweepDetuning(double rabi, double... detunings) {
        Pencil sweep = new Pencil(atRest.steady(rabi, 0), Liouvillian.ZERO.withField(0, 0, 1));
        return Arrays.stream(detunings)
                .mapToObj(detuning -> coherence(sweep.at(Require.finite("The RF detuning", detuning, "rad/s"))))
                .toList();
    }

    /**
     * The steady ρ12 averaged over a vapour, to within 1e-8 of the largest |ρ12| of any atom in it. An atom that moves at
     * u along the probe, against the coupling laser, has the detunings Δp − k_p·u and Δc + k_c·u.
     *
     * @param temperature in K; 0 is at rest
     */
    public Coherence vapourCoherence(double rabi, double detuning, double temperature) {
        if (temperature == 0) {
            return steadyState(rabi, detuning).probeCoherence();
        }
        Liouvillian doppler = doppler(temperature);
        return coherence(new DopplerAverage(new Pencil(atRest.steady(rabi, detuning), doppler)).mean());
    }

    private static Coherence coherence(PlainComplex value) {
        return new Coherence(value.re(), value.im());
    }

    /** The generator's derivative by an atom's velocity, in standard deviations at a temperature in K. */
    private Liouvillian doppler(double temperature) {
        double shift = 2 * PI * ladder.thermalSpeed(temperature);
        return Liouvillian.ZERO.withDetunings(-shift / ladder.probeWavelength(), shift / ladder.couplingWavelength());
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
        return follow(start, field, 0);
    }

    /**
     * The same for the mean state of a vapour at a temperature in K, in which every atom has the state {@code start} at
     * time 0. A warm one is followed by {@link Vapour}, to about 1 % of the changes in ρ12.
     */
    public DoubleFunction<DensityMatrix> follow(DensityMatrix start, RfField field, double temperature) {
        Evolution evolution = temperature == 0
                ? new StillEvolution(atRest, field.functions, start.state)
                : Vapour.of(ladder, temperature, 1).evolution(field, start);
        return time -> new DensityMatrix(evolution.advanceTo(time));
    }

    /** The response of atoms at rest to a weak echo beside a reference of this Rabi frequency and detuning. */
    public BeatResponse beatResponse(double rabi, double detuning) {
        return beatResponse(rabi, detuning, 0).responsive();
    }

    /** The same for a vapour at a temperature in K; 0 is at rest. */
    public BeatResponse beatResponse(double rabi, double detuning, double temperature) {
        Require.positive("The RF Rabi frequency", rabi, "rad/s");
        return new BeatResponse(
                reference -> atRest.steady(reference, detuning),
                rabi,
                doppler(temperature).withTrace(0));
    }
}
