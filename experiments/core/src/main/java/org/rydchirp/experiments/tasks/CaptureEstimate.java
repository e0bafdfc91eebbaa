package org.rydchirp.experiments.tasks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.text.Numbers;
import org.rydchirp.waveform.sensing.Measurement;

/** What was found in one capture. */
public final class CaptureEstimate {
    private final Path file;
    private final Measurement measurement;
    private final Estimates estimates;
    private final String failure;

    CaptureEstimate(Path file, Measurement measurement, Estimates estimates, String failure) {
        this.file = file;
        this.measurement = measurement;
        this.estimates = estimates;
        this.failure = failure;
    }

    /** The whitened capture, with its setup. */
    public Measurement measurement() {
        return measurement;
    }

    /** The targets; none if the estimator failed. */
    public Estimates estimates() {
        return estimates;
    }

    /** What the estimator threw, or what makes its answer invalid. */
    public Optional<String> failure() {
        return Optional.of(failure).filter(text -> !text.isEmpty());
    }

    /** A row per target, nearest first. */
    public Table table() {
        List<Estimate> targets = estimates.targets();
        return Table.of(
                "estimates",
                List.of("file", "target", "range_m", "velocity_mps", "range_sd_m", "velocity_sd_mps", "snr_db"),
                IntStream.range(0, targets.size())
                        .mapToObj(k -> {
                            Estimate target = targets.get(k);
                            return List.<Object>of(
                                    file.toString(),
                                    k + 1,
                                    target.range(),
                                    target.velocity(),
                                    brief(target.rangeSd()),
                                    brief(target.velocitySd()),
                                    brief(target.snr()));
                        })
                        .toList());
    }

    private static double brief(OptionalDouble value) {
        return value.isPresent() && Double.isFinite(value.getAsDouble())
                ? Double.parseDouble(Numbers.brief(value.getAsDouble()))
                : value.orElse(Double.NaN);
    }
}
