package org.rydchirp.captures;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Waveform;

/** Groups the frames that a sync channel marks into bursts. No burst spans a pause of the radar. */
final class SyncBursts {
    /** A step from frame to frame that is longer than usual by more than this share, and than rounding, is a pause. */
    private static final double PAUSE = 0.05;

    private SyncBursts() {}

    /** The first sample of each frame of each whole burst, from a sample on. */
    static List<int[]> of(double[] sync, int from, Waveform waveform, ReadOptions options) {
        int frames = waveform.frames();
        boolean alternating =
                frames > 1 && IntStream.range(1, frames).allMatch(p -> waveform.rate(p) * waveform.rate(p - 1) < 0);
        int[] edges = SyncEdges.starts(sync, from, waveform, alternating, options);
        int kinds = alternating ? 2 : 1;
        // With an odd number of alternating frames, a falling edge is passed over between bursts.
        int period = frames + frames % kinds;
        int[] runs = runs(edges, kinds, frames);
        List<int[]> bursts = new ArrayList<>();
        int longest = 0;
        int unused = 0;
        for (int run = 0; run + 1 < runs.length; run++) {
            int end = runs[run + 1];
            int length = end - runs[run];
            // A record may begin within a burst, so its first run is counted from the pause that ends it.
            int first = run == 0 && runs.length > 2 ? length % period / kinds * kinds : runs[run];
            first += first % kinds;
            while (first + frames <= end && edges[first + frames - 1] + waveform.samples() <= sync.length) {
                bursts.add(Arrays.copyOfRange(edges, first, first + frames));
                first += period;
            }
            longest = max(longest, length);
            unused += run > 0 && run + 2 < runs.length ? max(0, end - first) : 0;
        }
        if (bursts.isEmpty()) {
            throw new CaptureException("its --sync channel has "
                    + Numbers.count(longest, alternating ? "edge" : "rising edge")
                    + (runs.length > 2 ? " at most between its pauses" : "") + ", too few for a burst of "
                    + Numbers.count(frames, "frame") + " of " + waveform.samples()
                    + " samples. Check the channel, or use fewer waveform.repeats.");
        }
        if (unused > 0) {
            options.warn(
                    "between the pauses of its --sync channel, " + Numbers.count(unused, "frame") + " fill no burst of "
                            + frames + ", and are left out. Check waveform.repeats, and the trigger for missed edges.");
        }
        checkSteps(bursts, waveform, options);
        return bursts;
    }

    /** Where each run of evenly spaced edges starts, and where the last ends. Up and down ramps may differ in length. */
    private static int[] runs(int[] edges, int kinds, int frames) {
        double[] usual = new double[kinds];
        for (int kind = 0; kind < kinds; kind++) {
            int[] steps = IntStream.iterate(kind + 1, i -> i < edges.length, i -> i + kinds)
                    .map(i -> edges[i] - edges[i - 1])
                    .sorted()
                    .toArray();
            // Short bursts make half the steps pauses, so the median will not do.
            usual[kind] = steps.length == 0 ? 0 : steps[steps.length / 4];
        }
        IntPredicate afterPause = i -> frames > 1 && edges[i] - edges[i - 1] > (1 + PAUSE) * usual[(i - 1) % kinds] + 1;
        return IntStream.rangeClosed(0, edges.length)
                .filter(i -> i == 0 || i == edges.length || afterPause.test(i))
                .toArray();
    }

    private static void checkSteps(List<int[]> bursts, Waveform waveform, ReadOptions options) {
        double[] steps = bursts.stream()
                .flatMapToDouble(burst -> IntStream.range(1, burst.length).mapToDouble(p -> burst[p] - burst[p - 1]))
                .toArray();
        double interval = waveform.sampleInterval();
        double shortest = Arrays.stream(steps).min().orElse(waveform.samples());
        if (shortest < 0.98 * waveform.samples() - 1) {
            throw new CaptureException(
                    "its --sync channel has edges only " + Numbers.withPrefix(shortest * interval, "s")
                            + " apart, and a frame lasts " + Numbers.withPrefix(waveform.frameDuration(), "s")
                            + ". Check the channel, or shorten waveform.frame.");
        }
        double mean = Arrays.stream(steps).average().orElse(Double.NaN) * interval;
        if (abs(mean / waveform.frameStart(1) - 1) > 0.02) {
            options.warn("its frames start every " + Numbers.withPrefix(mean, "s") + ", but the setup says "
                    + Numbers.withPrefix(waveform.frameStart(1), "s")
                    + ", so velocities will be off. Use --set waveform.guard="
                    + Numbers.rounded(max(0, mean - waveform.frameDuration()) * 1e6, 5) + "us");
        }
    }
}
