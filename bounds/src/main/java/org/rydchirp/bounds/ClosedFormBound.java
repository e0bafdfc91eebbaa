package org.rydchirp.bounds;

import static java.lang.Math.pow;

import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.rydchirp.bounds.internal.fisher.TimeMoments;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.TraceBlocks;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;

/** Eq. (83): a weighted line fit of the beats. With one gain for all targets, it differs only by their amplitudes. */
final class ClosedFormBound implements Function<Scene, SceneBound> {
    private final Setup setup;
    private final Function<Target, Variances> atUnitAmplitude;

    private record Variances(double delay, double doppler) {}

    ClosedFormBound(Setup setup) {
        this.setup = setup;
        if (setup.signalModel().structure() instanceof GainTable table) {
            atUnitAmplitude = target -> ofOwnGain(setup, table, target);
        } else {
            int channels = setup.channels().count();
            Variances shared = lineFit(
                    setup,
                    p -> Each.sum(channels, m -> TimeMoments.of(setup, p, m).information()));
            atUnitAmplitude = target -> shared;
        }
    }

    private static Variances ofOwnGain(Setup setup, GainTable table, Target target) {
        double strength =
                setup.signalModel().strength(setup.delayOf(target.range()), setup.dopplerOf(target.velocity()));
        double interval = setup.waveform().sampleInterval();
        GainTable.Samples gain = new GainTable.Samples(setup.waveform().samples());
        return lineFit(setup, p -> {
            GainTable.Curve curve = table.curve(p, setup.beat(p, target));
            double weight = 0;
            for (int m = 0; m < setup.waveform().subcarriers(); m++) {
                TraceBlocks blocks = table.blocks(p, m);
                IntToDoubleFunction power = b -> blocks.length(b) * (gain.re[b] * gain.re[b] + gain.im[b] * gain.im[b]);
                weight += TimeMoments.of(curve.atBlocks(m, gain), power, b -> blocks.middle(b) * interval)
                        .information();
            }
            return weight / (strength * strength);
        });
    }

    private static Variances lineFit(Setup setup, IntToDoubleFunction weightOfFrame) {
        int frames = setup.waveform().frames();
        double[] weight = Each.array(frames, weightOfFrame);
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
        return centred > 1e-24 * delayDelay
                ? new Variances(1 / centred, 1 / dopplerDoppler + coupling * coupling / centred)
                : new Variances(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    @Override
    public SceneBound apply(Scene scene) {
        int count = scene.targets().size();
        double[] variances = new double[2 * count];
        for (int k = 0; k < count; k++) {
            Variances own = atUnitAmplitude.apply(scene.targets().get(k));
            double power = pow(scene.targets().get(k).amplitude(), 2);
            variances[k] = own.delay() / power;
            variances[count + k] = own.doppler() / power;
        }
        return SceneBound.fromVariances(setup, count, variances);
    }
}
