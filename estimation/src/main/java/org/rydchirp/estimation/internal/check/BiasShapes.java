package org.rydchirp.estimation.internal.check;

import static java.lang.Math.abs;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.bounds.internal.fisher.Information;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/**
 * The shapes that an error in the bias Π takes after whitening: an offset, a gain (Π), a wrong density (Π·ln Π, by
 * Beer's law), a bent response (Π²) and a shift in time (dΠ/dt).
 */
final class BiasShapes {
    /** Π itself, in V. */
    final Capture volts;

    private final List<Capture> shapes;

    BiasShapes(Setup setup) {
        volts = Capture.zeros(setup.layout());
        setup.signalModel().toVolts(volts);
        shapes = Stream.<ToDoubleBiFunction<double[], Integer>>of(
                        (trace, s) -> 1,
                        (trace, s) -> trace[s],
                        (trace, s) -> trace[s] * log(max(Double.MIN_NORMAL, abs(trace[s]))),
                        (trace, s) -> trace[s] * trace[s],
                        (trace, s) -> trace[min(trace.length - 1, s + 1)] - trace[max(0, s - 1)])
                .map(shape -> whitened(setup, volts, shape))
                .toList();
    }

    private static Capture whitened(Setup setup, Capture bias, ToDoubleBiFunction<double[], Integer> shape) {
        Capture volts = Capture.zeros(setup.layout());
        for (int p = 0; p < volts.frames(); p++) {
            for (int m = 0; m < volts.subcarriers(); m++) {
                double[] trace = bias.trace(p, m);
                Arrays.setAll(volts.trace(p, m), s -> shape.applyAsDouble(trace, s));
            }
        }
        Capture whitened = Capture.zeros(setup.layout());
        setup.signalModel().whiten(volts, Capture.zeros(setup.layout()), whitened);
        return whitened;
    }

    /** Whether a trace follows the bias ten times better when it is moved by up to a quarter of a frame. */
    boolean isShiftedIn(Measurement measurement, int frame, int channel) {
        double[] volts = measurement.volts(frame, channel);
        double[] model = this.volts.trace(frame, channel);
        IntToDoubleFunction misfit = shift -> {
            double sum = 0;
            int count = 0;
            for (int s = max(0, -shift);
                    s < min(volts.length, volts.length - shift);
                    s += 1 + volts.length / 1024, count++) {
                sum += pow(volts[s] - model[s + shift], 2);
            }
            return sum / count;
        };
        double inPlace = misfit.applyAsDouble(0);
        return IntStream.rangeClosed(-volts.length / 4, volts.length / 4)
                .mapToDouble(misfit)
                .anyMatch(moved -> 10 * moved < inPlace);
    }

    /** The energy of some residuals that the shapes explain. Their weights are the same in all traces, which sets the bias apart from a spur. */
    double explainedIn(List<Residual> residuals) {
        double[][] gram = new double[shapes.size()][shapes.size()];
        double[] correlation = new double[shapes.size()];
        for (Residual residual : residuals) {
            List<double[]> own = shapes.stream()
                    .map(shape -> residual.fit.residual(shape.trace(residual.frame, residual.channel)))
                    .toList();
            for (int i = 0; i < correlation.length; i++) {
                correlation[i] += Kernels.dot(own.get(i), residual.samples);
                for (int j = 0; j < correlation.length; j++) {
                    gram[i][j] += Kernels.dot(own.get(i), own.get(j));
                }
            }
        }
        return Kernels.dot(Information.step(gram, correlation, 0), correlation);
    }
}
