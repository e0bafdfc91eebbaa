package org.rydchirp.physics.atom;

import static java.lang.Math.abs;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.complex.Complex;
import org.rydchirp.physics.atom.internal.steady.Liouvillian;
import org.rydchirp.physics.atom.internal.steady.VoigtMean;
import org.rydchirp.physics.internal.linalg.ComplexBlock;
import org.rydchirp.physics.internal.linalg.PlainComplex;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.physics.internal.support.Require;

/**
 * How well atoms follow a beat. A weak echo at an offset ω from the reference adds (ε/2)·exp(jωt) to H34/ħ, and makes
 * Im ρ12 swing in proportion to ε. Immutable.
 *
 * <p>The swing of an atom with velocity u is a ratio of polynomials in u. It is split into its resonances, and the mean
 * of each over a warm vapour is known in closed form, however narrow it is.
 */
public final class BeatResponse {
    private static final int N = Liouvillian.SIZE;

    /** L_re and L_im, the generator's derivatives by the real and by the imaginary part of Ω. */
    private static final DMatrixRMaj BY_RE = Liouvillian.ZERO.withField(1, 0, 0).matrix();

    private static final DMatrixRMaj BY_IM = Liouvillian.ZERO.withField(0, 1, 0).matrix();

    /** A beat below this, in rad/s, counts as 0. */
    private static final double STILL = 1;

    /** The relative change of the Rabi frequency over which a slope is taken by central differences. */
    private static final double NUDGE = 1e-3;

    private final DoubleFunction<Liouvillian> atRabi;
    private final double rabi;
    private final DMatrixRMaj equations;
    private final DMatrixRMaj perSpeed;

    /** The parts of ρ that a Doppler shift acts on, which are none at rest. */
    private final int[] moving;

    /** At a velocity u the steady state is ρ(0) − Σ v·u/(1 + μ·u). These are each μ, and its {@link VoigtMean}. */
    private final PlainComplex[] modes;

    private final PlainComplex[] means;

    /** What an echo adds to ∂ρ/∂t: first through ρ(0), and then through each v. */
    private final PlainComplex[][] drives;

    private final double absorption;
    private final double fastest;
    private final Supplier<Double> still = new Lazy<>(() -> swing(0).norm());

    /** {@code perSpeed} is ∂L/∂u, the generator's derivative by the velocity in standard deviations. */
    BeatResponse(DoubleFunction<Liouvillian> atRabi, double rabi, DMatrixRMaj perSpeed) {
        this.atRabi = atRabi;
        this.rabi = rabi;
        Liouvillian generator = atRabi.apply(rabi);
        fastest = generator.fastestRate();
        equations = generator.withTrace(fastest);
        this.perSpeed = perSpeed;
        moving = IntStream.range(0, N)
                .filter(i -> IntStream.range(0, N).anyMatch(j -> perSpeed.get(i, j) != 0))
                .toArray();
        int count = moving.length;
        // One factorisation gives ρ(0), and the columns of M = L⁻¹·∂L/∂u that are not 0. The μ are its eigenvalues.
        DMatrixRMaj right = new DMatrixRMaj(N, 1 + count);
        right.set(0, 0, fastest);
        for (int j = 0; j < count; j++) {
            CommonOps_DDRM.extract(perSpeed, 0, N, moving[j], moving[j] + 1, right, 0, 1 + j);
        }
        DMatrixRMaj solution = Liouvillian.solve(equations, right);
        DMatrixRMaj steady = CommonOps_DDRM.extractColumn(solution, 0, null);
        ComplexBlock split = new ComplexBlock(count, N + 1, 1);
        for (int j = 0; j < count; j++) {
            for (int i = 0; i < count + N; i++) {
                split.re[i][j] = solution.get(i < count ? moving[i] : i - count, 1 + j);
            }
            split.re[count + N][j] = moving[j] == Liouvillian.PROBE_IM ? 1 : 0;
            split.re[j][count] = steady.get(moving[j]);
        }
        split.diagonalise();
        modes = new PlainComplex[count];
        means = new PlainComplex[count];
        drives = new PlainComplex[1 + count][];
        drives[0] = drive(i -> new PlainComplex(steady.get(i)));
        double mean = steady.get(Liouvillian.PROBE_IM);
        for (int j = 0; j < count; j++) {
            int mode = j;
            PlainComplex amount = split.get(j, count);
            modes[j] = split.get(j, j);
            means[j] = VoigtMean.of(modes[j]);
            drives[1 + j] = drive(i -> split.get(count + i, mode).multiply(amount));
            mean += split.get(count + N, j)
                    .multiply(amount)
                    .multiply(means[j].add(-1))
                    .re();
        }
        absorption = mean;
    }

    /** (L_re + j·L_im)·ρ. */
    private static PlainComplex[] drive(IntFunction<PlainComplex> state) {
        PlainComplex[] drive = new PlainComplex[N];
        Arrays.fill(drive, PlainComplex.ZERO);
        for (int j = 0; j < N; j++) {
            PlainComplex part = state.apply(j);
            for (int i = 0; i < N; i++) {
                if (BY_RE.get(i, j) != 0 || BY_IM.get(i, j) != 0) {
                    drive[i] = drive[i].add(part.multiply(new PlainComplex(BY_RE.get(i, j), BY_IM.get(i, j))));
                }
            }
        }
        return drive;
    }

    /** Im ρ12 without the echo, averaged over the vapour. */
    public double absorption() {
        return absorption;
    }

    /**
     * The complex swing χ in s/rad at a beat in rad/s: an echo that adds ε·exp(−j·beat·t) to Ω adds
     * ε·Re(χ·exp(j·beat·t)) to Im ρ12. At a beat of 0 it is ∂(Im ρ12)/∂Ω.
     */
    public Complex swing(double beat) {
        if (abs(beat) < STILL && moving.length > 0) {
            // The echo's resonances then coincide with the steady state's, so there are no partial fractions.
            double above = new BeatResponse(atRabi, rabi * (1 + NUDGE), perSpeed).absorption;
            double below = new BeatResponse(atRabi, rabi * (1 - NUDGE), perSpeed).absorption;
            return new Complex((above - below) / (2 * NUDGE * rabi));
        }
        PlainComplex swing = meanSwing(beat);
        return new Complex(swing.re(), swing.im());
    }

    /** Splits (L + u·∂L/∂u − jω)⁻¹ into resonances in u, and averages each times each of the steady state's. */
    private PlainComplex meanSwing(double beat) {
        int count = moving.length;
        ComplexBlock system = solved(Require.finite("The beat", beat, "rad/s"));
        if (count == 0) {
            return system.get(Liouvillian.PROBE_IM, N);
        }
        ComplexBlock split = new ComplexBlock(count, 1, drives.length);
        for (int i = 0; i < count; i++) {
            System.arraycopy(system.re[moving[i]], N, split.re[i], 0, count + drives.length);
            System.arraycopy(system.im[moving[i]], N, split.im[i], 0, count + drives.length);
            split.re[count][i] = moving[i] == Liouvillian.PROBE_IM ? 1 : 0;
        }
        split.diagonalise();
        PlainComplex sum = PlainComplex.ZERO;
        for (int i = 0; i < count; i++) {
            PlainComplex mode = split.get(i, i);
            PlainComplex mean = VoigtMean.of(mode);
            PlainComplex driven = split.get(i, count).multiply(mean);
            for (int j = 0; j < count; j++) {
                PlainComplex pair = VoigtMean.ofPair(mode, mean, modes[j], means[j]);
                driven = driven.add(split.get(i, count + 1 + j).multiply(pair));
            }
            sum = sum.add(split.get(count, i).multiply(driven));
        }
        return sum;
    }

    /** (L − jω)⁻¹ times the Doppler shift's columns and the negated drives. The first equation holds the trace. */
    private ComplexBlock solved(double beat) {
        ComplexBlock system = new ComplexBlock(N, 0, moving.length + drives.length);
        for (int i = 0; i < N; i++) {
            System.arraycopy(equations.data, N * i, system.re[i], 0, N);
            system.im[i][i] = i == 0 ? 0 : -beat;
            for (int j = 0; j < moving.length; j++) {
                system.re[i][N + j] = perSpeed.get(i, moving[j]);
            }
            for (int j = 0; j < drives.length; j++) {
                system.set(i, N + moving.length + j, drives[j][i].multiply(-1));
            }
        }
        system.solve();
        return system;
    }

    /** Refuses atoms that do not respond at a beat of 0, since {@link #gain} is relative to that response. */
    BeatResponse responsive() {
        if (!(still.get() > 0)) {
            throw new IllegalArgumentException(
                    "A weak echo does not change the probe to first order here. Give a reference Rabi frequency and a coupling laser above 0.");
        }
        return this;
    }

    /** The size of the swing at an offset in rad/s, of either sign, over that at 0. An offset is a negated beat. */
    public double gain(double offset) {
        return swing(-Require.finite("The echo's offset", offset, "rad/s")).norm()
                / responsive().still.get();
    }

    /** The smallest offset of either sign, in rad/s, at which the response falls to 1/√2. */
    public double bandwidth() {
        double low = 0;
        double high = 1e-9 * fastest;
        while (passes(high)) {
            low = high;
            high *= 1.25;
        }
        while (high - low > 1e-7 * high) {
            double middle = (low + high) / 2;
            if (passes(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private boolean passes(double offset) {
        return min(gain(offset), gain(-offset)) > sqrt(0.5);
    }
}
