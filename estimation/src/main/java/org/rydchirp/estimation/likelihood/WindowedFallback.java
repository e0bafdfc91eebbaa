package org.rydchirp.estimation.likelihood;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.List;
import java.util.stream.Stream;
import org.rydchirp.estimation.internal.windowed.MapPeaks;
import org.rydchirp.estimation.internal.windowed.WindowedBurst;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/** The answer to a capture that departs from the model: the peaks of windowed FFTs, refined by what a fit can still be trusted for. Not thread-safe. */
final class WindowedFallback {
    final WindowedBurst burst;
    private final Setup setup;
    private final MapPeaks peaks;
    private final MergedPeaks merged;
    private final int mostTargets;

    WindowedFallback(Setup setup, MergedPeaks merged, double falseAlarm, int mostTargets) {
        this.setup = setup;
        this.merged = merged;
        this.mostTargets = mostTargets;
        burst = new WindowedBurst(setup);
        peaks = new MapPeaks(burst, falseAlarm);
    }

    MapPeaks.Found peaks(Measurement measurement) {
        burst.load(measurement);
        return peaks.find(mostTargets);
    }

    /** Whether there are surely other echoes than the last {@link #peaks}. */
    boolean leftOthers() {
        return peaks.leftOthers();
    }

    /** A fitted target that a peak confirms keeps its place, which is the finer, and takes the peak's standard deviations and SNR. */
    Estimates answer(List<Estimate> fitted, MapPeaks.Found found) {
        List<Estimate> confirmed = found.targets().stream()
                .map(peak -> fitted.stream()
                        .filter(target -> confirms(peak, target))
                        .findFirst()
                        .map(target -> target.withSd(
                                        peak.rangeSd().orElseThrow(),
                                        peak.velocitySd().orElseThrow())
                                .withSnr(peak.snr().orElse(Double.NaN)))
                        .orElse(peak))
                .toList();
        int clear = confirmed.size() - found.faint();
        List<Estimate> split = merged.split(confirmed.subList(0, clear));
        List<Estimate> targets = Stream.concat(
                        split.stream(), confirmed.stream().skip(clear))
                .limit(setup.targetCount().orElse(mostTargets))
                .toList();
        return new MapPeaks.Found(targets, max(0, targets.size() - split.size()), found.twin())
                .estimates(setup, mostTargets);
    }

    private boolean confirms(Estimate peak, Estimate target) {
        return RegionEdge.outside(setup, target) <= 1
                && abs(target.range() - peak.range()) < 2 * peak.rangeSd().orElse(0)
                && abs(target.velocity() - peak.velocity())
                        <= 2 * peak.velocitySd().orElse(0);
    }
}
