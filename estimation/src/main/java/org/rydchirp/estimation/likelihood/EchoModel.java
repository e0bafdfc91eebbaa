package org.rydchirp.estimation.likelihood;

import static java.lang.Math.abs;
import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rydchirp.bounds.internal.Echoes;
import org.rydchirp.bounds.internal.GainSpectra;
import org.rydchirp.bounds.internal.Information;
import org.rydchirp.bounds.internal.TraceGram;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.physics.internal.Constants;
import org.rydchirp.waveform.sensing.Setup;

/** A least-squares model of the observation, in which amplitudes are solved for and delays and Doppler shifts are refined. */
abstract class EchoModel {
    static final int FULLY = 40;

    /** A step that promises less than this, in units of the noise's variance, is a thirtieth of a standard deviation. */
    private static final double SETTLED = 1e-3;

    final Observation observation;
    private final GainSpectra gains;
    private final Map<Integer, TraceGram> grams = new HashMap<>();

    EchoModel(GainSpectra gains, Observation observation) {
        this.gains = gains;
        this.observation = observation;
    }

    abstract Fit solve(Echoes echoes, TraceGram gram);

    /** The real amplitudes that one echo brings. */
    abstract int amplitudesPerEcho();

    /** An echo's a², without the noise's share. */
    abstract double power(Fit fit, int echo);

    /** How far the estimate's standard deviation exceeds what the curvature says, at an SNR as a ratio. */
    abstract double excessSd(double snr);

    final Fit fit(Echoes echoes) {
        return echoes.count() == 0
                ? Fit.EMPTY
                : solve(echoes, grams.computeIfAbsent(echoes.count(), count -> new TraceGram(gains, count)));
    }

    final double noise(Fit fit) {
        return observation.noise(fit, fit.count() * (amplitudesPerEcho() + 2L));
    }

    /** Levenberg–Marquardt steps on all echoes together. A step that would increase the residual is not taken. */
    final Fit refine(Fit start, int mostSteps) {
        Fit fit = start;
        double damping = 0;
        for (int tries = 0; tries < mostSteps && fit.count() > 0; tries++) {
            double[] gradient = fit.gradient();
            double[] step = Information.step(fit.curvature(), gradient, damping);
            if (!(IntStream.range(0, step.length)
                            .mapToDouble(i -> step[i] * gradient[i])
                            .sum()
                    > SETTLED * noise(fit))) {
                break;
            }
            Fit moved = fit(fit.echoes().moved(withinReach(step)));
            if (moved.explained() > fit.explained()) {
                fit = moved;
                damping /= 10;
            } else {
                damping = max(0.01, 10 * damping);
            }
        }
        return fit;
    }

    /** Shortens a step so that no tone moves by more than half a cell, beyond which the curvature says nothing. */
    private double[] withinReach(double[] step) {
        Setup setup = observation.setup;
        int count = step.length / 2;
        double furthest = 0;
        for (int p = 0; p < setup.waveform().frames(); p++) {
            for (int k = 0; k < count; k++) {
                furthest = max(furthest, abs(setup.beat(p, step[k], step[count + k])));
            }
        }
        double scale = min(1, setup.waveform().frequencyResolution() / 2 / furthest);
        return Arrays.stream(step).map(part -> scale * part).toArray();
    }

    /** The echoes as targets, in the fit's order. */
    final List<Estimate> describe(Fit fit) {
        Setup setup = observation.setup;
        double noise = noise(fit);
        double[] variances = Information.variances(fit.curvature());
        return IntStream.range(0, fit.count())
                .mapToObj(k -> {
                    // Below this, an echo cannot be told from none.
                    double snr =
                            max(power(fit, k) / noise, 2.0 / setup.waveform().traces());
                    double scale = sqrt(noise) * excessSd(snr);
                    return Estimate.of(
                                    setup.rangeOf(fit.echoes().delay(k)),
                                    setup.velocityOf(fit.echoes().doppler(k)))
                            .withSd(
                                    scale * sqrt(variances[k]) * Constants.SPEED_OF_LIGHT / 2,
                                    scale * setup.velocityOf(sqrt(variances[fit.count() + k])))
                            .withSnr(10 * log10(snr));
                })
                .toList();
    }
}
