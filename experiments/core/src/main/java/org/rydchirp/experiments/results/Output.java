package org.rydchirp.experiments.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ServiceLoader;

/**
 * The last stage: writes results into their folder. Outputs that {@link ServiceLoader} finds, such as the figures and the
 * page of {@code rydchirp-report}, are the default. The tables are on disk before any output runs.
 */
@FunctionalInterface
public interface Output {
    /** Writes files for these results. It is called for each part, and then for the whole. */
    void write(Results results, Path folder) throws IOException;
}
