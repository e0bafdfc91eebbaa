package org.rydchirp.experiments.tasks;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.rydchirp.estimation.internal.check.TraceFit;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.physics.internal.support.Each;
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

    /** The fewest frames that any rate has in a burst. */
    private final int repeats;

    /** The number of bursts that the clutter is taken from. */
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
        Optional<Capture> clutter = setup.removesClutter() ? clutterAround(burst) : Optional.empty();
        return clutter.map(volts -> new Background(volts, -1.0 / (count * repeats), true))
                .or(() -> given);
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
        StringJoiner pulled = new StringJoiner(", ");
        for (Estimate target : answer.targets()) {
            boolean moves = abs(target.velocity()) > 2 * target.velocitySd().orElse(Double.POSITIVE_INFINITY);
            if (moves && clutter.get().isPresent() && hides(clutter.get().get(), bursts.get(burst), target)) {
                pulled.add(Numbers.brief(target.range()) + " m");
            }
        }
        String warning = "The estimates at " + pulled
                + " cannot be trusted: a still echo, which is the same in the bursts around this one, lies on their tones. Give search.clutter: remove.";
        return pulled.length() == 0 ? answer : answer.withWarning(warning);
    }

    private boolean hides(Capture still, Capture burst, Estimate target) {
        return rates.stream()
                .map(frames -> frames[0])
                .anyMatch(p -> echoEnergy(still, p, target) > PULLING * echoEnergy(burst, p, target));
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
        List<Capture> stills = Each.list(count, i -> stillPart(bursts.get(first + i)));
        Capture clutter = mean(stills);
        // The mean of unrelated bursts keeps 1/count of their energy, and that of equal ones all of it.
        // With one frame of a rate, a burst cannot show its own clutter, so the mean serves in any case.
        double kept = count * energy(clutter) / Each.sum(stills, Backgrounds::energy);
        return kept > (1 + 1.0 / count) / 2 || repeats == 1 ? Optional.of(clutter) : Optional.empty();
    }

    /** Each frame replaced by the mean of its rate's frames. */
    private Capture stillPart(Capture burst) {
        Capture still = Capture.zeros(setup.layout());
        for (int[] frames : rates) {
            for (int m = 0; m < burst.subcarriers(); m++) {
                double[] mean = new double[burst.samples()];
                for (int p : frames) {
                    Kernels.add(1.0 / frames.length, burst.trace(p, m), mean);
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
        double energy = 0;
        for (double[] trace : Traces.of(capture)) {
            double[] swing = trace.clone();
            Kernels.removeMean(swing);
            energy += Kernels.dot(swing, swing);
        }
        return energy;
    }

    private Capture mean(List<Capture> captures) {
        double weight = 1.0 / captures.size();
        return Traces.filled(setup, (p, m, sum) -> captures.forEach(one -> Kernels.add(weight, one.trace(p, m), sum)));
    }
}
