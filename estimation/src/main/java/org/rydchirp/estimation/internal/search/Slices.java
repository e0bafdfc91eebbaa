package org.rydchirp.estimation.internal.search;

import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Parameter;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** The values of the further parameters at which a search looks. It goes over the delays and Doppler shifts once for each. */
final class Slices {
    /** From one slice to the next, an echo's phase changes by this much, as an RMS in rad. Halfway between, that costs 9 % of its power. */
    private static final double PHASE_STEP = 0.6;

    /** A parameter may act more strongly in one part of its interval, so its effect is measured in so many parts. */
    private static final int PARTS = 16;

    /** How many values each further parameter takes. */
    private final double[] counts;

    private final Setup setup;

    Slices(Setup setup, boolean coherent) {
        this.setup = setup;
        counts = new double[setup.parameters().further().size()];
        for (int i = 0; i < counts.length; i++) {
            for (int part = 0; part < PARTS; part++) {
                double steps = stepsBetween(middleBut(i, part), middleBut(i, part + 1), coherent);
                counts[i] = max(max(1, counts[i]), ceil(PARTS * steps));
            }
        }
    }

    /** Declines a region in which a parameter acts otherwise at a corner than in the middle, since the search would miss targets there. */
    void requireEven(boolean coherent) {
        Region region = setup.region();
        for (int i = 0; i < counts.length; i++) {
            for (int corner = 0; corner < 8; corner++) {
                Echoes middle = middleBut(i, (corner >> 2) * PARTS);
                Echoes far = middle.with(
                        0,
                        setup.delayOf(region.range().at(corner & 1)),
                        setup.dopplerOf(region.velocity().at((corner >> 1) & 1)));
                if (stepsBetween(middle, far, coherent) > 1) {
                    throw new UnsupportedSetupException(
                            "What the " + setup.parameters().further().get(i).name()
                                    + " does to an echo changes too much across the search region for one search to cover it. Narrow "
                                    + RegionEdge.keys(setup) + ".");
                }
            }
        }
    }

    /** What the further parameters add to the phase and the beat of an echo in one trace. */
    BeatPhase shift(Echoes echo, int frame, int subcarrier) {
        BeatPhase plain = BeatPhase.of(setup, frame, subcarrier, echo.delay(0), echo.doppler(0));
        BeatPhase shifted = echo.phase(setup, 0, frame, subcarrier);
        return new BeatPhase(shifted.phase() - plain.phase(), shifted.beat() - plain.beat(), 0);
    }

    /** It is 1 without further parameters. */
    double count() {
        return Arrays.stream(counts).reduce(1, (a, b) -> a * b);
    }

    /** The middle of the search region, in a slice that is counted from 0. */
    double[] middle(int slice) {
        double[] shares = new double[counts.length];
        for (int i = 0, rest = slice; i < counts.length; rest /= (int) counts[i++]) {
            shares[i] = (rest % counts[i] + 0.5) / counts[i];
        }
        return middle(i -> shares[i]);
    }

    private double[] middle(IntToDoubleFunction shareOfInterval) {
        List<String> names =
                setup.parameters().further().stream().map(Parameter::name).toList();
        return Echoes.place(
                setup,
                setup.region().range().at(0.5),
                setup.region().velocity().at(0.5),
                name -> setup.parameters().interval(name).at(shareOfInterval.applyAsDouble(names.indexOf(name))));
    }

    private Echoes middleBut(int parameter, double part) {
        return Echoes.NONE.plus(middle(i -> i == parameter ? part / PARTS : 0.5));
    }

    /**
     * The steps by which the {@link #shift}s of two echoes differ. A beat may move by half a cell in a step. Of the phase, only what is left beside a straight
     * line through the frames counts, since the echo's own phase and the search in Doppler shift make up for the line.
     */
    private double stepsBetween(Echoes one, Echoes other, boolean coherent) {
        Waveform waveform = setup.waveform();
        double cells = 0;
        double[] phases = new double[waveform.traces()];
        double[] frames = new double[phases.length];
        for (int index = 0; index < waveform.traces(); index++) {
            int frame = index / waveform.subcarriers();
            BeatPhase first = shift(one, frame, index % waveform.subcarriers());
            BeatPhase second = shift(other, frame, index % waveform.subcarriers());
            cells = max(cells, abs(second.beat() - first.beat()) / waveform.frequencyResolution());
            phases[index] = second.phase() - first.phase();
            frames[index] = frame;
        }
        Kernels.removeMean(phases);
        Kernels.removeMean(frames);
        Kernels.add(-Kernels.dot(phases, frames) / max(Double.MIN_NORMAL, Kernels.dot(frames, frames)), frames, phases);
        return max(2 * cells, coherent ? sqrt(Kernels.dot(phases, phases) / phases.length) / PHASE_STEP : 0);
    }
}
