package org.rydchirp.estimation.tones;

import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.round;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rydchirp.waveform.sensing.Measurement;

/**
 * Algorithm 1 without its dictionary. With time centred, two atoms have the real inner product
 * D(θ) = sin(Sθ/2)/(S·sin(θ/2)), so the residual's correlation is the trace's less Σ c_l·D(θ − θ_l), and the projection
 * is a small real system.
 */
final class Omp implements ToneFinder {
    /** An atom this close to the span of the earlier ones adds nothing. */
    private static final double DEPENDENT = 1e-13;

    private final Grid grid;
    private final GridSpectrum spectrum;
    private final IntToDoubleFunction residualPower = this::residualPower;
    private final double[] residualRe;
    private final double[] residualIm;
    private final double[] binPower;

    // sin and cos of θ/2 and Sθ/2 at each bin, which give D by the angle-difference identity
    private final double[] slowSin;
    private final double[] slowCos;
    private final double[] fastSin;
    private final double[] fastCos;

    private final List<Atom> atoms = new ArrayList<>();
    private int picked;

    Omp(Grid grid) {
        this.grid = grid;
        spectrum = new GridSpectrum(grid);
        residualRe = new double[grid.bins];
        residualIm = new double[grid.bins];
        binPower = new double[grid.bins];
        double half = spectrum.bins.spacing() / 2;
        slowSin = table(bin -> sin(bin * half));
        slowCos = table(bin -> cos(bin * half));
        fastSin = table(bin -> sin(bin * half * grid.samples));
        fastCos = table(bin -> cos(bin * half * grid.samples));
    }

    private double[] table(IntToDoubleFunction function) {
        return IntStream.range(0, grid.bins).mapToDouble(function).toArray();
    }

    @Override
    public void find(Measurement measurement, int frame, int subcarrier, double[] beats) {
        spectrum.load(measurement, frame, subcarrier);
        picked = 0;
        for (int l = 0; l < beats.length; l++) {
            updateResidual();
            int point = max(0, spectrum.strongest(binPower, residualPower));
            beats[l] = point * grid.step;
            if (l + 1 < beats.length) {
                project(point);
            }
        }
    }

    private void updateResidual() {
        double[] re = spectrum.bins.re;
        double[] im = spectrum.bins.im;
        for (int l = 0; l < picked; l++) {
            Atom atom = atoms.get(l);
            re = subtract(re, atom.re, atom.atBins, residualRe);
            im = subtract(im, atom.im, atom.atBins, residualIm);
        }
        power(re, im, binPower);
    }

    private static void power(double[] re, double[] im, double[] power) {
        for (int bin = 0; bin < power.length; bin++) {
            power[bin] = re[bin] * re[bin] + im[bin] * im[bin];
        }
    }

    private static double[] subtract(double[] from, double factor, double[] kernel, double[] into) {
        for (int bin = 0; bin < into.length; bin++) {
            into[bin] = from[bin] - factor * kernel[bin];
        }
        return into;
    }

    private double residualPower(int point) {
        double re = spectrum.re(point);
        double im = spectrum.im(point);
        for (int l = 0; l < picked; l++) {
            Atom atom = atoms.get(l);
            double overlap = grid.overlap(point, atom.point);
            re -= atom.re * overlap;
            im -= atom.im * overlap;
        }
        return re * re + im * im;
    }

    /** Adds an atom, extends the Cholesky factor of the atoms' Gram matrix by a row, and solves for all coefficients. */
    private void project(int point) {
        if (atoms.size() == picked) {
            atoms.add(new Atom(picked, grid.bins));
        }
        Atom added = atoms.get(picked);
        double remainder = 1;
        added.orthogonalRe = spectrum.re(point);
        added.orthogonalIm = spectrum.im(point);
        for (int l = 0; l < picked; l++) {
            Atom earlier = atoms.get(l);
            double entry = grid.overlap(point, earlier.point);
            for (int j = 0; j < l; j++) {
                entry -= added.factor[j] * earlier.factor[j];
            }
            entry /= earlier.factor[l];
            added.factor[l] = entry;
            remainder -= entry * entry;
            added.orthogonalRe -= entry * earlier.orthogonalRe;
            added.orthogonalIm -= entry * earlier.orthogonalIm;
        }
        if (remainder < DEPENDENT) {
            return;
        }
        added.point = point;
        added.factor[picked] = sqrt(remainder);
        added.orthogonalRe /= added.factor[picked];
        added.orthogonalIm /= added.factor[picked];
        overlapAtBins(point, added.atBins);
        picked++;
        backSubstitute();
    }

    private void backSubstitute() {
        for (int l = picked - 1; l >= 0; l--) {
            Atom atom = atoms.get(l);
            double re = atom.orthogonalRe;
            double im = atom.orthogonalIm;
            for (int j = l + 1; j < picked; j++) {
                re -= atoms.get(j).factor[l] * atoms.get(j).re;
                im -= atoms.get(j).factor[l] * atoms.get(j).im;
            }
            atom.re = re / atom.factor[l];
            atom.im = im / atom.factor[l];
        }
    }

    private void overlapAtBins(int point, double[] into) {
        double half = point * grid.angle / 2;
        double ownSlowSin = grid.samples * sin(half);
        double ownSlowCos = grid.samples * cos(half);
        double ownFastSin = sin(grid.samples * half);
        double ownFastCos = cos(grid.samples * half);
        for (int bin = 0; bin < into.length; bin++) {
            into[bin] = (fastSin[bin] * ownFastCos - fastCos[bin] * ownFastSin)
                    / (slowSin[bin] * ownSlowCos - slowCos[bin] * ownSlowSin);
        }
        // At the nearest bin the quotient is 0/0, or nearly.
        int nearest = (int) round(point * grid.binsPerPoint);
        into[nearest] = grid.overlapAt(nearest * spectrum.bins.spacing() - 2 * half);
    }

    /** A picked atom with its coefficient, its row of the Cholesky factor and its overlap with each bin. */
    private static final class Atom {
        final double[] factor;
        final double[] atBins;
        int point;
        double re;
        double im;
        double orthogonalRe;
        double orthogonalIm;

        Atom(int index, int bins) {
            factor = new double[index + 1];
            atBins = new double[bins];
        }
    }
}
