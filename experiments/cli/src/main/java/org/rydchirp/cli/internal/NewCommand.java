package org.rydchirp.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.tasks.Starters;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "new",
        description = "Write a folder with a working estimator, receiver or experiment to start from.",
        footer = "  rydchirp new python-estimator mine")
final class NewCommand implements Action {
    @Parameters(
            index = "0",
            paramLabel = "KIND",
            description = "estimator (in Java), python-estimator, octave-estimator, receiver or experiment.")
    String kind = "";

    @Parameters(
            index = "1",
            paramLabel = "NAME",
            description = "Its name, and that of the folder: lower-case letters, digits and hyphens.")
    String name = "";

    @Override
    public int run(Catalog catalog) throws IOException {
        System.out.print(Starters.write(kind, Path.of(name), catalog));
        return 0;
    }
}
