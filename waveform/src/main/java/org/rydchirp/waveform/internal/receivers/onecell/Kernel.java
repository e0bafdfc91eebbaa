package org.rydchirp.waveform.internal.receivers.onecell;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TableStore;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * What one cell makes of a burst, in terms of Im ρ12: its value under the reference alone, its covariance under a white
 * field, and its response to a weak copy of the chirp at each offset. It depends on neither targets nor noise. Immutable.
 *
 * <p>A field ε·exp(j(c̃·(t − τ_l)² + f·t)) in one frame adds Re(ε·exp(j·f·t_s)·T_s(f)) to Im ρ12 at a sample's time t_s. The
 * response T is smooth in the offset f, and is held in evenly spaced rows. A row's columns are the frame's own samples,
 * and then those of the next frame that still remember it.
 */
final class Kernel {
    /** Rows lie at least so many times closer than the kernel's length resolves, which makes cubic interpolation good to 0.3 %. */
    private static final double OVERSAMPLING = 2.5;

    final Waveform waveform;

    /** The length in nodes, and the number of samples before one whose noise is correlated with its own. */
    final int reach;

    final int band;
    final int columns;

    /** The length of the FFT over nodes whose bins are the rows. */
    final int size;

    /** Between rows, in rad/s. */
    final double spacing;

    /** Rows run from minus this index to plus it. */
    final int lastRow;

    /** The reach; for each frame Im ρ12, then for each the covariance; and then each frame's rows. */
    final float[][] arrays;

    private Kernel(BurstGrid grid, int reach, @Nullable Supplier<float[][]> stored) {
        this.reach = reach;
        waveform = grid.setup.waveform();
        band = min(waveform.samples() - 1, (reach - 1) / grid.perSample);
        columns = waveform.samples()
                + max(0, min(waveform.samples(), (reach - grid.zero + grid.perSample - 1) / grid.perSample));
        int power = Integer.highestOneBit((int) (OVERSAMPLING * reach));
        size = power + power / 2 >= OVERSAMPLING * reach ? power + power / 2 : 2 * power;
        spacing = 2 * PI / (size * grid.step);
        lastRow = (int) ceil((abs(waveform.subcarrierOffset(0)) + KernelPlan.band(grid.setup)) / spacing) + 2;
        arrays = stored != null ? stored.get() : new float[1 + waveform.frames() * (2 * lastRow + 3)][];
    }

    /** One whose arrays are still to be made. */
    static Kernel empty(BurstGrid grid, int reach) {
        Kernel kernel = new Kernel(grid, reach, null);
        kernel.arrays[0] = new float[] {reach};
        return kernel;
    }

    static Kernel of(Setup setup) {
        TableStore store = setup.receiver().tables();
        String identity = KernelPlan.identity(setup);
        return store.shared(Kernel.class, identity, () -> {
            KernelPlan plan = KernelPlan.of(setup);
            float[][] arrays = store.lasting(identity, () -> new KernelMaker(plan, store).make().arrays);
            return new Kernel(plan.grid, (int) arrays[0][0], () -> arrays);
        });
    }

    /** The memory that its arrays take. */
    double bytes() {
        return 4.0 * waveform.frames() * (waveform.samples() * (band + 2.0) + (2.0 * lastRow + 1) * 2 * columns);
    }

    /** Allocates one frame's arrays. */
    void begin(int frame) {
        arrays[1 + frame] = new float[waveform.samples()];
        arrays[1 + waveform.frames() + frame] = new float[waveform.samples() * (band + 1)];
        for (int row = -lastRow; row <= lastRow; row++) {
            arrays[index(frame, row)] = new float[2 * columns];
        }
    }

    /** Im ρ12 at each sample. */
    float[] absorption(int frame) {
        return arrays[1 + frame];
    }

    /**
     * At (band + 1)·s + d, the covariance of samples s and s − d, when each part of Ω has white noise with a density of
     * 1 (rad/s)²/Hz.
     */
    float[] covariance(int frame) {
        return arrays[1 + waveform.frames() + frame];
    }

    /** T in s/rad at the offset row·{@link #spacing}, with each column's real part before its imaginary part. */
    float[] row(int frame, int row) {
        return arrays[index(frame, row)];
    }

    private int index(int frame, int row) {
        return 1 + 2 * waveform.frames() + frame * (2 * lastRow + 1) + lastRow + row;
    }

    /** An offset in rad/s as a fractional row that has two more on each side. */
    double place(double offset) {
        return max(2 - lastRow, min(lastRow - 2, offset / spacing));
    }
}
