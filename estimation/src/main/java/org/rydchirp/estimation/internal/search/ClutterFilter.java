package org.rydchirp.estimation.internal.search;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.estimation.internal.fit.Fit;
import org.rydchirp.estimation.internal.fit.JointModel;
import org.rydchirp.estimation.internal.fit.Misfit;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * Takes echoes from outside the search region out of a {@code flat} capture, such as walls and the transmitter's own
 * leak, whose sidelobes would hide targets or pass for them. All echoes are fitted together, out to the Nyquist range,
 * and only those outside are removed. Not thread-safe.
 */
public final class ClutterFilter {
    private static final int MOST_ECHOES = 32;
    private static final double FALSE_ALARM = 1e-4;

    /** With only two chirp rates, tones of two real targets can be paired into a false echo outside the region. So an echo is classed as clutter only if it lowers the residual 25 % more than the best echo inside. */
    private static final double ADVANTAGE = 1.25;

    private final Observation observation;
    private final SearchGrid region;
    private final Pursuit inside;
    private final Pursuit anywhere;

    ClutterFilter(Observation observation, SearchGrid wide) {
        this.observation = observation;
        JointModel model = new JointModel(observation.setup, observation);
        region = new SearchGrid(observation.setup, false);
        inside = new Pursuit(model, ToneSearch.of(region, observation.spectra), region, Double.POSITIVE_INFINITY);
        anywhere = new Pursuit(model, ToneSearch.of(wide, observation.spectra), wide, wide.threshold(FALSE_ALARM));
    }

    /** The grid on which clutter is sought; none with one rate, where no line can be placed. */
    static @Nullable SearchGrid gridAround(Setup setup) {
        Waveform waveform = setup.waveform();
        double[] rates = ChirpDesign.distinctRates(waveform.rates());
        if (rates.length < 2) {
            return null;
        }
        double furthest = setup.rangeOf(waveform.nyquist() / (2 * max(-rates[0], rates[rates.length - 1])));
        double fastest =
                2 * setup.region().velocity().largestMagnitude() + setup.velocityOf(8 * waveform.frequencyResolution());
        return new SearchGrid(
                setup.withRegion(new Region(
                        new Interval(0, max(furthest, setup.region().range().high())),
                        new Interval(-fastest, fastest))),
                false);
    }

    /** Returns false, and removes nothing, if the echoes that it finds are signs of a misfit. */
    public boolean apply() {
        Fit fit = Fit.EMPTY;
        while (fit.count() < min(MOST_ECHOES, region.setup.waveform().samples() / 8)) {
            Fit before = fit;
            Fit free = anywhere.withOneMore(before).orElse(before);
            if (!anywhere.isWorthwhile(free, before)) {
                break;
            }
            fit = isClutter(free, before.count())
                    ? inside.withOneMore(before)
                            .filter(own -> ADVANTAGE * (own.explained() - before.explained())
                                    > free.explained() - before.explained())
                            .orElse(free)
                    : free;
            if (Misfit.cancels(fit) || Misfit.hasShoulder(region.setup, fit, false)) {
                return false;
            }
        }
        Fit all = fit;
        Set<Integer> clutter = IntStream.range(0, all.count())
                .filter(k -> isClutter(all, k))
                .boxed()
                .collect(Collectors.toSet());
        if (!clutter.isEmpty()) {
            observation.remove(all, clutter::contains);
        }
        return true;
    }

    /** Noise may push a target on the region's edge a little way out. */
    private boolean isClutter(Fit fit, int echo) {
        return !region.covers(fit.echoes(), echo, 0.25);
    }
}
