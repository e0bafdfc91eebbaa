package org.rydchirp.captures;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.text.Numbers;
import org.rydchirp.waveform.sensing.Waveform;

/** Finds where frames start from the edges of a trigger channel. */
final class SyncEdges {
    /** An edge counts once the signal has gone this share of its swing past the middle, so that noise makes none. */
    private static final double HYSTERESIS = 0.15;

    private SyncEdges() {}

    /** The first sample of each frame of each whole burst, from a sample on. */
    static int[][] bursts(double[] sync, int from, Waveform waveform, Consumer<String> warn) {
        boolean alternating = waveform.frames() > 1
                && IntStream.range(1, waveform.frames()).allMatch(p -> waveform.rate(p) * waveform.rate(p - 1) < 0);
        int[] all = edges(sync, from);
        int[] edges = IntStream.range(0, all.length)
                .filter(i -> alternating || i % 2 == 0)
                .map(i -> all[i])
                .toArray();
        int samples = waveform.samples();
        int frames = waveform.frames();
        // With an odd number of alternating frames, a falling edge is passed over between bursts.
        int period = alternating ? frames + frames % 2 : frames;
        int[][] bursts = IntStream.iterate(
                        0,
                        first -> first + frames <= edges.length && edges[first + frames - 1] + samples <= sync.length,
                        first -> first + period)
                .mapToObj(first -> Arrays.copyOfRange(edges, first, first + frames))
                .toArray(int[][]::new);
        if (bursts.length == 0) {
            throw new CaptureException(
                    "its --sync channel has " + Numbers.count(edges.length, alternating ? "edge" : "rising edge")
                            + ", too few for a burst of " + Numbers.count(frames, "frame") + " of " + samples
                            + " samples. Check the channel, or use fewer waveform.repeats.");
        }
        double[] steps = Arrays.stream(bursts)
                .flatMapToDouble(burst -> IntStream.range(1, frames).mapToDouble(p -> burst[p] - burst[p - 1]))
                .toArray();
        double interval = waveform.sampleInterval();
        double shortest = Arrays.stream(steps).min().orElse(samples);
        if (shortest < 0.98 * samples - 1) {
            throw new CaptureException(
                    "its --sync channel has edges only " + Numbers.withPrefix(shortest * interval, "s")
                            + " apart, and a frame lasts " + Numbers.withPrefix(waveform.frameDuration(), "s")
                            + ". Check the channel, or shorten waveform.frame.");
        }
        double mean = Arrays.stream(steps).average().orElse(Double.NaN) * interval;
        if (abs(mean / waveform.frameStart(1) - 1) > 0.02) {
            warn.accept("its frames start every " + Numbers.withPrefix(mean, "s") + ", but the setup says "
                    + Numbers.withPrefix(waveform.frameStart(1), "s")
                    + ", so velocities will be off. Use --set waveform.guard="
                    + Numbers.rounded(max(0, mean - waveform.frameDuration()) * 1e6, 5) + "us");
        }
        return bursts;
    }

    /** The first sample past the middle at each edge: rising and falling in turn, from the first that rises. */
    private static int[] edges(double[] sync, int from) {
        DoubleSummaryStatistics levels = Arrays.stream(sync).summaryStatistics();
        double middle = (levels.getMin() + levels.getMax()) / 2;
        double margin = HYSTERESIS * (levels.getMax() - levels.getMin());
        IntStream.Builder edges = IntStream.builder();
        int state = 0;
        int crossed = from;
        boolean risen = false;
        for (int s = from; s < sync.length; s++) {
            crossed = s > from && (sync[s] > middle) != (sync[s - 1] > middle) ? s : crossed;
            int now = sync[s] > middle + margin ? 1 : sync[s] < middle - margin ? -1 : state;
            if (now != state && state != 0 && (risen || now > 0)) {
                edges.add(crossed);
                risen = true;
            }
            state = now;
        }
        return edges.build().toArray();
    }
}
