package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.physics.internal.text.Numbers;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * Takes the summed map's peaks in order of strength. Each claims the power that its tones leak into the rest of the map, so
 * that neither a sidelobe nor a pairing of two echoes' tones passes for a target. Not thread-safe.
 */
public final class MapPeaks {
    /** With two rates, tones of real targets can pair into a false echo outside the region, so one there must be this much stronger. */
    private static final double ADVANTAGE = 1.25;

    /** A claim is this many times the window's own leak in amplitude, since leaks add up and no tone is pure. */
    private static final double LEAK_MARGIN = 2;

    /** A misshapen peak has shoulders, which are taken to fall to half so many cells away. */
    private static final double SHOULDER_CELLS = 2.5;

    /** The chance that noise anywhere in the map passes for another echo. */
    private static final double SURE = 1e-6;

    private static final int MOST_CLUTTER = 40;
    private static final int MOST_TRIES = 400;

    private final WindowedBurst burst;
    private final MapGrid grid;
    private final double falseAlarm;

    /**
     * What was found.
     *
     * @param targets the strongest first
     * @param faint how many of the last targets do not stand out of the noise
     * @param clutter whether there are surely other echoes: outside the search region, or beyond the number that was asked for
     * @param twin a place that fits one of the targets about as well
     */
    public record Found(List<Estimate> targets, int faint, boolean clutter, Optional<Estimate> twin) {
        /** With warnings of what is doubtful. */
        public Estimates estimates(Setup setup, int most) {
            Estimates answer = Estimates.of(targets);
            if (setup.targetCount().isEmpty() && targets.size() == most) {
                answer = answer.withWarning("The search stopped at the " + Numbers.count(most, "strongest peak")
                        + ". For more, raise the option max-targets.");
            }
            if (faint > 0) {
                answer = answer.withWarning("The standard deviations at "
                        + targets.stream()
                                .skip((long) targets.size() - faint)
                                .map(target -> Numbers.brief(target.range()) + " m")
                                .collect(joining(", "))
                        + " cannot be trusted: no peak stands out of the noise and clutter there.");
            }
            return twin.isEmpty()
                    ? answer
                    : answer.withWarning(
                            "The answer is ambiguous: a target at "
                                    + Numbers.brief(twin.get().range()) + " m, "
                                    + Numbers.brief(twin.get().velocity())
                                    + " m/s fits about as well, which the standard deviations do not cover. Narrow search.velocity.");
        }
    }

    private final class Candidate {
        final MapGrid.Place place;
        final boolean near;
        final double[] power;
        final double[] claimed;
        double score;
        boolean besideEcho;

        Candidate(MapGrid.Place place) {
            this.place = place;
            near = grid.isNear(place.delay(), place.doppler());
            power = burst.maps.stream()
                    .mapToDouble(map -> map.power(place.delay(), place.doppler()))
                    .toArray();
            claimed = new double[power.length];
            score = place.power();
        }

        double free(int rate) {
            return max(0, power[rate] - claimed[rate]);
        }

        double[] floors() {
            return burst.maps.stream()
                    .mapToDouble(map -> map.floorAt(place.delay(), place.doppler(), besideEcho))
                    .toArray();
        }

        double rank() {
            return near ? ADVANTAGE * score : score;
        }
    }

    /** {@code falseAlarm} is the chance that noise alone makes a peak in the region stand out. */
    public MapPeaks(WindowedBurst burst, double falseAlarm) {
        this.burst = burst;
        this.falseAlarm = falseAlarm;
        grid = new MapGrid(burst.setup);
    }

    /** Why no map can be searched for a setup, if none can. */
    public static Optional<String> obstacle(Setup setup) {
        Waveform waveform = setup.waveform();
        if (!setup.signalModel().hasATonePerChannel()) {
            return Optional.of("It needs a tone in each channel, which the receiver "
                    + setup.receiver().frontEnd().id() + " does not have. Use coherent-ml.");
        }
        if (waveform.frames() < 2
                || waveform.samples() < 8
                || Arrays.stream(waveform.rates()).allMatch(rate -> rate == 0)) {
            return Optional.of("A map needs two or more frames of 8 or more samples, and a chirp.");
        }
        return MapGrid.obstacle(setup);
    }

    /** The setup's number of targets or, if that is unknown, those that stand out, up to a limit. */
    public Found find(int most) {
        Setup setup = burst.setup;
        int wanted = setup.targetCount().orElse(most);
        List<Candidate> open =
                new ArrayList<>(grid.peaks(burst).stream().map(Candidate::new).toList());
        List<Estimate> clear = new ArrayList<>();
        List<Estimate> faint = new ArrayList<>();
        Optional<Estimate> twin = Optional.empty();
        int clutter = 0;
        boolean others = false;
        for (int tries = 0; tries < MOST_TRIES && clear.size() < wanted && !open.isEmpty(); tries++) {
            if (tries == MOST_TRIES / 2 && open.stream().anyMatch(other -> other.near)) {
                open.removeIf(other -> !other.near);
            }
            Candidate best = Collections.max(open, Comparator.comparingDouble(Candidate::rank));
            open.remove(best);
            double[] floors = best.floors();
            double chance = chance(best, floors);
            boolean standsOut = chance * grid.cells() < falseAlarm;
            if (!standsOut
                    && !(best.near && best.score > 0 && setup.targetCount().isPresent() && faint.size() < wanted)) {
                continue;
            }
            RefinedPeak peak = RefinedPeak.near(
                    burst,
                    IntStream.range(0, floors.length)
                            .mapToDouble(r -> max(0.01, best.free(r) / max(Double.MIN_NORMAL, best.power[r])))
                            .toArray(),
                    best.place.delay(),
                    best.place.doppler());
            Estimate target = peak.estimate(floors);
            List<Candidate> rivals = open.stream()
                    .filter(other -> other.near
                            && other.score > 0.9 * best.score
                            && abs(other.place.doppler() - peak.doppler) > 2 * grid.dopplerCell)
                    .toList();
            open.forEach(other -> claim(peak, floors, other));
            double delaySd = setup.delayOf(target.rangeSd().orElse(0)) - setup.delayOf(0);
            if (grid.covers(
                    peak.delay,
                    peak.doppler,
                    min(delaySd, grid.delayCell),
                    min(setup.dopplerOf(target.velocitySd().orElse(0)), grid.dopplerCell))) {
                (standsOut ? clear : faint).add(target);
                twin = twin.or(() -> rivals.stream()
                        .filter(other -> standsOut && other.score < 0.05 * best.score)
                        .findFirst()
                        .map(other -> Estimate.of(
                                setup.rangeOf(other.place.delay()), setup.velocityOf(other.place.doppler()))));
            } else if (standsOut) {
                others |= isSure(chance);
                if (++clutter == MOST_CLUTTER) {
                    open.removeIf(other -> !other.near);
                }
            }
        }
        others |= open.stream()
                .max(Comparator.comparingDouble(Candidate::rank))
                .filter(next -> isSure(chance(next, next.floors())))
                .isPresent();
        List<Estimate> targets =
                Stream.concat(clear.stream(), faint.stream()).limit(wanted).toList();
        return new Found(targets, targets.size() - clear.size(), others, twin);
    }

    private boolean isSure(double chance) {
        return chance * burst.setup.layout().frames() * burst.setup.layout().samples() < SURE;
    }

    /** CFAR: the chance, for each cell, that noise gives such a peak. Rates whose noise is weaker count as fewer terms of the sum. */
    private double chance(Candidate candidate, double[] floors) {
        double floor = Arrays.stream(floors).sum();
        double terms = burst.lanes
                * floor
                * floor
                / Arrays.stream(floors).map(each -> each * each).sum();
        return floor > 0
                ? WindowedBurst.chanceOf(
                                candidate.score / floor,
                                terms,
                                terms * min(40, burst.setup.waveform().samples() / 3.0))
                        * 4
                : 1;
    }

    private void claim(RefinedPeak peak, double[] floors, Candidate other) {
        other.score = 0;
        for (int r = 0; r < floors.length; r++) {
            RateMap map = burst.maps.get(r);
            WindowedBurst.Shape shape = peak.shapes.get(r);
            double fastMisfit =
                    sqrt(RefinedPeak.excess(shape.fastMisfit(), floors[r]) / max(Double.MIN_NORMAL, shape.power()));
            double slowMisfit =
                    sqrt(RefinedPeak.excess(shape.slowMisfit(), floors[r]) / max(Double.MIN_NORMAL, shape.power()));
            // A real signal shows each tone at its negative too.
            for (int sign = burst.setup.receiver().frontEnd().isComplex() ? 1 : -1; sign <= 1; sign += 2) {
                double turn = map.fastTurn(
                        other.place.delay() - sign * peak.delay, other.place.doppler() - sign * peak.doppler);
                other.besideEcho |= map.fast.cells(turn) < 2 * SHOULDER_CELLS;
                double share = leak(map.fast, turn, fastMisfit)
                        * leak(
                                map.slow,
                                map.slowPerDoppler * (other.place.doppler() - sign * peak.doppler),
                                slowMisfit);
                other.claimed[r] += pow(LEAK_MARGIN * share, 2) * shape.power();
            }
            other.score += other.free(r);
        }
    }

    private static double leak(Window window, double turn, double misfit) {
        double cells = window.cells(turn);
        return min(1, window.leak(cells) + min(1, misfit) / (1 + pow(cells / SHOULDER_CELLS, 2)));
    }
}
