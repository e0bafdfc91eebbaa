package org.rydchirp.experiments.tasks;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rydchirp.estimation.internal.check.TraceFit;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.numerics.FrameMeans;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Setup;

/** What is subtracted from each burst of a record in place of the model's bias, if anything. */
final class Backgrounds {
    /** The mean of fewer frames than this holds much of a slow target, which removing the clutter would then take away. */
    private static final int CLUTTER_FRAMES = 16;

    /** A still echo with this share of a tone's energy moves that tone by a good part of a cell. */
    private static final double PULLING = 0.25;

    private final Setup setup;
    private final List<Capture> bursts;
    private final Optional<Background> given;
    private final List<int[]> rates;

    /** The frames of each rate in a burst. */
    private final int repeats;

    /** The bursts that the clutter is taken from. */
    private final int count;

    /**
     * A capture to subtract.
     *
     * @param noise by how much it changes the variance of a burst's noise, as a share; negative if it holds that burst itself
     * @param holdsClutter whether it takes the clutter out, so that the burst's own frames need not
     */
    record Background(Capture volts, double noise, boolean holdsClutter) {}

    /** For the bursts of a record, with those that the user gave as having no targets. */
    Backgrounds(Setup setup, List<Capture> bursts, List<Capture> empty) {
        this.setup = setup;
        this.bursts = bursts;
        given = empty.isEmpty()
                ? Optional.empty()
                : Optional.of(new Background(mean(empty), 1.0 / empty.size(), false));
        rates = FrameMeans.byRate(setup.waveform().rates());
        repeats = rates.stream().mapToInt(frames -> frames.length).min().orElseThrow();
        count = min(bursts.size(), (CLUTTER_FRAMES + repeats - 1) / repeats);
        if (setup.removesClutter() && count * repeats < 2 && given.isEmpty()) {
            throw new BadInputException(
                    "search.clutter: remove takes out what is the same in every frame of a rate, and a rate here has only one frame. Give waveform.repeats, a record of several bursts, or a --background.");
        }
    }

    Optional<Background> of(int burst) {
        return setup.removesClutter()
                ? clutterAround(burst)
                        .map(clutter -> new Background(clutter, -1.0 / (count * repeats), true))
                        .or(() -> given)
                : given;
    }

    /** The answer, with a warning of each moving target whose tone lies on a still echo, which the other bursts show. */
    Estimates checked(int burst, Estimates answer) {
        if (setup.removesClutter()
                || setup.noise().isKnown()
                || given.isPresent()
                || count * repeats < CLUTTER_FRAMES / 2) {
            return answer;
        }
        Supplier<Optional<Capture>> clutter = new Lazy<>(() -> clutterAround(burst));
        String pulled = answer.targets().stream()
                .filter(target ->
                        abs(target.velocity()) > 2 * target.velocitySd().orElse(Double.POSITIVE_INFINITY))
                .filter(target -> clutter.get()
                        .filter(still -> hides(still, bursts.get(burst), target))
                        .isPresent())
                .map(target -> Numbers.brief(target.range()) + " m")
                .collect(joining(", "));
        return pulled.isEmpty()
                ? answer
                : answer.withWarning(
                        "The estimates at " + pulled
                                + " cannot be trusted: a still echo, which is the same in the bursts around this one, lies on their tones. Give search.clutter: remove.");
    }

    private boolean hides(Capture still, Capture burst, Estimate target) {
        return rates.stream()
                .anyMatch(frames ->
                        echoEnergy(still, frames[0], target) > PULLING * echoEnergy(burst, frames[0], target));
    }

    private double echoEnergy(Capture volts, int frame, Estimate target) {
        double[] trace = volts.trace(frame, 0);
        double[] left = new TraceFit(setup, List.of(target), frame, 0, 1).residual(trace);
        return Kernels.dot(trace, trace) - Kernels.dot(left, left);
    }

    /** Where a burst has few frames of each rate, the clutter is the mean over the bursts around it, if it is the same in them. */
    private Optional<Capture> clutterAround(int burst) {
        if (count < 2) {
            return Optional.empty();
        }
        int first = max(0, min(bursts.size() - count, burst - count / 2));
        List<Capture> stills = bursts.subList(first, first + count).stream()
                .map(this::stillPart)
                .toList();
        Capture clutter = mean(stills);
        // The mean of unrelated bursts keeps 1/count of their energy, and that of equal ones all of it. Single frames
        // have no other choice.
        double kept = energy(clutter)
                / stills.stream().mapToDouble(Backgrounds::energy).average().orElseThrow();
        return kept > (1 + 1.0 / count) / 2 || repeats == 1 ? Optional.of(clutter) : Optional.empty();
    }

    /** Each frame replaced by the mean of its rate's frames. */
    private Capture stillPart(Capture burst) {
        Capture still = Capture.zeros(setup.layout());
        for (int[] frames : rates) {
            for (int m = 0; m < burst.subcarriers(); m++) {
                double[] mean = still.trace(frames[0], m);
                for (int p : frames) {
                    add(burst.trace(p, m), frames.length, mean);
                }
                for (int p : frames) {
                    System.arraycopy(mean, 0, still.trace(p, m), 0, mean.length);
                }
            }
        }
        return still;
    }

    /** Without each trace's offset. */
    private static double energy(Capture capture) {
        return IntStream.range(0, capture.frames() * capture.subcarriers())
                .mapToObj(i -> capture.trace(i / capture.subcarriers(), i % capture.subcarriers())
                        .clone())
                .mapToDouble(trace -> {
                    Kernels.removeMean(trace);
                    return Kernels.dot(trace, trace);
                })
                .sum();
    }

    private static Capture mean(List<Capture> bursts) {
        Capture first = bursts.get(0);
        Capture mean = Capture.zeros(first.frames(), first.subcarriers(), first.samples());
        for (Capture burst : bursts) {
            for (int p = 0; p < mean.frames(); p++) {
                for (int m = 0; m < mean.subcarriers(); m++) {
                    add(burst.trace(p, m), bursts.size(), mean.trace(p, m));
                }
            }
        }
        return mean;
    }

    private static void add(double[] trace, int count, double[] mean) {
        Arrays.setAll(mean, s -> mean[s] + trace[s] / count);
    }
}
