package org.rydchirp.waveform.internal.receivers.transfer;

import static java.lang.Math.floor;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.internal.noise.CellPoint;
import org.rydchirp.waveform.internal.noise.Sampling;
import org.rydchirp.waveform.internal.noise.StaticGain;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.SinhAxis;
import org.rydchirp.waveform.internal.numerics.ToneSum;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * The front end {@code transfer-function}, for any {@link CellResponse}. Its voltage is Π(Δ) + Σ E·Re(H(Δ, ω)·exp(jψ)). It
 * whitens as the paper's receiver does, by the noise at a beat of 0, so the whitened noise is still coloured.
 */
public final class TransferSignal extends SignalModel {
    private final StaticGain still;
    private final GainTable gains;

    public TransferSignal(Setup setup, CellResponse cell) {
        super(setup);
        Waveform waveform = setup.waveform();
        Interval swept = swept();
        cell.prepare(swept, waveform.nyquist());
        SinhAxis knots = new SinhAxis(cell.width() / 4, 12 * Constants.MEGAHERTZ);
        int first = (int) floor(knots.place(swept.low())) - 1;
        int last = (int) floor(knots.place(swept.high())) + 2;
        still = new StaticGain(
                new Sampling(waveform.frames(), waveform.subcarriers(), waveform.samples(), waveform.sampleInterval()),
                trace -> cell.steady(detunings(trace)));
        float[][][] places = new float[waveform.frames()][waveform.subcarriers()][waveform.samples()];
        for (int i = 0; i < waveform.traces(); i++) {
            double[] detunings = detunings(i);
            for (int s = 0; s < detunings.length; s++) {
                places[i / waveform.subcarriers()][i % waveform.subcarriers()][s] =
                        (float) (knots.place(detunings[s]) - first);
            }
        }
        gains = new KnottedGains(
                places,
                new SinhAxis(cell.width() / 20, 2 * Constants.MEGAHERTZ),
                rows(
                        cell,
                        IntStream.rangeClosed(first, last)
                                .mapToDouble(knots::at)
                                .toArray()),
                (frame, subcarrier, into) -> System.arraycopy(
                        still.gain(frame * waveform.subcarriers() + subcarrier), 0, into, 0, waveform.samples()));
    }

    /** Δ in rad/s at each sample of a trace. */
    private double[] detunings(int trace) {
        Waveform waveform = setup().waveform();
        int frame = trace / waveform.subcarriers();
        int subcarrier = trace % waveform.subcarriers();
        return Each.array(waveform.samples(), s -> setup().detuning(frame, subcarrier, s * waveform.sampleInterval()));
    }

    private Interval swept() {
        Waveform waveform = setup().waveform();
        DoubleSummaryStatistics ends = new DoubleSummaryStatistics();
        for (int p = 0; p < waveform.frames(); p++) {
            for (int m = 0; m < waveform.subcarriers(); m++) {
                ends.accept(setup().detuning(p, m, 0));
                ends.accept(setup().detuning(p, m, waveform.samples() * waveform.sampleInterval()));
            }
        }
        return new Interval(ends.getMin(), ends.getMax());
    }

    /** e = H·√G_T/σ(Δ, 0) over the paper's amplitude per field, and q = σ(Δ, 0)/σ(Δ, ω). */
    private DoubleFunction<float[]> rows(CellResponse cell, double[] detunings) {
        List<CellPoint> steady = cell.steady(detunings);
        double[] atZero = Each.array(
                detunings.length, i -> max(Double.MIN_NORMAL, steady.get(i).noise()));
        DoubleFunction<List<CellPoint>> atBeat = cell.along(detunings);
        double scale = sqrt(setup().waveform().sampleInterval()) / still.amplitudePerField();
        return beat -> {
            List<CellPoint> points = atBeat.apply(beat);
            float[] row = new float[KnottedGains.PER_KNOT * detunings.length];
            for (int i = 0; i < detunings.length; i++) {
                CellPoint point = points.get(i);
                row[KnottedGains.PER_KNOT * i] = (float) (scale * point.re() / sqrt(atZero[i]));
                row[KnottedGains.PER_KNOT * i + 1] = (float) (scale * point.im() / sqrt(atZero[i]));
                row[KnottedGains.PER_KNOT * i + 2] = (float) sqrt(atZero[i] / max(Double.MIN_NORMAL, point.noise()));
            }
            return row;
        };
    }

    @Override
    protected EchoStructure describeEcho() {
        return gains;
    }

    @Override
    public void echo(int frame, int channel, double delay, double doppler, double phase, double[] into) {
        BeatPhase psi = BeatPhase.of(setup(), frame, channel, delay, doppler);
        Arrays.fill(into, 0);
        GainTable.Curve curve = gains.curve(frame, psi.beat());
        ToneSum tones = new ToneSum(into.length, setup().waveform().sampleInterval());
        tones.addEcho(curve, channel, psi.phase() - phase, psi.beat(), psi.chirp(), 1 / strength(delay, doppler), into);
    }

    @Override
    public void whiten(Capture volts, @Nullable Capture background, Capture into) {
        still.whiten(volts.traces(), background == null ? null : background.traces(), into.traces());
    }

    @Override
    public void toVolts(Capture traces) {
        still.toVolts(traces.traces());
    }

    @Override
    public OptionalDouble amplitudePerField() {
        return OptionalDouble.of(still.amplitudePerField());
    }
}
