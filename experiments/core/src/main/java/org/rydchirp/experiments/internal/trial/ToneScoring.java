package org.rydchirp.experiments.internal.trial;

import static java.lang.Math.abs;
import static java.lang.Math.pow;

import java.util.function.Supplier;
import org.rydchirp.estimation.association.Tones;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Holds the tones of a two-stage estimator against the true beats, before any association. Shared between threads. */
final class ToneScoring {
    private final Setup setup;

    /** For each trace, the information on a lone tone's beat at unit amplitude, in s², Eqs. (80)–(82). */
    private final Supplier<double[]> information;

    ToneScoring(Setup setup) {
        this.setup = setup;
        int subcarriers = setup.waveform().subcarriers();
        information = new Lazy<>(
                () -> Each.array(setup.waveform().traces(), i -> information(i / subcarriers, i % subcarriers)));
    }

    /** It is NaN if the receiver's gain differs from echo to echo. */
    private double information(int frame, int subcarrier) {
        if (!(setup.signalModel().structure() instanceof EchoStructure.RealGain)) {
            return Double.NaN;
        }
        double[] gain = setup.gain(frame, subcarrier);
        double zeroth = 0;
        double first = 0;
        double second = 0;
        for (int s = 0; s < gain.length; s++) {
            double half = gain[s] * gain[s] / 2;
            zeroth += half;
            first += half * s;
            second += half * s * s;
        }
        return zeroth > 0
                ? (second - first * first / zeroth) * pow(setup.waveform().sampleInterval(), 2)
                : 0;
    }

    /**
     * Four figures. A true beat is found if some tone lies within half a cell of it. They are the share of true beats that are not found, the tones per trace that are near no true beat, and for those found the mean square of the error in rad/s and of the error over its bound.
     */
    double[] score(Tones tones, Scene scene) {
        Waveform waveform = setup.waveform();
        double halfCell = waveform.frequencyResolution() / 2;
        double[] weights = information.get();
        double[] powers = scene.targets().stream()
                .mapToDouble(target -> pow(target.amplitude(), 2))
                .toArray();
        double[] truth = new double[powers.length];
        int found = 0;
        int strays = 0;
        double squares = 0;
        double normalised = 0;
        for (int p = 0; p < waveform.frames(); p++) {
            for (int k = 0; k < truth.length; k++) {
                truth[k] = abs(Math.IEEEremainder(setup.beat(p, scene.targets().get(k)), 2 * waveform.nyquist()));
            }
            for (int m = 0; m < waveform.subcarriers(); m++) {
                double[] beats = tones.beats(p, m);
                for (int k = 0; k < truth.length; k++) {
                    double error = distance(truth[k], beats);
                    if (error < halfCell) {
                        found++;
                        squares += error * error;
                        normalised += error * error * powers[k] * weights[p * waveform.subcarriers() + m];
                    }
                }
                for (double beat : beats) {
                    strays += Double.isFinite(beat) && distance(abs(beat), truth) >= halfCell ? 1 : 0;
                }
            }
        }
        double traces = waveform.traces();
        return new double[] {1 - found / (traces * truth.length), strays / traces, squares / found, normalised / found};
    }

    private static double distance(double beat, double[] others) {
        double least = Double.POSITIVE_INFINITY;
        for (double other : others) {
            double distance = abs(abs(other) - beat);
            least = distance < least ? distance : least;
        }
        return least;
    }
}
