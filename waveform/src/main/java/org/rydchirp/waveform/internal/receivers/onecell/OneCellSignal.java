package org.rydchirp.waveform.internal.receivers.onecell;

import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.physics.internal.support.RecentValues;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.noise.StaticGain;
import org.rydchirp.waveform.internal.numerics.BeatFilter;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Synthesiser;

/** The front end {@code one-cell}. It whitens with the Cholesky factor of each frame's noise. */
public final class OneCellSignal extends SignalModel {
    /** A fit asks for each frame and phase of an echo in turn, and all of them need the energy of the whole burst. */
    private static final int MOST_REMEMBERED = 4096;

    /** The memory for the last echoes themselves. One that has had to make way is made again, frame by frame. */
    private static final double BYTES_FOR_ECHOES = 48 << 20;

    private final Kernel kernel;
    private final Photodetector detector;
    private final boolean integrates;
    private final double amplitudePerField;
    private final RecentValues<Place, Lazy<Size>> sizes = new RecentValues<>(MOST_REMEMBERED);

    /** By frame, what {@link #whitened} gives. */
    private final RecentValues<Place, AtomicReference<List<double[][][]>>> echoes;

    private record Place(double delay, double doppler) {}

    /** The whitened amplitude of an echo of 1 V/m, and the slopes of its logarithm by delay and by Doppler shift. */
    private record Size(double amplitude, double perDelay, double perDoppler) {}

    public OneCellSignal(Setup setup, boolean integrates) {
        this(setup, Kernel.of(setup), integrates);
    }

    OneCellSignal(Setup setup, Kernel kernel, boolean integrates) {
        super(setup);
        this.kernel = kernel;
        this.integrates = integrates;
        double bytes = 6.0
                * Double.BYTES
                * setup.waveform().frames()
                * setup.waveform().samples();
        echoes = new RecentValues<>((int) max(4, min(256, BYTES_FOR_ECHOES / bytes)));
        detector = new Photodetector(setup.receiver().sensor(), kernel);
        amplitudePerField = StaticGain.requireResponse(
                size(0, setup.waveform().frequencyResolution()).amplitude());
    }

    private Size size(double delay, double doppler) {
        return sizes.get(new Place(delay, doppler), () -> new Lazy<>(() -> measured(delay, doppler)))
                .get();
    }

    private Size measured(double delay, double doppler) {
        List<double[][][]> frames = Each.list(setup().waveform().frames(), p -> whitened(p, delay, doppler));
        slot(delay, doppler).set(frames);
        double[] products = Each.array(
                3,
                i -> Each.sum(
                        frames,
                        parts -> Kernels.dot(parts[0][0], parts[i][0]) + Kernels.dot(parts[0][1], parts[i][1])));
        return new Size(sqrt(products[0] / frames.size()), products[1] / products[0], products[2] / products[0]);
    }

    private AtomicReference<List<double[][][]>> slot(double delay, double doppler) {
        return echoes.get(new Place(delay, doppler), () -> new AtomicReference<>(List.of()));
    }

    /** The {@link KernelEcho#parts} of an echo of 1 V/m, whitened. They must not be changed. */
    private double[][][] whitened(int frame, double delay, double doppler) {
        List<double[][][]> known = requireNonNull(slot(delay, doppler).get());
        if (!known.isEmpty()) {
            return known.get(frame);
        }
        double[][][] parts = new KernelEcho(setup(), kernel, frame, delay, doppler).parts;
        Arrays.stream(parts).flatMap(Arrays::stream).forEach(part -> detector.whitenSwing(frame, part));
        return parts;
    }

    @Override
    public double strength(double delay, double doppler) {
        return size(delay, doppler).amplitude() / amplitudePerField;
    }

    @Override
    public OptionalDouble amplitudePerField() {
        return OptionalDouble.of(amplitudePerField);
    }

    @Override
    public void echo(int frame, int channel, double delay, double doppler, double phase, double[] into) {
        Size size = size(delay, doppler);
        double[][] swing = whitened(frame, delay, doppler)[0];
        write(swing, swing, 0, phase, size, into);
    }

    @Override
    public void slopes(
            int frame,
            int channel,
            double delay,
            double doppler,
            double phase,
            double[] perDelay,
            double[] perDoppler) {
        Size size = size(delay, doppler);
        double[][][] parts = whitened(frame, delay, doppler);
        write(parts[1], parts[0], size.perDelay(), phase, size, perDelay);
        write(parts[2], parts[0], size.perDoppler(), phase, size, perDoppler);
    }

    /** Writes Re((part − share·swing)·exp(jθ)), at the scale of an echo of amplitude 1. */
    private static void write(double[][] part, double[][] swing, double share, double phase, Size size, double[] into) {
        double x = cos(phase) / size.amplitude();
        double y = sin(phase) / size.amplitude();
        for (int s = 0; s < into.length; s++) {
            into[s] = x * (part[0][s] - share * swing[0][s]) - y * (part[1][s] - share * swing[1][s]);
        }
    }

    @Override
    public void whiten(Capture volts, @Nullable Capture background, Capture into) {
        for (int p = 0; p < volts.frames(); p++) {
            double[] trace = volts.trace(p, 0);
            double[] bias = background == null ? detector.bias[p] : background.trace(p, 0);
            Arrays.setAll(into.trace(p, 0), s -> trace[s] - bias[s]);
            detector.noise.get(p).whiten(into.trace(p, 0));
        }
    }

    @Override
    public void toVolts(Capture traces) {
        for (int p = 0; p < traces.frames(); p++) {
            detector.noise.get(p).colour(traces.trace(p, 0));
            Kernels.add(1, detector.bias[p], traces.trace(p, 0));
        }
    }

    @Override
    public Synthesiser synthesiser() {
        return integrates ? new IntegratedCell(setup(), this, KernelPlan.of(setup()).fine) : super.synthesiser();
    }

    @Override
    protected BeatFilter.Bank describeEcho() {
        return (frame, firstBin, bins) -> new KernelFilter(setup(), kernel, detector, frame, firstBin, bins);
    }
}
