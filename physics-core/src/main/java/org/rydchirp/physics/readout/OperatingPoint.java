package org.rydchirp.physics.readout;

/** The state of a sensor at one moment, on which a {@link NoiseSource} may depend. Immutable. */
public final class OperatingPoint {
    private final Sensor sensor;
    private final double bias;
    private final double response;

    private OperatingPoint(Sensor sensor, double bias, double response) {
        this.sensor = sensor;
        this.bias = bias;
        this.response = response;
    }

    /** A point with a {@link #bias} in V and a {@link #response} in m. */
    public static OperatingPoint of(Sensor sensor, double bias, double response) {
        return new OperatingPoint(sensor, bias, response);
    }

    /** The cell and its detector. */
    public Sensor sensor() {
        return sensor;
    }

    /** Π in V: the detector's voltage without an echo. */
    public double bias() {
        return bias;
    }

    /**
     * The volts per V/m, that is m, with which a noise field appears at the beat ω in question: √((|H(ω)|² + |H(−ω)|²)/2).
     * It is NaN if the receiver cannot say, and a source that uses it is then refused.
     */
    public double response() {
        return response;
    }
}
