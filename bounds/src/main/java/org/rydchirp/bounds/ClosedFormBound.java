package org.rydchirp.bounds;

import static java.lang.Math.max;
import static java.lang.Math.pow;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;

/** Eq. (83): a weighted line fit of the beats, the same for every target up to its amplitude. */
final class ClosedFormBound implements Function<Scene, SceneBound> {
    private final Setup setup;
    private final double delayVariance;
    private final double dopplerVariance;

    ClosedFormBound(Setup setup) {
        this.setup = setup;
        int frames = setup.waveform().frames();
        double[] weight =
                IntStream.range(0, frames).mapToDouble(p -> weight(setup, p)).toArray();
        double delayDelay = 0;
        double delayDoppler = 0;
        double dopplerDoppler = 0;
        for (int p = 0; p < frames; p++) {
            delayDelay += weight[p] * pow(setup.beat(p, 1, 0), 2);
            delayDoppler += weight[p] * setup.beat(p, 1, 0) * setup.beat(p, 0, 1);
            dopplerDoppler += weight[p] * pow(setup.beat(p, 0, 1), 2);
        }
        // Centre the rates, as in a variance: the determinant itself would cancel.
        double coupling = delayDoppler / dopplerDoppler;
        double centred = 0;
        for (int p = 0; p < frames; p++) {
            centred += weight[p] * pow(setup.beat(p, 1, -coupling), 2);
        }
        boolean singular = !(centred > 1e-24 * delayDelay);
        delayVariance = singular ? Double.POSITIVE_INFINITY : 1 / centred;
        dopplerVariance = singular ? Double.POSITIVE_INFINITY : 1 / dopplerDoppler + coupling * coupling / centred;
    }

    /** The information on one frame's beat at unit amplitude, in s²: Eqs. (80)–(82) summed over the subcarriers. */
    private static double weight(Setup setup, int frame) {
        double weight = 0;
        for (int m = 0; m < setup.layout().subcarriers(); m++) {
            double[] gain = setup.gain(frame, m);
            double zeroth = 0;
            double first = 0;
            double second = 0;
            for (int s = 0; s < gain.length; s++) {
                double t = s * setup.waveform().sampleInterval();
                double half = gain[s] * gain[s] / 2;
                zeroth += half;
                first += half * t;
                second += half * t * t;
            }
            weight += zeroth > 0 ? max(0, second - first * first / zeroth) : 0;
        }
        return weight;
    }

    @Override
    public SceneBound apply(Scene scene) {
        int count = scene.targets().size();
        double[] variances = new double[2 * count];
        for (int k = 0; k < count; k++) {
            double power = pow(scene.targets().get(k).amplitude(), 2);
            variances[k] = delayVariance / power;
            variances[count + k] = dopplerVariance / power;
        }
        return SceneBound.fromVariances(setup, count, variances);
    }
}
