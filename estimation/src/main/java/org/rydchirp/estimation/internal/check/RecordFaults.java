package org.rydchirp.estimation.internal.check;

import static java.lang.Math.abs;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Waveform;

/** Clipping and filled gaps, which show in the raw samples as values that repeat exactly. */
final class RecordFaults {
    /** Fewer equal samples than this do no harm, or are chance. */
    private static final int FEWEST = 8;

    /** The chance that a digitiser's rounding of a good capture is taken for a gap. */
    private static final double FALSE_ALARM = 1e-6;

    private final Measurement measurement;
    private final Waveform layout;

    /** The model's voltage without echoes, where it has one. */
    private final @Nullable Supplier<Capture> bias;

    private final double[] trace;
    private double highest = Double.NEGATIVE_INFINITY;
    private double lowest = Double.POSITIVE_INFINITY;
    private long repeats;

    /** The least change from one sample to the next, which is a digitiser's step if there is one. */
    private double step = Double.POSITIVE_INFINITY;

    private Stretch longest = new Stretch(0, 0, 0, 0);

    /** Equal samples in a row. */
    private record Stretch(int trace, int start, int length, double value) {}

    private RecordFaults(Measurement measurement, @Nullable Supplier<Capture> bias) {
        this.bias = bias;
        this.measurement = measurement;
        layout = measurement.setup().layout();
        trace = new double[layout.samples()];
        for (int index = 0; index < layout.traces(); index++) {
            scan(index);
        }
    }

    static Optional<Cause> of(Measurement measurement, @Nullable Supplier<Capture> bias) {
        RecordFaults faults = new RecordFaults(measurement, bias);
        return (faults.highest == faults.lowest
                        ? Optional.of(
                                "All its samples have one value. Check that the right channel or variable was read.")
                        : faults.deadChannel().or(faults::clipping).or(faults::gap))
                .map(text -> new Cause(Cause.Kind.CAPTURE, text));
    }

    private double[] volts(int index) {
        measurement.volts(index / layout.subcarriers(), index % layout.subcarriers(), trace);
        return trace;
    }

    private void scan(int index) {
        volts(index);
        int start = 0;
        for (int s = 1; s <= trace.length; s++) {
            if (s == trace.length || trace[s] != trace[start]) {
                highest = trace[start] > highest ? trace[start] : highest;
                lowest = trace[start] < lowest ? trace[start] : lowest;
                repeats += s - start - 1;
                step = s < trace.length && abs(trace[s] - trace[start]) < step ? abs(trace[s] - trace[start]) : step;
                if (s - start > longest.length()) {
                    longest = new Stretch(index, start, s - start, trace[start]);
                }
                start = s;
            }
        }
    }

    private double samples() {
        return (double) layout.traces() * layout.samples();
    }

    /** Whether the bias itself rounds to a value, which then rightly repeats where the noise is below the digitiser's step. */
    private boolean isBias(int index, int sample, double value) {
        return bias != null
                && abs(bias.get().trace(index / layout.subcarriers(), index % layout.subcarriers())[sample] - value)
                        <= step;
    }

    private Optional<String> deadChannel() {
        int channel = longest.trace() % layout.subcarriers();
        boolean dead = longest.length() == trace.length
                && !isBias(longest.trace(), 0, longest.value())
                && IntStream.range(0, layout.frames())
                        .allMatch(p -> Arrays.stream(volts(p * layout.subcarriers() + channel))
                                .allMatch(value -> value == longest.value()));
        String parts = measurement.setup().channels().parts() > 1 ? ", counting real and imaginary parts in turn" : "";
        return dead
                ? Optional.of("Channel " + (channel + 1) + " of " + layout.subcarriers() + " is "
                        + Numbers.brief(longest.value()) + " throughout" + parts
                        + ". Check its cable, and which channels were read.")
                : Optional.empty();
    }

    private Optional<String> clipping() {
        return clippingAt(highest).or(() -> clippingAt(lowest));
    }

    /** A clipped signal piles up at its extreme, again and again, while noise makes the extreme rarer than the value next to it. */
    private Optional<String> clippingAt(double extreme) {
        long atExtreme = 0;
        long visits = 0;
        long beside = 0;
        double nearest = Double.POSITIVE_INFINITY;
        for (int index = 0; index < layout.traces(); index++) {
            volts(index);
            for (int s = 0; s < trace.length; s++) {
                double distance = abs(trace[s] - extreme);
                if (distance == 0) {
                    atExtreme += isBias(index, s, extreme) ? 0 : 1;
                    visits += s == 0 || trace[s - 1] != extreme ? 1 : 0;
                } else if (distance <= nearest) {
                    beside = distance < nearest ? 1 : beside + 1;
                    nearest = distance;
                }
            }
        }
        // A gap that is filled with zeros may be the extreme too, but it is reached by a jump.
        boolean approached = nearest < (highest - lowest) / 20 && (visits > 2 || extreme != 0);
        return approached && atExtreme >= FEWEST + 3 * beside
                ? Optional.of(
                        "It is clipped: " + atExtreme + " samples are exactly its "
                                + (extreme == highest ? "highest" : "lowest") + " value, " + Numbers.brief(extreme)
                                + ", and clipping makes false echoes. Lower the gain or widen the digitiser's range, and record again.")
                : Optional.empty();
    }

    /** A coarse digitiser repeats values too, so a stretch must be far longer than the other repeats make likely. */
    private Optional<String> gap() {
        long filled = 0;
        for (int index = 0; longest.length() >= FEWEST && index < layout.traces(); index++) {
            volts(index);
            for (int s = 1; s < trace.length; s++) {
                filled += trace[s] == longest.value() && trace[s - 1] == longest.value() ? 1 : 0;
            }
        }
        // Repeats are likelier where the signal is slow. The root of their mean share allows for that.
        double chanceOfRepeat = sqrt((repeats - filled + 1) / (samples() - filled));
        return longest.length() >= FEWEST
                        && !isBias(longest.trace(), longest.start() + longest.length() / 2, longest.value())
                        && chanceOfRepeat < 0.5
                        && samples() * pow(chanceOfRepeat, longest.length() - 1) < FALSE_ALARM
                ? Optional.of(
                        "The record has a gap: " + longest.length() + " samples in a row are "
                                + Numbers.brief(longest.value()) + ", from sample " + (longest.start() + 1)
                                + " of frame "
                                + (longest.trace() / layout.subcarriers() + 1)
                                + ". A recorder that drops data, or a file that was cut off, leaves that. Use a burst without it.")
                : Optional.empty();
    }
}
