package org.rydchirp.estimation.rangedoppler;

import java.util.List;
import java.util.function.Supplier;
import org.rydchirp.estimation.internal.check.Cause;
import org.rydchirp.estimation.internal.check.CheckedEstimator;
import org.rydchirp.estimation.internal.check.FitCheck;
import org.rydchirp.estimation.internal.windowed.MapPeaks;
import org.rydchirp.estimation.internal.windowed.WindowedBurst;
import org.rydchirp.estimation.likelihood.JointMlProvider;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.waveform.sensing.Setup;

/**
 * {@code range-doppler}: a Hann window and an FFT along the samples and along the frames of each chirp rate. The rates' maps
 * are summed in power at each range and velocity. Its peaks are held against the floor around them (CFAR), and interpolated.
 */
public final class RangeDopplerProvider implements EstimatorProvider {
    /** About the chance that noise alone adds a target to a capture, when the number of targets is unknown. */
    public static final Option<Double> FALSE_ALARM = JointMlProvider.FALSE_ALARM;

    /** The most targets to report, when their number is unknown. */
    public static final Option<Integer> MAX_TARGETS = JointMlProvider.MAX_TARGETS;

    /** For {@link java.util.ServiceLoader}, and for direct use. */
    public RangeDopplerProvider() {}

    @Override
    public String id() {
        return "range-doppler";
    }

    @Override
    public String description() {
        return "Windowed FFTs, CFAR and peak interpolation: the classical baseline";
    }

    @Override
    public boolean serves(Setup setup) {
        return setup.signalModel().structure().envelope().isPresent();
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FALSE_ALARM, MAX_TARGETS);
    }

    @Override
    public Supplier<Estimator> prepare(Setup setup, Options options) {
        MapPeaks.obstacle(setup).ifPresent(reason -> {
            throw new UnsupportedSetupException(reason);
        });
        int most = options.get(MAX_TARGETS);
        FitCheck check = new FitCheck(setup, FitCheck.ROUGH);
        return () -> {
            WindowedBurst burst = new WindowedBurst(setup);
            MapPeaks peaks = new MapPeaks(burst, options.get(FALSE_ALARM));
            return (CheckedEstimator) measurement -> {
                burst.load(measurement);
                return Cause.leading(check.checked(measurement, peaks.answer(most)));
            };
        };
    }
}
