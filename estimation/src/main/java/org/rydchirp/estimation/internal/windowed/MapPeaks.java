package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.abs;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * Takes the summed map's peaks in order of strength. Each claims the power that its tones leak into the rest of the map, so
 * that neither a sidelobe nor a pairing of two echoes' tones passes for a target. Not thread-safe.
 */
public final class MapPeaks {

    /** A claim is this many times the window's own leak in amplitude, since leaks add up and no tone is pure. */
    private static final double LEAK_MARGIN = 2;

    /** A misshapen peak has shoulders, which are taken to fall to half so many cells away. */
    private static final double SHOULDER_CELLS = 2.5;

    /** The chance that noise anywhere in the map passes for another echo. */
    private static final double SURE = 1e-6;

    /** The top of a peak may be this many times the power at the nearest place of the grid. */
    private static final double OFF_GRID = 1.1;

    /** A median loses less to the correlation of neighbouring cells than a mean does, by about this factor. */
    private static final double MEDIAN_GAIN = 1.5;

    private static final int MOST_CLUTTER = 40;
    private static final int MOST_TRIES = 400;

    private final WindowedBurst burst;
    private final MapGrid grid;
    private final FalseAlarms alarms;
    private final double falseAlarm;

    /** The state of the last search: the peaks not yet looked at, those that wait their turn, and those that were taken. */
    private PeakQueue queue;

    private final List<Candidate> open = new ArrayList<>();
    private final List<Taken> taken = new ArrayList<>();
    private final List<Estimate> unsteady = new ArrayList<>();
    private boolean sureClutter;

    private record Taken(RefinedPeak peak, double[] floors) {}

    /** By rate, the independent noise powers in a cell, and the independent cells in a floor. */
    private final double[] terms;

    private final double[] floorCells;

    /**
     * What was found.
     *
     * @param targets the strongest first
     * @param faint how many of the last targets do not stand out of the noise
     *
     * @param twin a place that fits one of the targets about as well
     */
    public record Found(List<Estimate> targets, int faint, Optional<Estimate> twin) {
        /** With warnings of what is doubtful. */
        public Estimates estimates(Setup setup, int most) {
            Estimates answer = Estimates.of(targets);
            if (setup.targetCount().isEmpty() && targets.size() == most) {
                answer = answer.withWarning("The search stopped at the " + Numbers.count(most, "strongest peak")
                        + ". For more, raise the option max-targets.");
            }
            if (faint > 0) {
                answer = answer.withWarning("The standard deviations at "
                        + ranges(targets.subList(targets.size() - faint, targets.size()))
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
        final PeakQueue.Place place;
        final boolean near;
        final double[] power;
        final double[] claimed;
        double score;
        boolean besideEcho;

        Candidate(PeakQueue.Place place) {
            this.place = place;
            near = place.near();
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
            return PeakQueue.rank(score, near);
        }
    }

    /** {@code falseAlarm} is the chance that noise alone makes a peak in the region stand out. */
    public MapPeaks(WindowedBurst burst, double falseAlarm) {
        this.burst = burst;
        this.falseAlarm = falseAlarm;
        grid = new MapGrid(burst.setup);
        queue = new PeakQueue(burst, grid);
        terms = burst.maps.stream().mapToDouble(burst::terms).toArray();
        floorCells = burst.maps.stream()
                .mapToDouble(map ->
                        max(1, RateMap.floorCells(map.fast.length) * min(1, MEDIAN_GAIN / burst.correlatedCells(map))))
                .toArray();
        alarms = new FalseAlarms(burst.setup, burst.noiseSlopes(), burst.maps.size() > 1);
    }

    /** Why no map can be searched for a setup, if none can. */
    public static Optional<String> obstacle(Setup setup) {
        Waveform waveform = setup.waveform();
        if (setup.signalModel().structure().envelope().isEmpty()) {
            return Optional.of("It needs a tone in each channel, which the receiver "
                    + setup.receiver().frontEnd().id() + " does not have. Use coherent-ml.");
        }
        if (waveform.frames() < 2 && !KnownVelocity.of(setup)) {
            return Optional.of("One frame cannot separate delay from Doppler. Use two or more"
                    + (waveform.traces() == 1 ? ", " + KnownVelocity.ADVICE : ", or coherent-ml."));
        }
        if (waveform.samples() < 8 || Arrays.stream(waveform.rates()).allMatch(rate -> rate == 0)) {
            return Optional.of("A map needs frames of 8 or more samples, and a chirp.");
        }
        return MapGrid.obstacle(setup);
    }

    /** The setup's number of targets or, if that is unknown, those that stand out, up to a limit. */
    public Found find(int most) {
        Setup setup = burst.setup;
        int wanted = setup.targetCount().orElse(most);
        queue = new PeakQueue(burst, grid);
        open.clear();
        taken.clear();
        unsteady.clear();
        sureClutter = false;
        List<Estimate> clear = new ArrayList<>();
        List<Estimate> faint = new ArrayList<>();
        Optional<Estimate> twin = Optional.empty();
        int clutter = 0;
        for (int tries = 0; tries < MOST_TRIES && clear.size() < wanted; tries++) {
            if (tries == MOST_TRIES / 2) {
                keepOnlyNear();
            }
            Candidate best = best().orElse(null);
            if (best == null) {
                break;
            }
            open.remove(best);
            double[] floors = best.floors();
            boolean needed = best.near && best.score > 0 && setup.targetCount().isPresent() && faint.size() < wanted;
            if (!needed && !standsOut(height(OFF_GRID * best.score, floors))) {
                continue;
            }
            RefinedPeak peak = RefinedPeak.near(
                    burst,
                    IntStream.range(0, floors.length)
                            .mapToDouble(r -> max(0.01, best.free(r) / max(Double.MIN_NORMAL, best.power[r])))
                            .toArray(),
                    best.place.delay(),
                    best.place.doppler());
            Height height = height(best.score * min(OFF_GRID, peak.power() / best.place.power()), floors);
            boolean standsOut = standsOut(height);
            if (!needed && !standsOut) {
                continue;
            }
            Estimate target = peak.estimate(floors);
            drawAbove(() -> PeakQueue.rank(0.9 * best.score, true));
            List<Candidate> rivals = open.stream()
                    .filter(other -> other.near
                            && other.score > 0.9 * best.score
                            && abs(other.place.doppler() - peak.doppler) > 2 * grid.dopplerCell)
                    .toList();
            taken.add(new Taken(peak, floors));
            open.forEach(other -> claim(peak, floors, other));
            double delaySd = setup.delayOf(target.rangeSd().orElse(0)) - setup.delayOf(0);
            if (grid.covers(
                    peak.delay,
                    peak.doppler,
                    min(delaySd, grid.delayCell),
                    min(setup.dopplerOf(target.velocitySd().orElse(0)), grid.dopplerCell))) {
                (standsOut ? clear : faint).add(target);
                if (standsOut && peak.isUnsteady(floors)) {
                    unsteady.add(target);
                }
                twin = twin.or(() -> rivals.stream()
                        .filter(other -> standsOut && other.score < 0.05 * best.score)
                        .findFirst()
                        .map(other -> Estimate.of(
                                setup.rangeOf(other.place.delay()), setup.velocityOf(other.place.doppler()))));
            } else if (standsOut) {
                sureClutter |= isSure(height);
                if (++clutter == MOST_CLUTTER) {
                    keepOnlyNear();
                }
            }
        }
        List<Estimate> targets =
                Stream.concat(clear.stream(), faint.stream()).limit(wanted).toList();
        return new Found(targets, targets.size() - clear.size(), twin);
    }

    /** Whether the last search has surely left other echoes: outside the search region, or beyond the number that was asked for. */
    public boolean leftOthers() {
        return sureClutter
                || best().filter(next -> isSure(height(next.score, next.floors())))
                        .isPresent();
    }

    /** The last search's answer, with warnings of the targets that the window entangles, or whose phase does not turn evenly between repeats. */
    public Estimates withDoubtsNamed(Estimates answer) {
        List<Estimate> entangled = answer.targets().stream()
                .filter(one ->
                        answer.targets().stream().anyMatch(other -> !other.equals(one) && areEntangled(one, other)))
                .toList();
        Estimates named = entangled.isEmpty()
                ? answer
                : answer.withWarning(
                        "The standard deviations at " + ranges(entangled)
                                + " cannot be trusted: their tones lie so close at every chirp rate that the window mixes them. Try joint-ml or coherent-ml.");
        return unsteady.isEmpty()
                ? named
                : named.withWarning(
                        "The velocities at " + ranges(unsteady)
                                + " may be off by more than their standard deviations: the echo does not turn evenly from frame to frame. A lost frame does that, as does a target that speeds up, fades or has a close neighbour.");
    }

    private static String ranges(List<Estimate> targets) {
        return targets.stream()
                .map(target -> Numbers.brief(target.range()) + " m")
                .collect(joining(", "));
    }

    /** Where several rates are summed, close tones can be paired wrongly, which no peak's shape shows. */
    private boolean areEntangled(Estimate one, Estimate other) {
        double delay = burst.setup.delayOf(one.range()) - burst.setup.delayOf(other.range());
        double doppler = burst.setup.dopplerOf(one.velocity() - other.velocity());
        return burst.maps.size() > 1
                && burst.maps.stream()
                        .allMatch(map -> map.fast.cells(map.fastTurn(delay, doppler)) < 2 * SHOULDER_CELLS
                                && map.slow.cells(map.slowPerDoppler * doppler) < SHOULDER_CELLS);
    }

    private void keepOnlyNear() {
        queue.keepOnlyNear();
        open.removeIf(other -> !other.near);
    }

    /** Claims only lower a peak's rank, so the best is known once no peak in the queue has a higher one unclaimed. */
    private Optional<Candidate> best() {
        double[] highest = {open.stream().mapToDouble(Candidate::rank).max().orElse(0)};
        drawAbove(() -> highest[0] =
                open.isEmpty() ? 0 : max(highest[0], open.get(open.size() - 1).rank()));
        return open.stream().max(Comparator.comparingDouble(Candidate::rank));
    }

    /** Moves peaks from the queue to the open ones while they are above a level, less the claims of those already taken. */
    private void drawAbove(DoubleSupplier level) {
        for (Optional<PeakQueue.Place> place = queue.nextAbove(level.getAsDouble());
                place.isPresent();
                place = queue.nextAbove(level.getAsDouble())) {
            Candidate candidate = new Candidate(place.get());
            taken.forEach(earlier -> claim(earlier.peak(), earlier.floors(), candidate));
            open.add(candidate);
        }
    }

    private boolean isSure(Height height) {
        return 4
                        * height.tail()
                        * burst.setup.layout().frames()
                        * burst.setup.layout().samples()
                < SURE;
    }

    /**
     * A peak over the floor around it, for a constant false-alarm rate (CFAR).
     *
     * @param terms how many noise powers the map sums
     * @param known from how many independent powers the floor is known
     */
    private record Height(double ratio, double terms, double known) {
        /** The chance that noise is so high at one place. */
        double tail() {
            return WindowedBurst.chanceOf(ratio, terms, known);
        }

        /** The true height of such a peak of noise, most likely. It is lower, since a floor that came out low helps. */
        double likeliest() {
            return min(terms * ratio * (known / 2 + terms) / (known / 2 + terms * ratio), 2 * terms + 200);
        }
    }

    /** Rates whose noise is weaker count as fewer terms of the sum. */
    private Height height(double power, double[] floors) {
        double floor = Arrays.stream(floors).sum();
        if (!(floor > 0)) {
            return new Height(0, 1, 1);
        }
        double variance = 0;
        double floorVariance = 0;
        double unbiased = 0;
        for (int r = 0; r < floors.length; r++) {
            double own = pow(floors[r] / floor, 2) / terms[r];
            variance += own;
            floorVariance += own / floorCells[r];
            // The median of n noise powers is on average ln 2 + 1/(2n) times their mean, not ln 2.
            unbiased += floors[r] / (1 + 1 / (2 * log(2) * floorCells[r] * terms[r]));
        }
        return new Height(power / unbiased, 1 / variance, 1 / floorVariance);
    }

    private boolean standsOut(Height height) {
        return alarms.chance(height.likeliest(), height.terms(), height.tail()) < falseAlarm;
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
