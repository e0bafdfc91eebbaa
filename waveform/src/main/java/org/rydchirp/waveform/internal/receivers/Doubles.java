package org.rydchirp.waveform.internal.receivers;

import java.util.Arrays;
import java.util.function.Supplier;
import org.rydchirp.waveform.sensing.TableStore;

/** Keeps doubles in a store of floats, bit for bit, so that no result depends on whether a table was made or read. */
public final class Doubles {
    /** A float holds any whole number of so many bits, and three of them hold a double's 64. */
    private static final int BITS = 22;

    private Doubles() {}

    /** As {@link TableStore#lasting}. */
    public static double[] lasting(TableStore store, String identity, Supplier<double[]> maker) {
        float[][] parts = store.lasting(identity, () -> split(maker.get()));
        double[] values = new double[parts[0].length];
        Arrays.setAll(
                values,
                i -> Double.longBitsToDouble(
                        (long) parts[0][i] | ((long) parts[1][i] << BITS) | ((long) parts[2][i] << (2 * BITS))));
        return values;
    }

    private static float[][] split(double[] values) {
        float[][] parts = new float[3][values.length];
        for (int part = 0; part < parts.length; part++) {
            for (int i = 0; i < values.length; i++) {
                parts[part][i] = (float) ((Double.doubleToLongBits(values[i]) >>> (part * BITS)) & ((1L << BITS) - 1));
            }
        }
        return parts;
    }
}
