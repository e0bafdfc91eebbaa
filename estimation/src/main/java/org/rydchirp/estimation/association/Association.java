package org.rydchirp.estimation.association;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.waveform.sensing.Setup;

/** Ways from tones to targets. A target for which too few tones are found is left out. */
public final class Association {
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
        return frames.refine(new Consensus(setup, frames).lines(targets));
    }

    /** The fit of {@link #consensus}, started from known positions. Started from the truth, this is the genie. */
    public static List<Estimate> startingAt(Setup setup, Tones tones, List<Estimate> starts) {
        return new FrameTones(setup, tones)
                .refine(starts.stream().map(start -> Line.of(setup, start)).toList());
    }
}
