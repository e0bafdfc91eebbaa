package org.rydchirp.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicBoolean;
import org.rydchirp.experiments.internal.files.AtomicFile;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Output;
import org.rydchirp.experiments.results.Results;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a run's figures and its {@code report.html}. A PNG that cannot be drawn costs nothing else. */
public final class ReportOutput implements Output {
    private static final Logger LOG = LoggerFactory.getLogger(ReportOutput.class);

    private final AtomicBoolean warned = new AtomicBoolean();

    /** For {@link ServiceLoader}, and for direct use. */
    public ReportOutput() {}

    @Override
    public void write(Results results, Path folder) throws IOException {
        for (Figure figure : results.figures()) {
            Plots.write(figure, folder.resolve(figure.name() + ".tex"));
        }
        AtomicFile.write(folder.resolve("report.html"), Page.of(results));
        for (Figure figure : results.figures()) {
            Path file = folder.resolve(figure.name() + ".png");
            try {
                Plots.write(figure, file);
            } catch (IllegalStateException e) {
                Files.deleteIfExists(file);
                if (!warned.getAndSet(true)) {
                    LOG.warn("{} The tables, the .tex figures and report.html are complete.", e.getMessage());
                }
            }
        }
    }
}
