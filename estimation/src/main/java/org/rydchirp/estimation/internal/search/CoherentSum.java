package org.rydchirp.estimation.internal.search;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;

import java.util.Arrays;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Setup;

/**
 * The coherent sum over the burst in cells of a {@link SearchGrid}: over the subcarriers of each frame, and then over
 * the frames for each of a cell's substeps in Doppler shift. Cells are queued, and summed side by side in vector lanes.
 * Single precision is plenty, since what a search finds is then fitted. Not thread-safe.
 */
final class CoherentSum {
    static final int QUEUE = 256;
    private static final int TURNS = 4096;

    /** The cosine and the sine of each of so many turns. */
    private static final float[] PHASORS = phasors();

    /** Is told the height that none of a cell's substeps exceeds. */
    interface Heights {
        void put(int cell, double height);
    }

    private final SearchGrid grid;
    private final BeatSpectra spectra;
    private final Setup setup;
    private final int frames;

    /** Each frame's beat and phases as polynomials in the delay, at the Doppler shift {@link #aimedAt}. */
    private final Track[] tracks;

    /** By frame, the grid's {@link SearchGrid#shift} on the first two subcarriers. */
    private final BeatPhase[][] shifts;

    private double aimedAt = Double.NaN;

    private final double[] delays = new double[QUEUE];
    private final double[] dopplers = new double[QUEUE];
    private final int[] names = new int[QUEUE];
    private int queued;
    private int tracked;

    // By frame and queued cell.
    private final int[][] bins;
    private final float[][] re;
    private final float[][] im;
    private final float[][] startRe;
    private final float[][] startIm;

    /** The parts of the sum that are even and odd in the substep, real before imaginary. */
    private final float[][] parts = new float[4][QUEUE];

    private final float[] highest = new float[QUEUE];

    /**
     * By substep in the upper half, and by pair of frames that lie alike about the middle of the burst: the phase that the
     * substep adds to the later frame. The lower half and the earlier frame have the opposite phase.
     */
    private final float[][] turnCos;

    private final float[][] turnSin;

    /** The step is the phase of the first subcarrier less that of the second. */
    private record Track(
            double beat,
            double beatSlope,
            double phase,
            double phaseSlope,
            double phaseBend,
            double step,
            double stepSlope) {}

    CoherentSum(SearchGrid grid, BeatSpectra spectra) {
        this.grid = grid;
        this.spectra = spectra;
        setup = grid.setup;
        frames = setup.waveform().frames();
        tracks = new Track[frames];
        shifts = new BeatPhase[frames][];
        Arrays.setAll(shifts, p -> new BeatPhase[] {grid.shift(p, 0), grid.shift(p, 1)});
        bins = new int[frames][QUEUE];
        re = new float[frames][QUEUE];
        im = new float[frames][QUEUE];
        startRe = new float[frames][QUEUE];
        startIm = new float[frames][QUEUE];
        turnCos = new float[(grid.substeps + 1) / 2][(frames + 1) / 2];
        turnSin = new float[turnCos.length][(frames + 1) / 2];
        for (int i = 0; i < turnCos.length; i++) {
            for (int p = 0; p < turnCos[i].length; p++) {
                double angle = shift(i)
                        * (setup.waveform().frameStart(frames - 1 - p)
                                - setup.waveform().frameStart(p))
                        / 2;
                turnCos[i][p] = (float) cos(angle);
                turnSin[i][p] = (float) sin(angle);
            }
        }
    }

    private static float[] phasors() {
        float[] phasors = new float[2 * TURNS];
        for (int turn = 0; turn < TURNS; turn++) {
            phasors[2 * turn] = (float) cos(2 * PI * turn / TURNS);
            phasors[2 * turn + 1] = (float) sin(2 * PI * turn / TURNS);
        }
        return phasors;
    }

    /** In rad/s from the Doppler step, for substeps counted from the highest. */
    private double shift(int substep) {
        return (0.5 - (substep + 0.5) / grid.substeps) * grid.dopplerStep;
    }

    /** Queues a cell under any name, and returns whether the queue is now full. */
    boolean add(int name, double delay, double doppler) {
        if (doppler != aimedAt) {
            track();
            aim(doppler);
        }
        names[queued] = name;
        delays[queued] = delay;
        dopplers[queued++] = doppler;
        return queued == QUEUE;
    }

    private void aim(double doppler) {
        aimedAt = doppler;
        Arrays.setAll(tracks, p -> {
            BeatPhase first = BeatPhase.of(setup, p, 0, 0, doppler);
            BeatPhase slope = BeatPhase.perDelay(setup, p, 0, 0, doppler);
            return new Track(
                    first.beat() + shifts[p][0].beat(),
                    slope.beat(),
                    first.phase() + shifts[p][0].phase(),
                    slope.phase(),
                    -setup.waveform().rate(p),
                    first.phase()
                            - BeatPhase.of(setup, p, 1, 0, doppler).phase()
                            + (shifts[p][0].phase() - shifts[p][1].phase()),
                    slope.phase() - BeatPhase.perDelay(setup, p, 1, 0, doppler).phase());
        });
    }

    /** Finds the bins and phases of the cells that were queued since the last {@link #aim}. */
    private void track() {
        for (int p = 0; p < frames && tracked < queued; p++) {
            Track track = tracks[p];
            int[] ownBins = bins[p];
            float[] stepRe = re[p];
            float[] stepIm = im[p];
            float[] firstRe = startRe[p];
            float[] firstIm = startIm[p];
            for (int c = tracked; c < queued; c++) {
                double delay = delays[c];
                ownBins[c] = grid.bin(track.beat + track.beatSlope * delay);
                int step = place(track.step + track.stepSlope * delay);
                int start = place(-track.phase - (track.phaseSlope + track.phaseBend * delay) * delay);
                stepRe[c] = PHASORS[step];
                stepIm[c] = PHASORS[step + 1];
                firstRe[c] = PHASORS[start];
                firstIm[c] = PHASORS[start + 1];
            }
        }
        tracked = queued;
    }

    private static int place(double angle) {
        return 2 * (SearchGrid.nearest(angle * (TURNS / (2 * PI))) & (TURNS - 1));
    }

    /** Sums the queued cells, and offers their substeps to the peaks. */
    void flush(Peaks peaks, Heights heights) {
        track();
        int cells = queued;
        queued = 0;
        tracked = 0;
        for (int p = 0; p < frames; p++) {
            spectra.sumSubcarriers(p, bins[p], re[p], im[p], cells);
            turn(re[p], im[p], startRe[p], startIm[p], cells);
        }
        for (int p = 0; p < frames / 2; p++) {
            sumAndDifference(re[p], re[frames - 1 - p], cells);
            sumAndDifference(im[p], im[frames - 1 - p], cells);
        }
        Arrays.fill(highest, 0);
        for (int i = 0; i < turnCos.length; i++) {
            sumFrames(turnCos[i], turnSin[i], cells);
            offer(shift(i), cells, peaks);
        }
        for (int c = 0; c < cells; c++) {
            heights.put(names[c], highest[c] / (double) setup.waveform().traces());
        }
    }

    /** Leaves the powers at the substep and at its opposite in the first two {@link #parts}. */
    private void sumFrames(float[] cos, float[] sin, int cells) {
        for (float[] part : parts) {
            Arrays.fill(part, 0, cells, 0);
        }
        for (int p = 0; p < cos.length; p += 2) {
            int q = Math.min(p + 1, cos.length - 1);
            float used = q - p;
            addTwo(cos[p], re[p], used * cos[q], re[q], parts[0], cells);
            addTwo(cos[p], im[p], used * cos[q], im[q], parts[1], cells);
            addTwo(-sin[p], im[frames - 1 - p], -used * sin[q], im[frames - 1 - q], parts[2], cells);
            addTwo(sin[p], re[frames - 1 - p], used * sin[q], re[frames - 1 - q], parts[3], cells);
        }
        powers(parts[0], parts[1], parts[2], parts[3], cells);
    }

    private void offer(double shift, int cells, Peaks peaks) {
        double traces = setup.waveform().traces();
        float[] above = parts[0];
        float[] below = parts[1];
        float least = (float) (peaks.least() * traces);
        for (int c = 0; c < cells; c++) {
            if (above[c] > least || below[c] > least) {
                peaks.offerIfHigh(below[c] / traces, delays[c], dopplers[c] - shift);
                peaks.offerIfHigh(above[c] / traces, delays[c], dopplers[c] + shift);
                least = (float) (peaks.least() * traces);
            }
        }
        raise(highest, above, below, cells);
    }

    private static void raise(float[] highest, float[] a, float[] b, int cells) {
        for (int c = 0; c < cells; c++) {
            highest[c] = Math.max(highest[c], Math.max(a[c], b[c]));
        }
    }

    private static void turn(float[] re, float[] im, float[] cos, float[] sin, int cells) {
        for (int c = 0; c < cells; c++) {
            float x = re[c];
            float y = im[c];
            float u = cos[c];
            float v = sin[c];
            re[c] = x * u - y * v;
            im[c] = x * v + y * u;
        }
    }

    private static void sumAndDifference(float[] earlier, float[] later, int cells) {
        for (int c = 0; c < cells; c++) {
            float x = earlier[c];
            float y = later[c];
            earlier[c] = y + x;
            later[c] = y - x;
        }
    }

    private static void addTwo(float a, float[] x, float b, float[] y, float[] into, int cells) {
        for (int c = 0; c < cells; c++) {
            into[c] += a * x[c] + b * y[c];
        }
    }

    private static void powers(float[] evenRe, float[] evenIm, float[] oddRe, float[] oddIm, int cells) {
        for (int c = 0; c < cells; c++) {
            float a = evenRe[c];
            float b = evenIm[c];
            float x = oddRe[c];
            float y = oddIm[c];
            evenRe[c] = (a + x) * (a + x) + (b + y) * (b + y);
            evenIm[c] = (a - x) * (a - x) + (b - y) * (b - y);
        }
    }
}
