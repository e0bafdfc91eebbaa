package org.rydchirp.spark.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.waveform.sensing.Setup;

/** Answers the range that its file holds. */
public final class ReadingProvider implements EstimatorProvider {
    private static final Option<Path> FILE = Option.file("file", "range.txt", "holds a range in m");

    @Override
    public String id() {
        return "reading";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FILE);
    }

    @Override
    public Supplier<Estimator> prepare(Setup setup, Options options) {
        try {
            double range = Double.parseDouble(Files.readString(options.get(FILE)));
            return () -> measurement ->
                    Estimates.of(List.of(Estimate.of(range, 1))).withWarning("Read from " + options.get(FILE));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
