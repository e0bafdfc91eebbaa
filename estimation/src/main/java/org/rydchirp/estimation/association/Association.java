package org.rydchirp.estimation.association;

import static java.lang.Math.min;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Setup;

/** Ways from tones to targets. A target for which too few tones are found is left out. */
public final class Association {
    /**
     * A line needs this many tones to be trusted: in a large search region, noise alone gives some line nearly as many.
     */
    private static final int FEWEST_TONES = 12;

    private static final int MOST_TARGETS = 64;

    private Association() {}

    /**
     * Algorithm 1 as it stands: sort each trace's tones, take them as positive, average over the subcarriers and fit
     * Eq. (53). Targets that change places between frames, and negative beats, break it.
     */
    public static List<Estimate> rank(Setup setup, Tones tones, int targets) {
        List<Estimate> estimates = new ArrayList<>();
        for (int k = 0; k < targets; k++) {
            LineFit fit = new LineFit(setup);
            for (int p = 0; p < setup.waveform().frames(); p++) {
                for (int m = 0; m < setup.waveform().subcarriers(); m++) {
                    double[] beats = tones.beats(p, m);
                    Arrays.sort(beats);
                    if (k < beats.length && Double.isFinite(beats[k])) {
                        fit.add(p, beats[k], 1);
                    }
                }
            }
            fit.estimate().ifPresent(estimates::add);
        }
        return estimates;
    }

    /** Finds the lines in the search region that most tones, of either sign, agree on, and fits each to its tones. */
    public static List<Estimate> consensus(Setup setup, Tones tones, int targets) {
        FrameTones frames = new FrameTones(setup, tones);
        return frames.refine(new Consensus(setup, frames).lines(targets, 0));
    }

    /**
     * The number of targets that the tones show: the lines that have a tone in more than half of the traces, and one
     * that no other line has taken in a quarter of them.
     */
    public static int count(Setup setup, Tones tones) {
        FrameTones frames = new FrameTones(setup, tones);
        int traces = setup.waveform().traces();
        List<Line> lines = new Consensus(setup, frames).lines(min(MOST_TARGETS, tones.most()), traces / 4.0);
        return (int) lines.stream()
                .takeWhile(line -> frames.support(line) > traces / 2)
                .count();
    }

    /** The fit of {@link #consensus}, started from known positions. Started from the truth, this is the genie. */
    public static List<Estimate> startingAt(Setup setup, Tones tones, List<Estimate> starts) {
        return new FrameTones(setup, tones)
                .refine(starts.stream().map(start -> Line.of(setup, start)).toList());
    }

    /** Some targets as an answer, with a warning if their tones are too few or too close for the standard deviations to hold. */
    public static Estimates checked(Setup setup, Tones tones, List<Estimate> targets) {
        FrameTones frames = new FrameTones(setup, tones);
        List<Line> lines =
                targets.stream().map(target -> Line.of(setup, target)).toList();

        int traces = setup.waveform().traces();
        int least = min(FEWEST_TONES, min(traces, 3 + traces / 4));
        String doubtful = IntStream.range(0, lines.size())
                .filter(k -> frames.support(lines.get(k)) < least
                        || frames.isEntangled(lines, k)
                        || frames.canTrade(lines, k))
                .mapToDouble(k -> targets.get(k).range())
                .sorted()
                .mapToObj(range -> Numbers.brief(range) + " m")
                .collect(joining(", "));
        String warning = "The standard deviations at " + doubtful
                + " cannot be trusted: few traces show the tones, or they cannot be told from others. Try joint-ml or coherent-ml.";
        return doubtful.isEmpty()
                ? Estimates.of(targets)
                : Estimates.of(targets).withWarning(warning);
    }
}
