package org.rydchirp.waveform.sensing;

import java.util.function.DoubleSupplier;

/**
 * Makes the traces of scenes for one {@link SignalModel}. One thread uses it at a time, so it may keep scratch arrays. All
 * of its randomness must come from {@code gaussian}, which gives independent values of mean 0 and variance 1. To
 * serve targets with further parameters, it simulates each as {@link Setup#asSeen} gives it.
 */
public interface Synthesiser {
    /** Overwrites a capture with a scene's voltages. */
    void voltages(Scene scene, DoubleSupplier gaussian, Capture into);

    /** Overwrites a capture with what whitening those voltages would give, up to rounding. */
    void whitened(Scene scene, DoubleSupplier gaussian, Capture into);
}
