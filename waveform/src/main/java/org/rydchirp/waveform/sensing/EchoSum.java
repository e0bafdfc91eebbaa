package org.rydchirp.waveform.sensing;

import static java.lang.Math.cos;
import static java.lang.Math.sin;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.rydchirp.waveform.echo.ChannelLayout;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.noise.ColouredNoise;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.ToneSum;

/** The default synthesiser: a model's echoes plus its whitened noise, turned to volts. */
final class EchoSum implements Synthesiser {
    private final SignalModel model;
    private final Setup setup;
    private final EchoStructure described;
    private final Supplier<ColouredNoise> coloured;
    private final ToneSum tones;

    /** The coloured noise is asked for only if the model describes a {@link GainTable}. */
    EchoSum(SignalModel model, EchoStructure described, Supplier<ColouredNoise> coloured) {
        this.described = described;
        this.model = model;
        this.coloured = coloured;
        setup = model.setup();
        tones = new ToneSum(setup.waveform().samples(), setup.waveform().sampleInterval());
    }

    @Override
    public void voltages(Scene scene, DoubleSupplier gaussian, Capture into) {
        sum(scene, gaussian, into);
        model.toVolts(into);
    }

    @Override
    public void whitened(Scene scene, DoubleSupplier gaussian, Capture into) {
        if (model.isCalibrated()) {
            sum(scene, gaussian, into);
        } else {
            Capture volts = Capture.zeros(setup.layout());
            voltages(scene, gaussian, volts);
            model.whiten(volts, null, into);
        }
    }

    private void sum(Scene scene, DoubleSupplier gaussian, Capture into) {
        if (described instanceof EchoStructure.RealGain real) {
            double[] signal = new double[into.samples()];
            double[] scratch = new double[signal.length];
            for (int p = 0; p < into.frames(); p++) {
                for (int m = 0; m < into.subcarriers(); m++) {
                    sumTones(setup, tones, scene, p, m, 0, signal);
                    addNoise(signal, gain(real, p, m, scratch), gaussian, into.trace(p, m));
                }
            }
        } else if (described instanceof GainTable table) {
            into.traces().forEach(trace -> Arrays.fill(trace, 0));
            coloured.get().addTo(into.traces(), gaussian);
            addFromTable(table, scene.targets(), into);
            for (int i = 0; i < into.traces().size(); i++) {
                table.spurs(i / into.subcarriers(), i % into.subcarriers())
                        .remove(into.traces().get(i));
            }
        } else {
            into.traces().forEach(trace -> Arrays.setAll(trace, s -> gaussian.getAsDouble()));
            scene.targets().forEach(target -> addEchoes(target, into));
        }
    }

    /** A built-in model's own table is read while the noise is drawn, which hides the wait for memory that a copy would have. */
    private double[] gain(EchoStructure.RealGain real, int frame, int subcarrier, double[] scratch) {
        if (model instanceof ToneSignal own) {
            return own.gainOf(frame, subcarrier);
        }
        real.gain().write(frame, subcarrier, scratch);
        return scratch;
    }

    /** Eq. (44): g·signal plus unit noise. */
    private static void addNoise(double[] signal, double[] gain, DoubleSupplier gaussian, double[] into) {
        for (int s = 0; s < into.length; s++) {
            into[s] = signal[s] * gain[s] + gaussian.getAsDouble();
        }
    }

    /** Writes Σ a·cos(ψ − θ − lag). The subcarriers of a frame share each target's tone, which is several times faster than adding up echoes. */
    static void sumTones(
            Setup setup, ToneSum tones, Scene scene, int frame, int subcarrier, double lag, double[] into) {
        Arrays.fill(into, 0);
        for (int k = 0; k < scene.targets().size(); k++) {
            Target target = setup.asSeen(scene.targets().get(k), frame, 0);
            BeatPhase psi = BeatPhase.of(setup, frame, subcarrier, target);
            double inPhase = target.amplitude() * cos(target.phase() + lag);
            double quadrature = target.amplitude() * sin(target.phase() + lag);
            tones.add(k, psi.phase(), psi.beat(), psi.chirp(), inPhase, quadrature, into);
        }
    }

    private void addEchoes(Target target, Capture into) {
        ChannelLayout channels = setup.channels();
        double[] phases = target.phasesAt(channels.elements());
        double[] echo = new double[into.samples()];
        for (int p = 0; p < into.frames(); p++) {
            for (int m = 0; m < into.subcarriers(); m++) {
                Target seen = setup.asSeen(target, p, channels.element(m));
                double phase = phases[channels.element(m)] + (seen.phase() - target.phase());
                model.echo(p, m, setup.delayOf(seen.range()), setup.dopplerOf(seen.velocity()), phase, echo);
                Kernels.add(target.amplitude(), echo, into.trace(p, m));
            }
        }
    }

    /** Refuses a described gain that does not give the model's own echo in the first and the last trace. Bounds would be wrong in silence. */
    void requireTheModelsEcho() {
        if (!(described instanceof GainTable || described instanceof EchoStructure.RealGain)) {
            return;
        }
        Waveform waveform = setup.waveform();
        // So short a delay gives all frames about the same beat, for which a table needs only a few rows.
        double delay = 1e-8;
        double doppler = -0.1 * waveform.nyquist();
        for (int index : new int[] {0, waveform.traces() - 1}) {
            int p = index / waveform.subcarriers();
            int m = index % waveform.subcarriers();
            BeatPhase psi = BeatPhase.of(setup, p, m, delay, doppler);
            double[] expected = new double[waveform.samples()];
            if (described instanceof GainTable table) {
                double amplitude = 1 / table.strength(frame -> setup.beat(frame, delay, doppler));
                tones.addEcho(table.curve(p, psi.beat()), m, psi.phase(), psi.beat(), psi.chirp(), amplitude, expected);
                table.spurs(p, m).remove(expected);
            } else {
                described.envelope().orElseThrow().write(p, m, expected);
                Arrays.setAll(expected, s -> expected[s] * cos(psi.at(waveform, s)));
            }
            double[] difference = new double[expected.length];
            model.echo(p, m, delay, doppler, 0, difference);
            Kernels.add(-1, expected, difference);
            if (!(Kernels.dot(difference, difference) <= 1e-6 * Kernels.dot(expected, expected))) {
                throw new IllegalArgumentException(
                        "The echo of the receiver "
                                + setup.receiver().frontEnd().id()
                                + " is not the one that its describeEcho promises. A model that changes another's echo must not pass on that one's structure: remove its describeEcho.");
            }
        }
    }

    /** Frame by frame, so that a frame's traces stay in the cache while all echoes are added. */
    private void addFromTable(GainTable table, List<Target> targets, Capture into) {
        double[] amplitudes = targets.stream()
                .mapToDouble(target -> target.amplitude() / table.strength(frame -> setup.beat(frame, target)))
                .toArray();
        for (int p = 0; p < into.frames(); p++) {
            for (int k = 0; k < amplitudes.length; k++) {
                Target seen = setup.asSeen(targets.get(k), p, 0);
                for (int m = 0; m < into.subcarriers(); m++) {
                    BeatPhase psi = BeatPhase.of(setup, p, m, seen);
                    GainTable.Curve curve = table.curve(p, psi.beat());
                    double phase = psi.phase() - seen.phase();
                    tones.addEcho(curve, m, phase, psi.beat(), psi.chirp(), amplitudes[k], into.trace(p, m));
                }
            }
        }
    }
}
