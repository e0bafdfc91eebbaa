package org.rydchirp.bounds;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rydchirp.bounds.internal.fisher.Information;
import org.rydchirp.bounds.internal.fisher.TraceFisher;
import org.rydchirp.bounds.internal.fisher.TraceGram;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;

/**
 * The paper's Fisher matrix in full, for study. It has K·N·P rows of phases; {@link Bounds#EXACT} gives the same bound
 * without building it.
 */
public final class Fisher {
    private Fisher() {}

    /**
     * Eqs. (55) and (56). The parameters are K delays in s, K Doppler shifts in rad/s, K values of each further parameter, the common scale of the
     * amplitudes, and then the K phases at mid-frame in rad of each trace in turn, frame by frame.
     */
    public static DMatrixRMaj matrix(Setup setup, Scene scene) {
        int count = scene.targets().size();
        int subcarriers = setup.waveform().subcarriers();
        TraceFisher trace = new TraceFisher(setup, TraceGram.maker(setup, false), scene);
        int scale = trace.unknowns();
        int size = scale + 1 + count * setup.waveform().traces();
        DMatrixRMaj fisher = new DMatrixRMaj(size, size);
        for (int index = 0; index < setup.waveform().traces(); index++) {
            trace.fill(index / subcarriers, index % subcarriers);
            for (int i = 0; i <= scale + count; i++) {
                for (int j = 0; j <= scale + count; j++) {
                    fisher.add(
                            i <= scale ? i : i + index * count,
                            j <= scale ? j : j + index * count,
                            trace.slope(i) * trace.slope(j) * trace.matrix[trace.row(i)][trace.row(j)]);
                }
            }
        }
        return fisher;
    }

    /**
     * Eq. (57): the information on the first parameters, when all others are unknown too.
     *
     * @param fisher a symmetric matrix, which is not changed
     * @param kept how many leading parameters are of interest
     */
    public static DMatrixRMaj schurComplement(DMatrixRMaj fisher, int kept) {
        int size = fisher.numRows;
        Require.check(kept >= 1 && kept < size, "The number of parameters kept", kept, "", "from 1 to " + (size - 1));
        DMatrixRMaj interest = CommonOps_DDRM.extract(fisher, 0, kept, 0, kept);
        DMatrixRMaj cross = CommonOps_DDRM.extract(fisher, kept, size, 0, kept);
        DMatrixRMaj nuisance = CommonOps_DDRM.extract(fisher, kept, size, kept, size);
        double[] scale = Information.scales(nuisance);
        CommonOps_DDRM.multRows(scale, nuisance);
        CommonOps_DDRM.multCols(nuisance, scale);
        CommonOps_DDRM.multRows(scale, cross);
        DMatrixRMaj inverse = new DMatrixRMaj(size - kept, size - kept);
        CommonOps_DDRM.pinv(nuisance, inverse);
        CommonOps_DDRM.multAddTransA(-1, cross, CommonOps_DDRM.mult(inverse, cross, null), interest);
        return interest;
    }

    /** The diagonal of a Fisher matrix's inverse; infinite for each parameter that a singular matrix leaves open. */
    public static double[] variances(DMatrixRMaj fisher) {
        return Information.variances(fisher.get2DData());
    }
}
