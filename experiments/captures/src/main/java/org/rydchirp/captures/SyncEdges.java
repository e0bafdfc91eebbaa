package org.rydchirp.captures;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.round;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.waveform.sensing.Waveform;

/** Finds where frames start in a sync channel: at the edges of a trigger, or at the feet of a tuning ramp. */
final class SyncEdges {
    /** An edge counts once the signal has gone this share of its swing past the middle, so that noise makes none. */
    private static final double HYSTERESIS = 0.15;

    /** At its slope, a ramp needs a frame or more for its whole swing. A sine needs 2/π of its half period. */
    private static final double RAMP_FRAMES = 0.8;

    private static final double SLOW_FRAMES = 0.25;

    /** A passage from one side of the middle to the other: the last sample on the old side, the first past the middle, and the first on the new side. */
    private record Edge(boolean rising, int left, int crossed, int reached) {}

    /** A straight line that passes the middle at a time, and needs a duration for the whole swing; both in samples. */
    private record Line(double time, double duration) {}

    private final double[] sync;
    private final double middle;
    private final double swing;
    private final List<Edge> edges = new ArrayList<>();

    private SyncEdges(double[] sync, int from) {
        this.sync = sync;
        DoubleSummaryStatistics levels =
                Arrays.stream(sync).filter(Samples::isValid).summaryStatistics();
        middle = (levels.getMin() + levels.getMax()) / 2;
        swing = levels.getMax() - levels.getMin();
        int state = 0;
        int left = from;
        int crossed = from;
        for (int s = from; s < sync.length; s++) {
            crossed = s > from && (sync[s] > middle) != (sync[s - 1] > middle) ? s : crossed;
            int side = sync[s] > middle + HYSTERESIS * swing ? 1 : sync[s] < middle - HYSTERESIS * swing ? -1 : 0;
            if (side != 0) {
                if (side == -state) {
                    edges.add(new Edge(side > 0, left, crossed, s));
                }
                state = side;
                left = s;
            }
        }
    }

    /** The samples at which a frame may start, from one on. If the rates alternate, a burst starts at every other. */
    static int[] starts(double[] sync, int from, Waveform waveform, boolean alternating, ReadOptions options) {
        SyncEdges channel = new SyncEdges(sync, from);
        double rise = channel.duration(true) / waveform.samples();
        double fall = channel.duration(false) / waveform.samples();
        if (max(rise, fall) < RAMP_FRAMES) {
            if (max(rise, alternating ? fall : 0) > SLOW_FRAMES) {
                options.warn(
                        "its --sync channel is neither a sharp trigger nor a straight ramp. Each frame is taken to start where it passes its middle.");
            }
            return channel.edges.stream()
                    .dropWhile(edge -> !edge.rising())
                    .filter(edge -> alternating || edge.rising())
                    .mapToInt(Edge::crossed)
                    .toArray();
        }
        boolean triangle = min(rise, fall) >= RAMP_FRAMES;
        if (alternating && !triangle) {
            throw new CaptureException(
                    "its --sync channel is a sawtooth, which sweeps one way, but the setup's rates alternate in sign. Check the channel, and waveform.rates.");
        }
        boolean rising = triangle ? waveform.rate(0) > 0 : rise > fall;
        double earliest = from - 1 - 0.02 * waveform.samples();
        return IntStream.range(0, channel.edges.size())
                .dropWhile(i -> channel.edges.get(i).rising() != rising || !(channel.foot(i) >= earliest))
                .filter(i -> alternating || channel.edges.get(i).rising() == rising)
                .map(i -> (int) max(0, round(channel.foot(i))))
                .toArray();
    }

    /** The usual duration of the edges that go one way, in samples. One that bends, as behind a capacitor, counts as sharp. */
    private double duration(boolean rising) {
        double[] durations = edges.stream()
                .filter(edge -> edge.rising() == rising)
                .limit(100)
                .mapToDouble(edge -> {
                    int passage = edge.reached() - edge.left();
                    Line line = line(edge.left(), edge.reached());
                    return passage > 2 && abs(line.time() - edge.left() - passage / 2.0) < passage / 8.0
                            ? line.duration()
                            : 0;
                })
                .sorted()
                .toArray();
        return durations.length == 0 ? 0 : durations[(durations.length - 1) / 2];
    }

    /** The sample at which a ramp starts. Noise inflates the swing, so this is kept from lying before the previous ramp has ended. */
    private double foot(int index) {
        Line own = wideLine(edges.get(index));
        double foot = own.time() - own.duration() / 2;
        if (index == 0) {
            return foot;
        }
        Line before = wideLine(edges.get(index - 1));
        double share = before.duration() / (before.duration() + own.duration());
        return max(foot, before.time() + share * (own.time() - before.time()));
    }

    /** Fitted to about three quarters of the swing. */
    private Line wideLine(Edge edge) {
        int more = 3 * (edge.reached() - edge.left() - 1) / 4;
        return line(max(0, edge.left() - more), min(sync.length - 1, edge.reached() + more));
    }

    private Line line(int first, int last) {
        double count = 0;
        double t = 0;
        double v = 0;
        double tt = 0;
        double tv = 0;
        for (int s = 0; s <= last - first; s++) {
            if (Samples.isValid(sync[first + s])) {
                count++;
                t += s;
                v += sync[first + s] - middle;
                tt += (double) s * s;
                tv += s * (sync[first + s] - middle);
            }
        }
        double slope = (count * tv - t * v) / (count * tt - t * t);
        return new Line(first + (t - v / slope) / count, swing / abs(slope));
    }
}
