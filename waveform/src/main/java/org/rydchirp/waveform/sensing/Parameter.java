package org.rydchirp.waveform.sensing;

/**
 * A property of targets beyond their range and velocity, such as an acceleration. It says how it shifts an echo in each frame and
 * at each element, which is enough for every receiver to simulate it, for the {@code coherent} and {@code exact} bounds to
 * include it, and for the likelihood estimators to find it. To install one, make it a public class with a public constructor without
 * arguments, and name it in {@code META-INF/services/org.rydchirp.waveform.sensing.Parameter}. It is immutable.
 */
public interface Parameter {
    /** The word for it in keys and columns: lower-case letters and digits. {@code scene.NAME} gives its interval, and puts it to use. */
    String name();

    /** The unit of its values, such as {@code m/s^2}; or nothing. */
    String unit();

    /**
     * How a target differs, in the middle of a frame and as one element sees it, from one that has only its range and its
     * velocity. The shift must be a smooth function of the target's {@link Target#value values}, its range and its velocity,
     * and must not depend on its phase or its SNR. Several threads call this at once.
     */
    Shift shift(Setup setup, Target target, int frame, int element);
}
