package org.rydchirp.estimation.tones;

import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import java.util.Arrays;

/**
 * Algorithm 1 without its dictionary. Atoms have real {@link Overlaps} D, so the residual's correlation is the trace's
 * less Σ c_l·D(θ − θ_l), and the projection is a small real system.
 */
final class Omp extends GridSearch {
    /** An atom whose squared distance from the span of the earlier ones is below this adds nothing. */
    private static final double DEPENDENT = 1e-13;

    private final Overlaps overlaps;

    private Atom[] atoms = new Atom[0];
    private int picked;

    Omp(Grid grid, Overlaps overlaps) {
        super(grid);
        this.overlaps = overlaps;
    }

    @Override
    void pick(double[] beats) {
        atoms = new Atom[beats.length];
        picked = 0;
        for (int l = 0; l < beats.length; l++) {
            int point = max(0, strongest());
            beats[l] = point * grid.step;
            if (l + 1 < beats.length) {
                project(point);
            }
        }
    }

    @Override
    void margins(double[] into) {
        Arrays.fill(into, 0);
        for (int l = 0; l < picked; l++) {
            Atom atom = atoms[l];
            atom.overlap.addCeilings(sqrt(atom.re * atom.re + atom.im * atom.im), into);
        }
    }

    @Override
    double binPower(int bin) {
        double re = spectrum.bins.re[bin];
        double im = spectrum.bins.im[bin];
        for (int l = 0; l < picked; l++) {
            double overlap = atoms[l].overlap.withBin(bin);
            re -= atoms[l].re * overlap;
            im -= atoms[l].im * overlap;
        }
        return re * re + im * im;
    }

    @Override
    double pointPower(int point) {
        double re = spectrum.re(point);
        double im = spectrum.im(point);
        for (int l = 0; l < picked; l++) {
            double overlap = atoms[l].overlap.withPoint(point);
            re -= atoms[l].re * overlap;
            im -= atoms[l].im * overlap;
        }
        return re * re + im * im;
    }

    /** Adds an atom, extends the Cholesky factor of the atoms' Gram matrix by a row, and solves for all coefficients. */
    private void project(int point) {
        Atom added = new Atom(overlaps.new Row(point), picked);
        double remainder = 1;
        added.orthogonalRe = spectrum.re(point);
        added.orthogonalIm = spectrum.im(point);
        for (int l = 0; l < picked; l++) {
            Atom earlier = atoms[l];
            double entry = earlier.overlap.withPoint(point);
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
        added.factor[picked] = sqrt(remainder);
        added.orthogonalRe /= added.factor[picked];
        added.orthogonalIm /= added.factor[picked];
        atoms[picked++] = added;
        backSubstitute();
    }

    private void backSubstitute() {
        for (int l = picked - 1; l >= 0; l--) {
            Atom atom = atoms[l];
            double re = atom.orthogonalRe;
            double im = atom.orthogonalIm;
            for (int j = l + 1; j < picked; j++) {
                re -= atoms[j].factor[l] * atoms[j].re;
                im -= atoms[j].factor[l] * atoms[j].im;
            }
            atom.re = re / atom.factor[l];
            atom.im = im / atom.factor[l];
        }
    }

    /** A picked atom with its coefficient and its row of the Cholesky factor. */
    private static final class Atom {
        final Overlaps.Row overlap;
        final double[] factor;
        double re;
        double im;
        double orthogonalRe;
        double orthogonalIm;

        Atom(Overlaps.Row overlap, int index) {
            this.overlap = overlap;
            factor = new double[index + 1];
        }
    }
}
