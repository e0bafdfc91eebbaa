package org.rydchirp.captures;

import static java.lang.Math.abs;
import static java.lang.Math.rint;
import static java.lang.Math.round;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.text.Numbers;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Waveform;

/** Channels that were sampled evenly and without a break, as a sound card or a software radio records them. */
final class SampleRecording implements Recording {
    private final String format;
    private final List<String> names;
    private final List<double[]> channels;
    private final boolean complex;
    private final double interval;
    private final CaptureReader options;
    private final Consumer<String> warn;

    /** {@code interval} is in s, or NaN. Complex samples are two channels each. */
    SampleRecording(
            String format,
            List<String> names,
            List<double[]> channels,
            boolean complex,
            double interval,
            CaptureReader options,
            Consumer<String> warn) {
        if (channels.get(0).length == 0) {
            throw new CaptureException("holds no samples. Save the capture again.");
        }
        this.format = format;
        this.names = names;
        this.channels = channels;
        this.complex = complex;
        this.interval = interval;
        this.options = options;
        this.warn = warn;
    }

    static SampleRecording interleaved(
            String format,
            double[] values,
            int count,
            boolean complex,
            double interval,
            CaptureReader options,
            Consumer<String> warn) {
        return new SampleRecording(
                format,
                IntStream.range(0, count)
                        .mapToObj(c ->
                                complex ? (c / 2 + 1) + (c % 2 == 0 ? " real" : " imaginary") : String.valueOf(c + 1))
                        .toList(),
                IntStream.range(0, count)
                        .mapToObj(c -> IntStream.range(0, values.length / count)
                                .mapToDouble(s -> values[s * count + c])
                                .toArray())
                        .toList(),
                complex,
                interval,
                options,
                warn);
    }

    /** The index of a channel that is given by its name, or by its number from 1. */
    static int pick(String wanted, List<String> names, List<String> titles) {
        int[] named = IntStream.range(0, names.size())
                .filter(i ->
                        names.get(i).equalsIgnoreCase(wanted) || titles.get(i).equalsIgnoreCase(wanted))
                .toArray();
        int index = named.length == 1 ? named[0] : wanted.matches("\\d{1,6}") ? Integer.parseInt(wanted) - 1 : -1;
        if (index < 0 || index >= names.size()) {
            throw new CaptureException("has " + (named.length > 1 ? "several channels" : "no channel") + " '" + wanted
                    + "'. Its channels are " + String.join(", ", names)
                    + "; --channels and --sync take those, or numbers from 1 to " + names.size() + ".");
        }
        return index;
    }

    private List<Integer> data() {
        int sync = options.sync.map(name -> pick(name.strip(), names, names)).orElse(-1);
        return (options.channels.isEmpty()
                        ? IntStream.range(0, names.size()).boxed()
                        : options.channels.stream().map(name -> pick(name.strip(), names, names)))
                .filter(c -> c != sync)
                .toList();
    }

    @Override
    public Inspection inspect() {
        return new Inspection(
                List.of("Format: " + format + "."),
                data().stream()
                        .map(c -> {
                            double[] values = channels.get(c);
                            return new Inspection.Channel(
                                    names.get(c), values.length, interval, values[0], values[values.length - 1]);
                        })
                        .toList());
    }

    @Override
    public List<Capture> bursts(Expected expected) {
        Waveform layout = expected.layout();
        List<Integer> data = data();
        if (complex && !expected.complex() && options.channels.isEmpty()) {
            throw new CaptureException("is complex. Use --set receiver.model=iq.");
        }
        if (data.size() != layout.subcarriers()) {
            throw new CaptureException(
                    "has " + Numbers.count(data.size(), "channel") + " of data, but the setup has "
                            + layout.subcarriers() + (expected.complex() ? ", two for each antenna" : "")
                            + ". Name a trigger channel with --sync, pick others with --channels, or check waveform.subcarriers and receiver.antennas.");
        }
        if (abs(interval / layout.sampleInterval() - 1) > 1e-3) {
            throw new CaptureException("is sampled every " + Numbers.rounded(interval, 6) + " s, but the setup says "
                    + Numbers.rounded(layout.sampleInterval(), 6) + " s. Use --set waveform.sample-interval="
                    + Numbers.rounded(interval, 7));
        }
        double from = rint(options.start.orElse(0) / layout.sampleInterval());
        if (from < 0 || from >= channels.get(0).length) {
            throw new CaptureException(
                    "has no sample at --start " + Numbers.withPrefix(options.start.orElse(0), "s") + ".");
        }
        int[][] starts = options.sync.isPresent()
                ? SyncEdges.bursts(
                        channels.get(pick(options.sync.get().strip(), names, names)), (int) from, layout, warn)
                : evenly((int) from, layout);
        return Expected.lazily(starts.length, burst -> {
            Capture capture = Capture.zeros(layout);
            for (int p = 0; p < layout.frames(); p++) {
                for (int m = 0; m < data.size(); m++) {
                    System.arraycopy(
                            channels.get(data.get(m)), starts[burst][p], capture.trace(p, m), 0, layout.samples());
                    if (!Arrays.stream(capture.trace(p, m)).allMatch(value -> abs(value) < 9e37)) {
                        throw new CaptureException("channel " + names.get(data.get(m))
                                + " has a gap or a value out of range in the frame from sample " + starts[burst][p]
                                + " on, counted from 0. Every sample must be a finite number.");
                    }
                }
            }
            return capture;
        });
    }

    /** One burst or, if the axes name bursts, as many as follow each other. Guards were cut if the length is just that of the frames. */
    private int[][] evenly(int from, Waveform layout) {
        long available = (long) channels.get(0).length - from;
        long cut = (long) layout.frames() * layout.samples();
        boolean many = options.axes.contains("burst");
        double period = available == cut || (many && available % cut == 0)
                ? layout.samples()
                : layout.frameStart(1) / layout.sampleInterval();
        long whole =
                available < layout.samples() ? 0 : (long) ((double) (available - layout.samples()) / period + 1e-6) + 1;
        if (whole < layout.frames()) {
            throw new CaptureException("has " + Numbers.count(available, "sample") + ", too few for "
                    + Numbers.count(layout.frames(), "frame") + " of " + layout.samples()
                    + " with their guards. Give its setup with --setup, or use fewer frames.");
        }
        if (!many && whole >= 2L * layout.frames()) {
            warn.accept(
                    "only its first burst is read. For all, give --sync if it has a trigger channel, and else --axes burst,frame,sample.");
        }
        return IntStream.range(0, many ? (int) (whole / layout.frames()) : 1)
                .mapToObj(burst -> IntStream.range(0, layout.frames())
                        .map(p -> from + (int) round(((long) burst * layout.frames() + p) * period))
                        .toArray())
                .toArray(int[][]::new);
    }
}
