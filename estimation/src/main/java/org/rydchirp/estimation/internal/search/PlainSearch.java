package org.rydchirp.estimation.internal.search;

import static java.lang.Math.PI;
import static java.lang.Math.ceil;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rydchirp.bounds.internal.fisher.TimeMoments;
import org.rydchirp.estimation.internal.fit.Fit;
import org.rydchirp.estimation.internal.fit.PlainModel;
import org.rydchirp.estimation.internal.windowed.KnownVelocity;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * The search for an echo of which only the samples are known. Unlike {@link ToneSearch}, it assumes no formula for the echo's
 * phase, so it also serves a receiver whose echo is not that of the paper. Not thread-safe.
 *
 * <p>It has two steps. The first takes the echo from the middle of the region as a template. Within one trace, any other echo is
 * nearly that template at another beat, so one FFT of the residual times the template gives the power at every beat. The second
 * step takes the true echo at each peak of that power, and adds the traces in phase on a fine grid around it.
 */
final class PlainSearch implements EchoSearch {
    /** A peak is kept if it has this share of the highest one, in the first step and in the second. */
    private static final double POWER_SHARE = 0.5;

    private static final double COHERENT_SHARE = 0.7;

    /** Steps of the coherent search per resolution of the whole burst. */
    private static final int STEPS = 4;

    /** Test positions, as fractions of the search region. They are irrational, so a periodic echo cannot look the same at two of them. */
    private static final double[] PLACES = {0.5, 0.236, 0.854, 0.382, 0.691};

    /** A template may serve for an echo nearby if it captures this share of that echo's energy. */
    private static final double FAITHFUL = 0.8;

    private final PlainModel model;
    private final SearchGrid grid;
    private final SearchGrid coarse;
    private final Setup setup;
    private final Waveform layout;
    private final double[][] residual;

    /** An echo at θ = 0 and at θ = π/2, which are the real and imaginary parts of one complex echo z. */
    private final double[][] echo;

    /** The slopes of one part of z, by delay and by Doppler shift. */
    private final double[][] slopes;

    private final Spectrum[] spectra;

    /** How many cells from a peak of the power the coherent search reaches. */
    private static final int REACH = 2;

    /**
     * One trace against the echo at some place.
     *
     * @param re the spectrum of y·conj(z), from {@code bins} below the echo's beat to as many above
     * @param perDelay how fast z's phase at mid-trace turns with delay, in rad/s
     * @param perDoppler the same with Doppler shift, in s
     */
    private record Local(int frame, double[] re, double[] im, double perDelay, double perDoppler, double energy) {}

    private final int bins;
    private final double binsPerBeat;

    /** The step of the coherent search in delay, in s, and how many of them it takes to each side. */
    private final double delayStep;

    private final int delays;

    /** For how many of those steps to each side one template serves. Beyond that, the true echo is computed anew. */
    private final int span;

    PlainSearch(PlainModel model, SearchGrid grid) {
        this.model = model;
        this.grid = grid;
        setup = grid.setup;
        layout = model.layout;
        coarse = new SearchGrid(setup, false, Double.POSITIVE_INFINITY);
        residual = new double[layout.traces()][layout.samples()];
        echo = new double[2][layout.samples()];
        slopes = new double[2][layout.samples()];
        Spectrum plan = new Spectrum(layout.samples());
        spectra = new Spectrum[] {plan, plan.sibling()};
        binsPerBeat = layout.sampleInterval() / plan.spacing();
        bins = (int) ceil(3 * REACH * layout.frequencyResolution() * binsPerBeat) + 2;
        delayStep = grid.delayResolution / STEPS;
        delays = (int) ceil(REACH * min(coarse.delayResolution, coarse.delayStep * coarse.delays) / delayStep);
        int steps = delays;
        while (steps > 0 && !servesAt(steps * delayStep)) {
            steps /= 2;
        }
        span = steps;
    }

    /** Whether a template, with its beat and phase moved, captures the echo that comes so many s later. If subcarriers share a trace, their sum changes too quickly for that. */
    private boolean servesAt(double offset) {
        for (double place : PLACES) {
            double delay = coarse.delay((int) (place * coarse.delays));
            double doppler = coarse.doppler(place * coarse.dopplers);
            double energy = 0;
            for (int index = 0; index < residual.length; index++) {
                writeEcho(index, delay + offset, doppler, 0, residual[index]);
                energy += Kernels.dot(residual[index], residual[index]);
            }
            double[] caught = new double[1];
            heights(locals(delay, doppler), offset, 0, 0, caught);
            if (2 * caught[0] < FAITHFUL * energy) {
                return false;
            }
        }
        return true;
    }

    @Override
    public List<Peaks.Peak> beside(Fit fit) {
        model.leave(fit, residual);
        Peaks peaks = new Peaks(grid, 0, COHERENT_SHARE);
        for (Peaks.Peak start : byPower()) {
            coherently(start, peaks);
        }
        return peaks.list();
    }

    /** The front end has whitened the noise, so the floor is the same everywhere. */
    @Override
    public double floorAround(Fit fit, int index) {
        return model.noise(fit);
    }

    private void fillEcho(int index, double delay, double doppler) {
        writeEcho(index, delay, doppler, 0, echo[0]);
        writeEcho(index, delay, doppler, PI / 2, echo[1]);
    }

    private void writeEcho(int index, double delay, double doppler, double phase, double[] into) {
        Echoes.NONE.plus(grid.place(delay, doppler)).write(setup, 0, index, phase, into);
    }

    /** Makes the spectrum of y·conj(z), whose bins are offsets from the echo's beat. It uses up {@link #echo}. */
    private void transform(int index) {
        for (int part = 0; part < 2; part++) {
            Kernels.multiply(echo[part], residual[index], echo[part]);
            spectra[part].transform(echo[part]);
        }
    }

    private double re(int bin) {
        return spectra[0].reAt(bin) + spectra[1].imAt(bin);
    }

    private double im(int bin) {
        return spectra[0].imAt(bin) - spectra[1].reAt(bin);
    }

    private List<Peaks.Peak> byPower() {
        double middleDelay = coarse.delay(coarse.delays / 2);
        double middleDoppler = coarse.doppler(coarse.dopplers / 2.0);
        int size = Spectrum.sizeFor(layout.samples());
        double[][] power = new double[layout.frames()][size];
        double floor = 0;
        // Subcarriers that share a trace can cancel at some delay, so then the powers from several templates are added.
        for (double place : Arrays.copyOf(PLACES, span == delays ? 1 : PLACES.length)) {
            double delay = coarse.delay((int) (place * coarse.delays));
            for (int index = 0; index < residual.length; index++) {
                int frame = index / layout.subcarriers();
                int shift = coarse.bin(setup.beat(frame, delay - middleDelay, 0));
                fillEcho(index, delay, middleDoppler);
                transform(index);
                for (int bin = 0; bin < size; bin++) {
                    double own = pow(re(bin), 2) + pow(im(bin), 2);
                    power[frame][(bin + shift) & (size - 1)] += own;
                    floor += own / size;
                }
            }
        }
        Peaks peaks = new Peaks(coarse, floor, POWER_SHARE);
        for (int j = 0; j < coarse.dopplers; j++) {
            for (int i = 0; i < coarse.delays; i++) {
                double sum = 0;
                for (int p = 0; p < power.length; p++) {
                    double beat = setup.beat(p, coarse.delay(i) - middleDelay, coarse.doppler(j) - middleDoppler);
                    sum += power[p][coarse.bin(beat) & (size - 1)];
                }
                if (sum > peaks.least()) {
                    peaks.offer(sum, coarse.delay(i), coarse.doppler(j));
                }
            }
        }
        return peaks.list();
    }

    /** Each trace against the echo at one place, in the groups of traces that share an amplitude and a phase. */
    private List<List<Local>> locals(double delay, double doppler) {
        List<List<Local>> groups = Each.list(model.groups.count(), group -> new ArrayList<>());
        for (int index = 0; index < residual.length; index++) {
            groups.get(model.groups.of()[index]).add(local(index, delay, doppler));
        }
        return groups;
    }

    private Local local(int index, double delay, double doppler) {
        int frame = index / layout.subcarriers();
        fillEcho(index, delay, doppler);
        int channel = index % layout.subcarriers();
        Echoes.Seen seen = Echoes.NONE
                .plus(grid.place(delay, doppler))
                .seen(setup, 0, frame, setup.channels().element(channel));
        double[] turning = new double[2];
        for (int part = 0; part < 2; part++) {
            setup.signalModel()
                    .slopes(
                            frame,
                            channel,
                            seen.delay(),
                            seen.doppler(),
                            seen.phase() + part * PI / 2,
                            slopes[0],
                            slopes[1]);
            // The slope of the phase of z, weighted by |z|², is Re z·∂(Im z) − Im z·∂(Re z).
            for (int by = 0; by < 2; by++) {
                turning[by] += (2 * part - 1) * Kernels.dot(slopes[by], echo[1 - part]);
            }
        }
        TimeMoments time = TimeMoments.of(
                layout.samples(),
                s -> echo[0][s] * echo[0][s] + echo[1][s] * echo[1][s],
                s -> (s - (layout.samples() - 1) / 2.0) * layout.sampleInterval());
        transform(index);
        return new Local(
                frame,
                Each.array(2 * bins + 1, i -> re(i - bins)),
                Each.array(2 * bins + 1, i -> im(i - bins)),
                turning[0] / time.energy() - setup.beat(frame, time.mean(), 0),
                turning[1] / time.energy() - setup.beat(frame, 0, time.mean()),
                time.energy());
    }

    /** Offers the peaks of the coherent sum near a place, and within the region. */
    private void coherently(Peaks.Peak around, Peaks peaks) {
        for (int first = -delays; first <= delays; first += 2 * span + 1) {
            coherently(around.delay() + (first + span) * delayStep, around.doppler(), peaks);
        }
    }

    private void coherently(double middleDelay, double middleDoppler, Peaks peaks) {
        List<List<Local>> groups = locals(middleDelay, middleDoppler);
        double step = grid.dopplerResolution / STEPS;
        double beyond = KnownVelocity.of(setup) ? 0 : 2 * step;
        double first = max(-REACH * coarse.dopplerResolution, coarse.doppler(0) - beyond - middleDoppler);
        double last =
                min(REACH * coarse.dopplerResolution, coarse.doppler(coarse.dopplers - 1) + beyond - middleDoppler);
        double[] heights = new double[(int) ((last - first) / step) + 1];
        for (int i = -span; i <= span; i++) {
            double delay = middleDelay + i * delayStep;
            heights(groups, i * delayStep, first, step, heights);
            for (int j = 0; j < heights.length; j++) {
                double doppler = middleDoppler + first + j * step;
                if (heights[j] > peaks.least() && grid.covers(delay, doppler, 0.5)) {
                    peaks.offer(heights[j], delay, doppler);
                }
            }
        }
    }

    /** Half the energy that an echo would explain, at one offset in delay and at evenly spaced ones in Doppler shift. */
    private void heights(List<List<Local>> groups, double delay, double firstDoppler, double step, double[] into) {
        double[] re = new double[into.length];
        double[] im = new double[into.length];
        Arrays.fill(into, 0);
        for (List<Local> traces : groups) {
            Arrays.fill(re, 0);
            Arrays.fill(im, 0);
            double energy = 0;
            for (Local trace : traces) {
                addAlongDoppler(trace, delay, firstDoppler, step, re, im);
                energy += trace.energy();
            }
            for (int j = 0; j < into.length; j++) {
                into[j] += (re[j] * re[j] + im[j] * im[j]) / energy;
            }
        }
    }

    /** Adds a trace's inner products with the echoes at one offset in delay and at evenly spaced ones in Doppler shift. */
    private void addAlongDoppler(
            Local trace, double delay, double firstDoppler, double step, double[] re, double[] im) {
        double angle = -trace.perDelay() * delay - trace.perDoppler() * firstDoppler;
        double x = cos(angle);
        double y = sin(angle);
        double turnX = cos(trace.perDoppler() * step);
        double turnY = -sin(trace.perDoppler() * step);
        double position = bins + binsPerBeat * setup.beat(trace.frame(), delay, firstDoppler);
        double advance = binsPerBeat * setup.beat(trace.frame(), 0, step);
        for (int j = 0; j < re.length; j++, position += advance) {
            int below = (int) max(0, min(2.0 * bins - 1, position));
            double share = max(0, min(1, position - below));
            double a = trace.re()[below] + share * (trace.re()[below + 1] - trace.re()[below]);
            double b = trace.im()[below] + share * (trace.im()[below + 1] - trace.im()[below]);
            re[j] += a * x - b * y;
            im[j] += a * y + b * x;
            double next = x * turnX - y * turnY;
            y = x * turnY + y * turnX;
            x = next;
        }
    }
}
