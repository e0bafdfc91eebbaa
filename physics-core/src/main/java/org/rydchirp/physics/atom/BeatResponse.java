package org.rydchirp.physics.atom;

import static java.lang.Math.hypot;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rydchirp.physics.internal.values.Require;

/**
 * How well atoms at rest follow a beat. A weak echo at an offset ω from the reference adds (ε/2)·exp(jωt) to H34/ħ; the
 * response is the first-order swing of Im ρ12, over its value as ω → 0. Immutable.
 */
public final class BeatResponse {
    private static final int N = Liouvillian.SIZE;

    private final DMatrixRMaj system = new DMatrixRMaj(2 * N, 2 * N);
    private final DMatrixRMaj drive = new DMatrixRMaj(2 * N, 1);
    private final double fastest;
    private final double still;

    BeatResponse(Liouvillian generator) {
        // With ρ = ρ0 + Re(z·exp(jωt)): (L − jω)·z = −(L_re − j·L_im)·ρ0, as a real system.
        fastest = generator.fastestRate();
        CommonOps_DDRM.insert(generator.withTrace(fastest), system, 0, 0);
        CommonOps_DDRM.insert(generator.withTrace(fastest), system, N, N);
        DMatrixRMaj steady = generator.steadyState();
        CommonOps_DDRM.insert(
                CommonOps_DDRM.mult(new Liouvillian().field(-1, 0, 0).withTrace(0), steady, null), drive, 0, 0);
        CommonOps_DDRM.insert(
                CommonOps_DDRM.mult(new Liouvillian().field(0, 1, 0).withTrace(0), steady, null), drive, N, 0);
        still = swing(0);
        if (!(still > 0)) {
            throw new IllegalArgumentException(
                    "A weak echo does not change the probe to first order here. Give a reference Rabi frequency and a coupling laser above 0.");
        }
    }

    private double swing(double offset) {
        DMatrixRMaj shifted = system.copy();
        for (int i = 1; i < N; i++) {
            shifted.set(i, N + i, offset);
            shifted.set(N + i, i, -offset);
        }
        DMatrixRMaj z = Liouvillian.solve(shifted, drive);
        return hypot(z.get(Liouvillian.PROBE_IM), z.get(N + Liouvillian.PROBE_IM));
    }

    /** The response at an offset in rad/s, of either sign; 1 at 0. */
    public double gain(double offset) {
        return swing(Require.finite("The echo's offset", offset, "rad/s")) / still;
    }

    /** The smallest offset of either sign, in rad/s, at which the response falls to 1/√2. */
    public double bandwidth() {
        double low = 0;
        double high = 1e-9 * fastest;
        while (passes(high)) {
            low = high;
            high *= 1.25;
        }
        while (high - low > 1e-7 * high) {
            double middle = (low + high) / 2;
            if (passes(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private boolean passes(double offset) {
        return min(gain(offset), gain(-offset)) > sqrt(0.5);
    }
}
