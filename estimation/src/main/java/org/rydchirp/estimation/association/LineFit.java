package org.rydchirp.estimation.association;

import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.waveform.sensing.Setup;

/** Eq. (53) with weights: the least-squares line through signed beats. */
final class LineFit {
    private final Setup setup;
    private final double[] weight;
    private final double[] mean;
    private double scatter;
    private int count;

    LineFit(Setup setup) {
        this.setup = setup;
        weight = new double[setup.waveform().frames()];
        mean = new double[setup.waveform().frames()];
    }

    /** Updates the frame's weighted mean and the scatter about it, by Welford's method. */
    void add(int frame, double beat, double toneWeight) {
        weight[frame] += toneWeight;
        double deviation = beat - mean[frame];
        mean[frame] += deviation * toneWeight / weight[frame];
        scatter += toneWeight * deviation * (beat - mean[frame]);
        count++;
    }

    /** The fit, with standard deviations from the tones' scatter about it; empty if they span only one rate. */
    Optional<Estimate> estimate() {
        IntToDoubleFunction perDelay = p -> setup.beat(p, 1, 0);
        IntToDoubleFunction perDoppler = p -> setup.beat(p, 0, 1);
        double dopplerNorm = product(perDoppler, perDoppler);
        double coupling = product(perDelay, perDoppler) / dopplerNorm;
        // Centre the rates, as in a variance: with nearly equal ones the normal equations would cancel.
        IntToDoubleFunction centred = p -> setup.beat(p, 1, -coupling);
        double delayNorm = product(centred, centred);
        double[] used = IntStream.range(0, weight.length)
                .filter(p -> weight[p] > 0)
                .mapToDouble(setup.waveform()::rate)
                .toArray();
        if (Arrays.stream(used).allMatch(rate -> rate == used[0]) || !(delayNorm > 0)) {
            return Optional.empty();
        }
        double delay = product(centred, p -> mean[p]) / delayNorm;
        double doppler = product(perDoppler, p -> mean[p]) / dopplerNorm - coupling * delay;
        Estimate estimate = Estimate.of(setup.rangeOf(delay), setup.velocityOf(doppler));
        IntToDoubleFunction misfit = p -> mean[p] - setup.beat(p, delay, doppler);
        if (count <= 2) {
            return Optional.of(estimate);
        }
        // The tones of one frame share the grid's rounding and their neighbours' pull, so their errors are not
        // independent. The scatter of the frames' means is used if it is larger, with a margin for few frames.
        int freedom = used.length - 2;
        double squares = product(misfit, misfit);
        double variance =
                max((scatter + squares) / (count - 2), freedom > 0 ? squares / freedom * (1 + 3.0 / freedom) : 0);
        double dopplerSd = sqrt(variance * (1 / dopplerNorm + coupling * coupling / delayNorm));
        return Optional.of(estimate.withSd(
                sqrt(variance / delayNorm) * Constants.SPEED_OF_LIGHT / 2, setup.velocityOf(dopplerSd)));
    }

    private double product(IntToDoubleFunction a, IntToDoubleFunction b) {
        double sum = 0;
        for (int p = 0; p < weight.length; p++) {
            sum += weight[p] * a.applyAsDouble(p) * b.applyAsDouble(p);
        }
        return sum;
    }
}
