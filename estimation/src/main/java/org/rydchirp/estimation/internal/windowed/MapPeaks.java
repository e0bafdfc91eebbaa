package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * Takes the summed map's peaks in order of strength, as CLEAN does. Each claims the power that its tones leak into the rest
 * of the map, so that neither a sidelobe nor a pairing of two echoes' tones passes for a target. Not thread-safe.
 */
public final class MapPeaks {
    /** A distorted peak has shoulders, which are taken to fall to half so many cells away. */
    static final double SHOULDER_CELLS = 2.5;

    /** A claim is this many times the window's own leak in amplitude, since leaks add up and no tone is pure. */
    private static final double LEAK_MARGIN = 2;

    /** The top of a peak may be this many times the power at the nearest point of the grid. */
    private static final double OFF_GRID = 1.1;

    /** After so many echoes outside the search region, or half of the tries, only peaks inside it are looked at. */
    private static final int MOST_CLUTTER = 40;

    private static final int MOST_TRIES = 400;

    private final WindowedBurst burst;
    private final MapGrid grid;
    private final Cfar cfar;

    /** The state of the last search: the peaks not yet looked at, those that wait their turn, and those taken. */
    private PeakQueue queue;

    private final List<Candidate> open = new ArrayList<>();
    private final List<Taken> taken = new ArrayList<>();
    private final List<Estimate> unsteady = new ArrayList<>();
    private boolean sureClutter;

    private record Taken(RefinedPeak peak, double[] floors) {}

    /**
     * What was found.
     *
     * @param targets the strongest first
     * @param faint how many of the last targets do not stand out of the noise
     * @param twin another range and velocity that fits one of the targets about as well
     */
    public record Found(List<Estimate> targets, int faint, Optional<Estimate> twin) {
        /** With warnings of what is doubtful. */
        public Estimates estimates(Setup setup, int most) {
            return PeakWarnings.answer(setup, most, targets, faint, twin);
        }
    }

    /** A local maximum, with each rate's power there and what stronger peaks claim of it. The rest is its score. */
    private final class Candidate {
        final PeakQueue.Place place;
        final double[] power = new double[burst.maps.size()];
        final double[] claimed = new double[power.length];
        double score;
        boolean besideEcho;

        Candidate(PeakQueue.Place place) {
            this.place = place;
            Arrays.setAll(power, r -> burst.maps.get(r).power(place.delay(), place.doppler()));
            score = place.power();
        }

        double free(int rate) {
            return max(0, power[rate] - claimed[rate]);
        }

        double[] floors() {
            return Each.array(power.length, r -> burst.maps.get(r).floorAt(place.delay(), place.doppler(), besideEcho));
        }

        double rank() {
            return PeakQueue.rank(score, place.near());
        }

        /** Climbs to the top. Each rate counts by the fraction of its power that no stronger peak claims. */
        RefinedPeak refined() {
            double[] weights = Each.array(power.length, r -> max(0.01, free(r) / max(Double.MIN_NORMAL, power[r])));
            return RefinedPeak.near(burst, weights, place.delay(), place.doppler());
        }

        /** Gives up the power that a stronger peak may have leaked here. */
        void yieldTo(Taken stronger) {
            RefinedPeak peak = stronger.peak();
            score = 0;
            for (int r = 0; r < power.length; r++) {
                RateMap map = burst.maps.get(r);
                PeakShapes.Shape shape = peak.shapes.get(r);
                double top = max(Double.MIN_NORMAL, shape.power());
                double fastMisfit = sqrt(RefinedPeak.excess(shape.fastMisfit(), stronger.floors[r]) / top);
                double slowMisfit = sqrt(RefinedPeak.excess(shape.slowMisfit(), stronger.floors[r]) / top);
                // A real signal shows each tone at its negative too.
                for (int sign = map.real ? -1 : 1; sign <= 1; sign += 2) {
                    double doppler = place.doppler() - sign * peak.doppler;
                    double turn = map.fastTurn(place.delay() - sign * peak.delay, doppler);
                    besideEcho |= map.fast.cells(turn) < 2 * SHOULDER_CELLS;
                    double share =
                            leak(map.fast, turn, fastMisfit) * leak(map.slow, map.slowPerDoppler * doppler, slowMisfit);
                    claimed[r] += pow(LEAK_MARGIN * share, 2) * shape.power();
                }
                score += free(r);
            }
        }
    }

    /** {@code falseAlarm} is the chance that noise alone makes a peak in the region stand out. */
    public MapPeaks(WindowedBurst burst, double falseAlarm) {
        this.burst = burst;
        grid = new MapGrid(burst.setup);
        queue = new PeakQueue(burst, grid);
        cfar = new Cfar(burst, falseAlarm);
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
            // If the number of targets is known, faint peaks may have to make it up.
            boolean needed =
                    best.place.near() && best.score > 0 && setup.targetCount().isPresent() && faint.size() < wanted;
            if (!needed && !cfar.standsOut(cfar.height(OFF_GRID * best.score, floors))) {
                continue;
            }
            RefinedPeak peak = best.refined();
            Cfar.Height height = cfar.height(best.score * min(OFF_GRID, peak.power() / best.place.power()), floors);
            boolean standsOut = cfar.standsOut(height);
            if (!needed && !standsOut) {
                continue;
            }
            Estimate target = peak.estimate(floors);
            Optional<Estimate> alias = take(new Taken(peak, floors), best.score);
            double delayMargin = min(setup.delayOf(target.rangeSd().orElse(0)) - setup.delayOf(0), grid.delayCell);
            double dopplerMargin = min(setup.dopplerOf(target.velocitySd().orElse(0)), grid.dopplerCell);
            boolean inside = grid.area.covers(peak.delay, peak.doppler, delayMargin, dopplerMargin);
            if (inside && standsOut) {
                clear.add(target);
                twin = twin.or(() -> alias);
                if (peak.isUnsteady(floors)) {
                    unsteady.add(target);
                }
            } else if (inside) {
                faint.add(target);
            } else if (standsOut) {
                sureClutter |= cfar.isSure(height);
                if (++clutter == MOST_CLUTTER) {
                    keepOnlyNear();
                }
            }
        }
        List<Estimate> targets =
                Stream.concat(clear.stream(), faint.stream()).limit(wanted).toList();
        return new Found(targets, targets.size() - clear.size(), twin);
    }

    /** As {@link #find}, with every warning, also those that only matter if no fit follows. */
    public Estimates answer(int most) {
        return PeakWarnings.withShapes(find(most).estimates(burst.setup, most), burst, unsteady);
    }

    /** Whether the last search has surely left other echoes: outside the region, or beyond the number asked for. */
    public boolean leftOthers() {
        return sureClutter
                || best().filter(next -> cfar.isSure(cfar.height(next.score, next.floors())))
                        .isPresent();
    }

    /**
     * Lets a peak claim its leaks, and gives its alias if it has one: a peak in the region at another velocity, which was
     * about as high and now has next to nothing left, since the same tones made both.
     */
    private Optional<Estimate> take(Taken next, double score) {
        drawAbove(() -> PeakQueue.rank(0.9 * score, true));
        List<Candidate> rivals = open.stream()
                .filter(other -> other.place.near() && other.score > 0.9 * score)
                .filter(other -> abs(other.place.doppler() - next.peak.doppler) > 2 * grid.dopplerCell)
                .toList();
        taken.add(next);
        open.forEach(other -> other.yieldTo(next));
        Setup setup = burst.setup;
        return rivals.stream()
                .filter(other -> other.score < 0.05 * score)
                .findFirst()
                .map(other -> Estimate.of(setup.rangeOf(other.place.delay()), setup.velocityOf(other.place.doppler())));
    }

    private void keepOnlyNear() {
        queue.keepOnlyNear();
        open.removeIf(other -> !other.place.near());
    }

    /** A claim only lowers a peak's rank, so a peak in the queue that is below an open one need not be drawn yet. */
    private Optional<Candidate> best() {
        double[] highest = {open.stream().mapToDouble(Candidate::rank).max().orElse(0)};
        drawAbove(() -> highest[0] =
                open.isEmpty() ? 0 : max(highest[0], open.get(open.size() - 1).rank()));
        return open.stream().max(Comparator.comparingDouble(Candidate::rank));
    }

    /** Opens the queue's peaks while they are above a level. Each yields to those already taken. */
    private void drawAbove(DoubleSupplier level) {
        Optional<PeakQueue.Place> place = queue.nextAbove(level.getAsDouble());
        while (place.isPresent()) {
            Candidate candidate = new Candidate(place.get());
            taken.forEach(candidate::yieldTo);
            open.add(candidate);
            place = queue.nextAbove(level.getAsDouble());
        }
    }

    /** The fraction of a peak's amplitude at a phase step away: the window's leak, and a shoulder for its misfit. */
    private static double leak(Window window, double turn, double misfit) {
        double cells = window.cells(turn);
        return min(1, window.leak(cells) + min(1, misfit) / (1 + pow(cells / SHOULDER_CELLS, 2)));
    }
}
