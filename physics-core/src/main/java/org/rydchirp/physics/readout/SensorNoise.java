package org.rydchirp.physics.readout;

import static java.lang.Math.pow;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.rydchirp.physics.internal.support.Constants;

/**
 * One term of a {@link Sensor}'s own noise. Every receiver and every sensitivity takes these from here.
 *
 * @param atPoint the density in V²/Hz, which depends on the beat only through the point's response
 */
record SensorNoise(String name, ToDoubleFunction<OperatingPoint> atPoint) implements NoiseSource {
    /** Eq. (23). */
    static final SensorNoise SHOT =
            new SensorNoise("shot", at -> Constants.CHARGE * at.sensor().load() * at.bias());

    /** Eq. (24). */
    static final SensorNoise BLACKBODY = new SensorNoise(
            "blackbody", at -> at.response() * at.response() * at.sensor().blackbodyField());

    static final SensorNoise ELECTRONIC =
            new SensorNoise("electronic", at -> pow(at.sensor().electronicNoise(), 2));

    static final List<NoiseSource> ALL = List.of(SHOT, BLACKBODY, ELECTRONIC);

    /** σ² in V²/Hz, Eq. (25) plus the electronic noise. */
    static double total(OperatingPoint at) {
        return SHOT.density(0, at) + BLACKBODY.density(0, at) + ELECTRONIC.density(0, at);
    }

    @Override
    public double density(double beat, OperatingPoint point) {
        return atPoint.applyAsDouble(point);
    }
}
