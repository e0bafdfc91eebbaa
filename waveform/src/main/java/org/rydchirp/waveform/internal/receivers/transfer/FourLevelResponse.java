package org.rydchirp.waveform.internal.receivers.transfer;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.hipparchus.complex.Complex;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.internal.noise.CellPoint;
import org.rydchirp.waveform.internal.receivers.Identities;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Receiver;

/** The four-level ladder's response in volts, from its {@link ResponseTable}, with the sensor's own noise. */
final class FourLevelResponse implements CellResponse {
    private final Receiver receiver;
    private final Sensor sensor;
    private final ResponseTable table;

    FourLevelResponse(Receiver receiver) {
        this.receiver = receiver;
        sensor = receiver.sensor();
        table = ResponseTable.of(receiver);
    }

    @Override
    public String identity() {
        return Identities.ofAtoms(receiver) + Identities.of(sensor.opticalDepthScale());
    }

    /** The resonances are at least as wide as this, and wider still where the lasers broaden them. */
    @Override
    public double width() {
        double relaxation = sensor.ladder().transit() + sensor.ladder().dephasing();
        return max(0.08 * Constants.MEGAHERTZ, min(0.3 * Constants.MEGAHERTZ, relaxation));
    }

    @Override
    public void prepare(Interval detunings, double beat) {
        table.fill(detunings, beat, receiver.tables());
    }

    @Override
    public List<CellPoint> steady(double[] detunings) {
        DoubleFunction<Complex> steady = table.steady();
        List<CellPoint> points = new ArrayList<>(detunings.length);
        for (double detuning : detunings) {
            Complex both = steady.apply(detuning);
            double bias = sensor.voltage(both.getReal());
            double slope = -sensor.opticalDepthScale() * bias * both.getImaginary() / receiver.referenceRabi();
            points.add(new CellPoint(bias, sensor.rabiPerField() * slope, 0, sensor.noiseDensity(bias, slope)));
        }
        return points;
    }

    @Override
    public DoubleFunction<List<CellPoint>> along(double[] detunings) {
        List<CellPoint> steady = steady(detunings);
        double opticalDepth = sensor.opticalDepthScale();
        return beat -> {
            DoubleFunction<Complex> above = table.swing(beat);
            DoubleFunction<Complex> below = table.swing(-beat);
            List<CellPoint> points = new ArrayList<>(detunings.length);
            for (int i = 0; i < detunings.length; i++) {
                Complex swing = above.apply(detunings[i]);
                double bias = steady.get(i).bias();
                double perSwing = -opticalDepth * bias * sensor.rabiPerField();
                // The blackbody's field reaches the voltage at both signs of the beat.
                double slope = opticalDepth * bias * sqrt((power(swing) + power(below.apply(detunings[i]))) / 2);
                points.add(new CellPoint(
                        bias,
                        perSwing * swing.getReal(),
                        perSwing * swing.getImaginary(),
                        sensor.noiseDensity(bias, slope)));
            }
            return points;
        };
    }

    private static double power(Complex value) {
        return value.getReal() * value.getReal() + value.getImaginary() * value.getImaginary();
    }

    @Override
    public Optional<Dynamics> dynamics() {
        return Optional.of(new FourLevelDynamics(receiver));
    }
}
