package org.rydchirp.captures;

import static java.lang.Math.abs;
import static java.lang.Math.round;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Waveform;

/** Channels that were sampled evenly, as a sound card or a software radio records them. */
final class SampleRecording implements Recording {
    record Channel(String name, double[] values) {}

    private final String format;
    private final List<Channel> channels;
    private final int length;
    private final boolean complex;
    private final SampleClock clock;
    private final ReadOptions options;

    /** Complex samples are two channels each. */
    SampleRecording(String format, List<Channel> channels, boolean complex, SampleClock clock, ReadOptions options) {
        length = channels.get(0).values().length;
        if (length == 0) {
            throw new CaptureException("holds no samples. Save the capture again.");
        }
        this.format = format;
        this.channels = channels;
        this.complex = complex;
        this.clock = clock;
        this.options = options;
    }

    /** The channels in an array, in which they lie {@code across} apart and their samples {@code along} apart. */
    static List<Channel> split(double[] values, int count, int across, int along, boolean complex) {
        List<Channel> channels = new ArrayList<>();
        for (int c = 0; c < count; c++) {
            int first = c * across;
            double[] own = new double[values.length / count];
            Arrays.setAll(own, s -> values[first + s * along]);
            channels.add(new Channel(name(c, complex), own));
        }
        return channels;
    }

    /** For a channel without a title. */
    static String name(int channel, boolean complex) {
        return complex ? (channel / 2 + 1) + (channel % 2 == 0 ? " real" : " imaginary") : String.valueOf(channel + 1);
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

    private Channel pick(String wanted) {
        List<String> names = channels.stream().map(Channel::name).toList();
        return channels.get(pick(wanted.strip(), names, names));
    }

    private List<Channel> data() {
        Optional<Channel> sync = options.sync.map(this::pick);
        Stream<Channel> picked = options.channels.isEmpty()
                ? channels.stream()
                : options.channels.stream().map(this::pick);
        return picked.filter(channel -> !sync.equals(Optional.of(channel))).toList();
    }

    @Override
    public Inspection inspect() {
        List<SampleClock.Gap> gaps = clock.gaps();
        if (!gaps.isEmpty()) {
            options.warn("it has " + gaps.get(0) + (gaps.size() > 1 ? ", and " + (gaps.size() - 1) + " more." : "."));
        }
        List<Inspection.Channel> shown = new ArrayList<>();
        for (Channel channel : data()) {
            double[] values = channel.values();
            shown.add(new Inspection.Channel(channel.name(), length, clock.interval(), values[0], values[length - 1]));
        }
        return new Inspection(List.of("Format: " + format + "."), shown);
    }

    @Override
    public Bursts bursts(Expected expected) {
        return bursts(expected, data(), options.sync.map(this::pick));
    }

    /** From channels that have been picked already. */
    Bursts bursts(Expected expected, List<Channel> data, Optional<Channel> sync) {
        Waveform layout = expected.layout();
        if (complex && !expected.complex() && options.channels.isEmpty()) {
            throw new CaptureException("is complex. Use --set receiver.model=iq.");
        }
        if (data.size() != layout.subcarriers()) {
            throw new CaptureException(
                    "has " + Numbers.count(data.size(), "channel") + " of data, but the setup has "
                            + layout.subcarriers() + (expected.complex() ? ", two for each antenna" : "")
                            + ". Name a trigger channel with --sync, pick others with --channels, or check waveform.subcarriers and receiver.antennas.");
        }
        if (abs(clock.interval() / layout.sampleInterval() - 1) > clock.tolerance()) {
            throw new CaptureException(
                    "is sampled every " + Numbers.rounded(clock.interval(), 6) + " s, but the setup says "
                            + Numbers.rounded(layout.sampleInterval(), 6) + " s. Use --set waveform.sample-interval="
                            + Numbers.rounded(clock.interval(), 7));
        }
        long from = round(options.start.orElse(0) / layout.sampleInterval());
        if (from < 0 || from >= length + clock.lost()) {
            throw new CaptureException(
                    "has no sample at --start " + Numbers.withPrefix(options.start.orElse(0), "s") + ".");
        }
        List<int[]> starts = sync.isPresent() ? synced(sync.get(), from, layout) : evenly(from, layout);
        return new Bursts(starts.size(), (burst, p, m, trace) -> {
            int start = starts.get(burst)[p];
            double[] values = data.get(m).values();
            int invalid = Samples.firstInvalid(values, start, start + trace.length);
            if (invalid >= 0) {
                throw new CaptureException("channel " + data.get(m).name() + " has "
                        + Samples.fault(values[invalid], "at sample " + invalid + ", counted from 0"));
            }
            System.arraycopy(values, start, trace, 0, trace.length);
        });
    }

    /** The bursts that the sync channel marks, but for those across a gap. */
    private List<int[]> synced(Channel sync, long from, Waveform layout) {
        List<int[]> bursts = SyncBursts.of(sync.values(), (int) clock.stored(from), layout, options);
        for (SampleClock.Gap gap : clock.gaps()) {
            if (bursts.removeIf(
                    starts -> starts[0] < gap.at() && gap.at() < starts[starts.length - 1] + layout.samples())) {
                if (bursts.isEmpty()) {
                    throw new CaptureException("has " + gap + ", and no burst without one. Record it again.");
                }
                options.warn("a burst is left out, for " + gap + ".");
            }
        }
        return bursts;
    }

    /** One burst or, if the axes name bursts, as many as follow each other up to a gap in a frame. */
    private List<int[]> evenly(long from, Waveform layout) {
        long available = length + clock.lost() - from;
        boolean many = options.axes.contains("burst");
        double period = period(available, many, layout);
        long whole = wholeFrames(available, period, layout) / layout.frames();
        if (whole == 0) {
            throw new CaptureException("has " + Numbers.count(available, "sample") + ", too few for "
                    + Numbers.count(layout.frames(), "frame") + " of " + layout.samples()
                    + (period > layout.samples() ? " with their guards" : "")
                    + ". Give its setup with --setup, or use fewer frames.");
        }
        if (!many && whole >= 2) {
            options.warn(
                    "only its first burst is read. For all, give --sync if it has a trigger channel, and else --axes burst,frame,sample.");
        }
        List<int[]> bursts = new ArrayList<>();
        for (long burst = 0; burst < (many ? whole : 1); burst++) {
            int[] starts = new int[layout.frames()];
            for (int p = 0; p < starts.length; p++) {
                long tick = from + round((double) (burst * starts.length + p) * period);
                Optional<SampleClock.Gap> gap = clock.gapWithin(tick, layout.samples());
                if (gap.isPresent()) {
                    String cause =
                            "has " + gap.get() + ", which falls in frame " + (p + 1) + " of burst " + (burst + 1);
                    String cure = " with --start from "
                            + Numbers.withPrefix((double) gap.get().tick() * layout.sampleInterval(), "s") + " on.";
                    if (bursts.isEmpty()) {
                        throw new CaptureException(cause + ". Record it again, or pick a later burst" + cure);
                    }
                    options.warn("it " + cause + ", so the reading stops there. Pick later bursts" + cure);
                    return bursts;
                }
                starts[p] = (int) clock.stored(tick);
            }
            bursts.add(starts);
        }
        return bursts;
    }

    /** From one frame's start to the next, in samples. A stream keeps its guards, unless it is said or seen to lack them. */
    private double period(long available, boolean many, Waveform layout) {
        double kept = layout.frameStart(1) / layout.sampleInterval();
        if (options.guardsKept.isPresent() || !clock.gaps().isEmpty()) {
            return options.guardsKept.orElse(true) ? kept : layout.samples();
        }
        long cutBurst = (long) layout.frames() * layout.samples();
        if (many ? available % cutBurst != 0 : available != cutBurst) {
            return kept;
        }
        long keptBursts = wholeFrames(available, kept, layout) / layout.frames();
        if (keptBursts > 0 && available > layout.samples() && kept - layout.samples() > 1e-3) {
            throw new CaptureException("its " + available + " samples are " + Numbers.count(keptBursts, "burst")
                    + " if the guards between frames were kept, and " + available / cutBurst
                    + " if they were cut. Say which with --guards kept or --guards cut.");
        }
        return layout.samples();
    }

    private static long wholeFrames(long available, double period, Waveform layout) {
        return available < layout.samples() ? 0 : (long) ((double) (available - layout.samples()) / period + 1e-6) + 1;
    }
}
