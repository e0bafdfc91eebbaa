package org.rydchirp.waveform.cell;

import static java.lang.Math.cos;
import static java.lang.Math.floor;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.physics.readout.Readout;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.internal.echoes.ComplexGainEchoes;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.SinhAxis;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Synthesiser;
import org.rydchirp.waveform.sensing.Waveform;
import us.hebi.matlab.mat.types.Source;

/**
 * See {@link CellFrontEnds#TRANSFER_FUNCTION}. Its voltage is Π(Δ) + Σ E·Re(H(Δ, ω)·exp(jψ)). It whitens as the paper's
 * receiver does, by the noise at a beat of 0, so the whitened noise is still coloured.
 */
final class TransferSignal extends SignalModel {

    /** The paper's receiver on this atom. */
    private final SignalModel still;

    private final GainTable gains;
    private final Supplier<ColouredNoise> noise;

    TransferSignal(Setup setup) {
        super(setup);
        Waveform waveform = setup.waveform();
        Receiver receiver = setup.receiver();
        Ladder ladder = receiver.sensor().ladder();
        ResponseTable response = ResponseTable.of(receiver);
        Interval swept = swept(setup);
        response.fill(swept, waveform.nyquist(), receiver.tables());
        still = setup.withReceiver(
                        receiver.withFrontEnd(FrontEnds.LINEAR).withReadoutModel(sensor -> readout(sensor, response)))
                .signalModel();
        // The resonances are at least as wide as this, and wider still where the lasers broaden them.
        double width =
                max(0.08 * Constants.MEGAHERTZ, min(0.3 * Constants.MEGAHERTZ, ladder.transit() + ladder.dephasing()));
        SinhAxis knots = new SinhAxis(width / 4, 12 * Constants.MEGAHERTZ);
        int first = (int) floor(knots.place(swept.low())) - 1;
        double[] detunings = IntStream.rangeClosed(first, (int) floor(knots.place(swept.high())) + 2)
                .mapToDouble(knots::at)
                .toArray();
        gains = new GainTable(
                places(setup, knots, first),
                new SinhAxis(width / 20, 2 * Constants.MEGAHERTZ),
                rows(setup, response, detunings, still.amplitudePerField().orElseThrow()),
                still.structure().envelope());
        noise = new Lazy<>(() -> new ColouredNoise(waveform, gains));
    }

    private static Interval swept(Setup setup) {
        Waveform waveform = setup.waveform();
        DoubleSummaryStatistics ends = IntStream.range(0, 2 * waveform.traces())
                .mapToDouble(i -> setup.detuning(
                        i / 2 / waveform.subcarriers(),
                        i / 2 % waveform.subcarriers(),
                        i % 2 * waveform.samples() * waveform.sampleInterval()))
                .summaryStatistics();
        return new Interval(ends.getMin(), ends.getMax());
    }

    /** It knows the reference's Rabi frequency alone, and only the one thread that fills the paper's tables asks it. */
    private static Readout readout(Sensor sensor, ResponseTable response) {
        DoubleFunction<Complex> steady = response.steady();
        return new Readout() {
            @Override
            public double bias(double rabi, double detuning) {
                return sensor.voltage(steady.apply(detuning).getReal());
            }

            @Override
            public double slope(double rabi, double detuning) {
                Complex both = steady.apply(detuning);
                return -sensor.opticalDepthScale() * sensor.voltage(both.getReal()) * both.getImaginary() / rabi;
            }
        };
    }

    private static float[][][] places(Setup setup, SinhAxis knots, int first) {
        Waveform waveform = setup.waveform();
        float[][][] places = new float[waveform.frames()][waveform.subcarriers()][waveform.samples()];
        for (int p = 0; p < places.length; p++) {
            for (int m = 0; m < waveform.subcarriers(); m++) {
                for (int s = 0; s < waveform.samples(); s++) {
                    places[p][m][s] =
                            (float) (knots.place(setup.detuning(p, m, s * waveform.sampleInterval())) - first);
                }
            }
        }
        return places;
    }

    /** e = H·√G_T/σ(Δ, 0) over the paper's amplitude per field, and q = σ(Δ, 0)/σ(Δ, ω). */
    private static DoubleFunction<float[]> rows(
            Setup setup, ResponseTable response, double[] detunings, double amplitudePerField) {
        Sensor sensor = setup.receiver().sensor();
        Readout readout = readout(sensor, response);
        double rabi = setup.receiver().referenceRabi();
        double[] bias = Arrays.stream(detunings)
                .map(detuning -> readout.bias(rabi, detuning))
                .toArray();
        double[] perAbsorption = Arrays.stream(bias)
                .map(volts -> -sensor.opticalDepthScale() * volts)
                .toArray();
        double[] white = Arrays.stream(bias)
                .map(volts -> max(Double.MIN_NORMAL, sensor.noiseDensity(volts, 0)))
                .toArray();
        double blackbody = sensor.blackbodyField() * pow(sensor.rabiPerField(), 2);
        double[] atZero = IntStream.range(0, bias.length)
                .mapToDouble(i -> white[i] + blackbody * pow(readout.slope(rabi, detunings[i]), 2))
                .toArray();
        double scale = sensor.rabiPerField() * sqrt(setup.waveform().sampleInterval()) / amplitudePerField;
        return beat -> {
            DoubleFunction<Complex> above = response.swing(beat);
            DoubleFunction<Complex> below = response.swing(-beat);
            float[] row = new float[GainTable.PER_KNOT * detunings.length];
            for (int i = 0; i < detunings.length; i++) {
                Complex swing = above.apply(detunings[i]);
                double factor = scale * perAbsorption[i] / sqrt(atZero[i]);
                double power =
                        (power(swing) + power(below.apply(detunings[i]))) / 2 * perAbsorption[i] * perAbsorption[i];
                row[GainTable.PER_KNOT * i] = (float) (factor * swing.getReal());
                row[GainTable.PER_KNOT * i + 1] = (float) (factor * swing.getImaginary());
                row[GainTable.PER_KNOT * i + 2] = (float) sqrt(atZero[i] / (white[i] + blackbody * power));
            }
            return row;
        };
    }

    private static double power(Complex value) {
        return value.getReal() * value.getReal() + value.getImaginary() * value.getImaginary();
    }

    @Override
    protected EchoStructure describeEcho() {
        return gains;
    }

    @Override
    public double strength(double delay, double doppler) {
        return gains.strength(frame -> setup().beat(frame, delay, doppler));
    }

    @Override
    public void echo(int frame, int channel, double delay, double doppler, double phase, double[] into) {
        double scale = 1 / strength(delay, doppler);
        Arrays.fill(into, 0);
        new ComplexGainEchoes(setup(), gains)
                .add(frame, channel, delay, doppler, scale * cos(phase), scale * sin(phase), into);
    }

    @Override
    public Synthesiser synthesiser() {
        ComplexGainEchoes echoes = new ComplexGainEchoes(setup(), gains);
        ColouredNoise.Source source = noise.get().new Source();
        return new Synthesiser() {
            @Override
            public void voltages(Scene scene, DoubleSupplier gaussian, Capture into) {
                whitened(scene, gaussian, into);
                toVolts(into);
            }

            @Override
            public void whitened(Scene scene, DoubleSupplier gaussian, Capture into) {
                double[][] traces = new double[setup().waveform().traces()][];
                for (int index = 0; index < traces.length; index++) {
                    traces[index] = into.trace(index / into.subcarriers(), index % into.subcarriers());
                    source.draw(index, gaussian, traces[index]);
                }
                double[] amplitudes = Echoes.amplitudes(scene);
                echoes.add(Echoes.of(setup(), scene), index -> amplitudes, 1, traces);
            }
        };
    }

    @Override
    public void whiten(Capture volts, @Nullable Capture background, Capture into) {
        still.whiten(volts, background, into);
    }

    @Override
    public void toVolts(Capture traces) {
        still.toVolts(traces);
    }

    @Override
    public OptionalDouble amplitudePerField() {
        return still.amplitudePerField();
    }
}
