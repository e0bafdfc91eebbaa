package org.rydchirp.estimation.internal.search;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.bounds.internal.fisher.GainSpectra;
import org.rydchirp.estimation.internal.fit.Fit;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.waveform.internal.fft.BatchFft;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.sensing.Waveform;

/** The spectra of y·g, less a fit's echoes. Only the bins that differ from the last fit's are made again. */
public final class RealGainSpectra extends BeatSpectra {
    /** Of the measurement itself, by trace. */
    final Spectrum[] measured;

    private final Observation observation;
    private final int subcarriers;
    private final int bins;
    private final boolean coherent;

    /** One trace's at a time. */
    private final Spectrum residual;

    /** For a coherent search: by frame, then by bin, subcarrier and part, so that what it sums lies side by side. */
    private final float[][] packed;

    /** By frame and bin. The measurement's own bins are packed when they are first asked for. */
    private final boolean[][] isPacked;

    private final BatchFft fft;
    private final SubcarrierSums sums;

    /** None for a flat trace, since the eraser knows nothing of the mean that it has lost. */
    private final @Nullable Supplier<EchoEraser> eraser;

    /** By frame, the bins that are not those of the measurement. */
    private final BitSet[] changed;

    private final double[][] removed;
    private boolean allErased;

    RealGainSpectra(
            Observation observation, Supplier<GainSpectra> gains, Spectrum plan, BatchFft fft, boolean coherent) {
        super(observation.setup.waveform());
        Waveform waveform = observation.setup.waveform();
        this.observation = observation;
        this.fft = fft;
        this.coherent = coherent;
        subcarriers = waveform.subcarriers();
        bins = plan.bins();
        measured = Stream.generate(plan::sibling).limit(waveform.traces()).toArray(Spectrum[]::new);
        residual = plan;
        sums = new SubcarrierSums(subcarriers);
        packed = new float[waveform.frames()][coherent ? sums.width * bins : 0];
        isPacked = new boolean[waveform.frames()][bins];
        eraser = observation.setup.noise().isKnown() ? new Lazy<>(() -> new EchoEraser(gains.get())) : null;
        changed = Stream.generate(BitSet::new).limit(waveform.frames()).toArray(BitSet[]::new);
        removed = new double[waveform.frames()][coherent ? framePower[0].length : 0];
    }

    /** Takes in a trace's new {@link #measured} spectrum, while it is still in the cache. Traces come in order. */
    void renew(int index) {
        forget();
        double[] power = framePower[index / subcarriers];
        if (index % subcarriers == 0) {
            Arrays.fill(power, 0, bins, 0);
            changed[index / subcarriers].clear();
            Arrays.fill(isPacked[index / subcarriers], false);
        }
        measured[index].addPower(power, 0, bins);

        if ((index + 1) % subcarriers == 0) {
            mirror(power, 0, bins);
        }
    }

    private void mirror(double[] power, int from, int to) {
        for (int bin = max(1, from); bin < min(bins - 1, to); bin++) {
            power[power.length - bin] = power[bin];
        }
    }

    @Override
    void fill(Fit fit) {
        allErased = true;
        for (int p = 0; p < framePower.length; p++) {
            Arrays.fill(removed[p], 0);
            if (fit.count() == 0) {
                erase(fit, p, null);
            } else if (eraser != null && eraser.get().suits(fit, p)) {
                erase(fit, p, eraser.get());
            } else {
                transform(fit, p);
                allErased = false;
            }
        }
    }

    private void erase(Fit fit, int frame, @Nullable EchoEraser with) {
        BitSet stale = changed[frame];
        changed[frame] = with == null ? new BitSet() : with.touched(fit, frame, measured[0]);
        stale.or(changed[frame]);
        double[] power = framePower[frame];
        eachRun(stale, (from, to) -> Arrays.fill(power, from, to, 0));
        for (int m = 0; m < subcarriers; m++) {
            int index = frame * subcarriers + m;
            eachRun(stale, (from, to) -> residual.copy(measured[index], from, to));
            if (with != null) {
                with.erase(fit, frame, m, residual, coherent ? removed[frame] : null);
            }
            eachRun(stale, (from, to) -> keep(index, from, to));
        }
        eachRun(stale, (from, to) -> mirror(power, from, to));
        if (coherent) {
            eachRun(changed[frame], (from, to) -> mirror(removed[frame], from, to));
        }
    }

    /** Takes in some bins of a trace's {@link #residual}. */
    private void keep(int index, int from, int to) {
        int frame = index / subcarriers;
        residual.addPower(framePower[frame], from, to);
        if (coherent) {
            pack(residual, frame, index % subcarriers, from, to);
            Arrays.fill(isPacked[frame], from, to, true);
        }
    }

    private void pack(Spectrum spectrum, int frame, int subcarrier, int from, int to) {
        float[] into = packed[frame];
        for (int bin = from, at = from * sums.width + 2 * subcarrier; bin < to; bin++, at += sums.width) {
            into[at] = (float) spectrum.re[bin];
            into[at + 1] = (float) spectrum.im[bin];
        }
    }

    private interface Run {
        void over(int from, int to);
    }

    private static void eachRun(BitSet bins, Run run) {
        int from = bins.nextSetBit(0);
        while (from >= 0) {
            int to = bins.nextClearBit(from);
            run.over(from, to);
            from = bins.nextSetBit(to);
        }
    }

    private void transform(Fit fit, int frame) {
        double[] power = framePower[frame];
        changed[frame].set(0, bins);
        Arrays.fill(power, 0, bins, 0);
        fft.transform(frame * subcarriers, (frame + 1) * subcarriers, new BatchFft.Job() {
            @Override
            public void trace(int index, double[] into) {
                observation.weightedResidual(fit, index, into);
            }

            @Override
            public Spectrum spectrum(int index) {
                return residual;
            }

            @Override
            public void done(int index) {
                keep(index, 0, bins);
            }
        });
        mirror(power, 0, bins);
    }

    @Override
    double @Nullable [][] removed() {
        return coherent && allErased ? removed : null;
    }

    @Override
    double floor() {
        double[] sum = new double[bins];
        for (double[] power : framePower) {
            for (int bin = 0; bin < sum.length; bin++) {
                sum[bin] += power[bin];
            }
        }
        return Arrays.stream(sum).sum() / bins;
    }

    @Override
    double[] powerAround(int frame, int bin, int reach) {
        int folded = measured[0].fold(bin);
        return Arrays.copyOfRange(framePower[frame], max(0, folded - reach), min(bins - 1, folded + reach) + 1);
    }

    @Override
    void sumSubcarriers(int frame, int[] cellBins, float[] cellRe, float[] cellIm, int cells) {
        boolean[] ready = isPacked[frame];
        for (int c = 0; c < cells; c++) {
            int bin = cellBins[c];
            boolean plain = bin >= 0 && bin < bins - 1;
            int at = plain ? bin : residual.fold(bin);
            if (!ready[at]) {
                packMeasured(frame, at);
            }
            // All subcarriers share the sign and the conjugate that bring a bin between 0 and π.
            sums.set(c, at, plain ? 1 : residual.sign(bin), !plain && residual.isMirrored(bin));
        }
        sums.evaluate(packed[frame], cellRe, cellIm, cells);
    }

    private void packMeasured(int frame, int bin) {
        isPacked[frame][bin] = true;
        for (int m = 0; m < subcarriers; m++) {
            pack(measured[frame * subcarriers + m], frame, m, bin, bin + 1);
        }
    }
}
