package org.rydchirp.estimation.likelihood;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.rint;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Setup;

/**
 * Finds where one more echo would explain most of a residual. Not thread-safe.
 *
 * <p>The coherent search is factored: one FFT per trace, a sum over subcarriers for each delay, and a sum over frames for
 * each Doppler shift. By Cauchy and Schwarz, neither sum can exceed the power that goes into it, so a cell whose power
 * cannot win is passed over. At a high SNR that is nearly every cell, and at a low SNR none.
 */
final class ToneSearch implements EchoSearch {
    private static final double POWER_SHARE = 0.7;
    private static final double COHERENT_SHARE = 0.5;
    private static final int FLOOR_BINS = 24;
    private static final int TURNS = 4096;
    private static final double[] COS =
            IntStream.range(0, TURNS).mapToDouble(i -> cos(2 * PI * i / TURNS)).toArray();

    private final SearchGrid grid;
    private final BeatSpectra spectra;
    private final Setup setup;
    private final int frames;
    private final int subcarriers;
    private final double[] row;
    private final double[] frameRe;
    private final double[] frameIm;
    private final double[] sumRe;
    private final double[] sumIm;

    /** By frame and substep: the phase that the substep's Doppler shift adds, conjugated. */
    private final double[][] turnRe;

    private final double[][] turnIm;

    ToneSearch(SearchGrid grid, BeatSpectra spectra) {
        this.grid = grid;
        this.spectra = spectra;
        setup = grid.setup;
        frames = setup.waveform().frames();
        subcarriers = setup.waveform().subcarriers();
        row = new double[grid.delays];
        frameRe = new double[frames];
        frameIm = new double[frames];
        sumRe = new double[grid.substeps];
        sumIm = new double[grid.substeps];
        turnRe = new double[frames][grid.substeps];
        turnIm = new double[frames][grid.substeps];
        for (int p = 0; p < frames; p++) {
            double perStep = grid.dopplerStep
                    * BeatPhase.perDoppler(setup, p, BeatPhase.perDelay(setup, p, subcarriers / 2, 0, 0))
                            .phase();
            Arrays.setAll(turnRe[p], sub -> cos(perStep * offset(sub)));
            Arrays.setAll(turnIm[p], sub -> -sin(perStep * offset(sub)));
        }
    }

    /** A substep's distance from its Doppler step, in steps. */
    private double offset(int substep) {
        return (substep + 0.5) / grid.substeps - 0.5;
    }

    @Override
    public void restart() {
        spectra.forget();
    }

    @Override
    public List<Peaks.Peak> beside(Fit fit) {
        spectra.leave(fit);
        List<Peaks.Peak> strongest = byPower();
        return grid.coherent ? coherently(strongest) : strongest;
    }

    /** The power per trace that a fit leaves around one echo's tones, by a median, so that other tones do not count. */
    @Override
    public double floorAround(Fit fit, int echo) {
        spectra.leave(fit);
        double sum = 0;
        for (int p = 0; p < frames; p++) {
            double[] around = spectra.powerAround(
                    p,
                    grid.bin(
                            setup.beat(p, fit.echoes().delay(echo), fit.echoes().doppler(echo))),
                    FLOOR_BINS);
            Arrays.sort(around);
            sum += around[around.length / 2];
        }
        // The median of a sum of N noise powers is about N − 1/3 times the mean of one.
        return sum / frames / (subcarriers - 1.0 / 3);
    }

    private List<Peaks.Peak> byPower() {
        Peaks peaks = new Peaks(grid, spectra.floor(), POWER_SHARE);
        for (int j = 0; j < grid.dopplers; j++) {
            grid.power(spectra, j, row);
            double least = peaks.least();
            for (int i = 0; i < row.length; i++) {
                if (row[i] > least
                        && (i == 0 || row[i] >= row[i - 1])
                        && (i == row.length - 1 || row[i] >= row[i + 1])) {
                    peaks.offer(row[i], grid.delay(i), grid.doppler(j));
                    least = peaks.least();
                }
            }
        }
        return peaks.list();
    }

    private List<Peaks.Peak> coherently(List<Peaks.Peak> strongest) {
        Peaks peaks = new Peaks(grid, 0, COHERENT_SHARE);
        // The strongest cells go first, so that the bar is high from the start.
        for (Peaks.Peak peak : strongest) {
            for (int i = -1; i <= 1; i++) {
                examine(peak.delay() + i * grid.delayStep, peak.doppler(), peaks);
            }
        }
        for (int j = 0; j < grid.dopplers; j++) {
            grid.power(spectra, j, row);
            double least = peaks.least();
            for (int i = 0; i < row.length; i++) {
                if (row[i] > least) {
                    examine(grid.delay(i), grid.doppler(j), peaks);
                    least = peaks.least();
                }
            }
        }
        return peaks.list();
    }

    private void examine(double delay, double doppler, Peaks peaks) {
        double traces = frames * (double) subcarriers;
        double magnitudes = 0;
        for (int p = 0; p < frames; p++) {
            sumSubcarriers(p, delay, doppler);
            magnitudes += sqrt(frameRe[p] * frameRe[p] + frameIm[p] * frameIm[p]);
        }
        if (magnitudes * magnitudes / traces <= peaks.least()) {
            return;
        }
        sumFrames();
        for (int sub = 0; sub < sumRe.length; sub++) {
            double height = (sumRe[sub] * sumRe[sub] + sumIm[sub] * sumIm[sub]) / traces;
            if (height > peaks.least()) {
                peaks.offer(height, delay, doppler + offset(sub) * grid.dopplerStep);
            }
        }
    }

    /** Σ X_m·exp(−jψ_m) by Horner's rule, since ψ is linear in the subcarrier. */
    private void sumSubcarriers(int frame, double delay, double doppler) {
        BeatPhase first = BeatPhase.of(setup, frame, 0, delay, doppler);
        int bin = grid.bin(first.beat());
        int step = turn(
                first.phase() - BeatPhase.of(setup, frame, 1, delay, doppler).phase());
        double stepRe = COS[step];
        double stepIm = sine(step);
        double re = 0;
        double im = 0;
        for (int m = subcarriers - 1; m >= 0; m--) {
            double nextRe = re * stepRe - im * stepIm + spectra.re(frame * subcarriers + m, bin);
            im = re * stepIm + im * stepRe + spectra.im(frame * subcarriers + m, bin);
            re = nextRe;
        }
        int start = turn(-first.phase());
        frameRe[frame] = re * COS[start] - im * sine(start);
        frameIm[frame] = re * sine(start) + im * COS[start];
    }

    private void sumFrames() {
        Arrays.fill(sumRe, 0);
        Arrays.fill(sumIm, 0);
        for (int p = 0; p < frames; p++) {
            double re = frameRe[p];
            double im = frameIm[p];
            double[] x = turnRe[p];
            double[] y = turnIm[p];
            for (int sub = 0; sub < x.length; sub++) {
                sumRe[sub] += re * x[sub] - im * y[sub];
                sumIm[sub] += re * y[sub] + im * x[sub];
            }
        }
    }

    private static int turn(double angle) {
        return (int) (long) rint(angle * (TURNS / (2 * PI))) & (TURNS - 1);
    }

    private static double sine(int turn) {
        return COS[(turn - TURNS / 4) & (TURNS - 1)];
    }
}
