package org.rydchirp.experiments.tasks;

import java.io.IOException;
import java.nio.file.Path;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.files.AtomicFile;
import org.rydchirp.experiments.internal.files.OwnFiles;
import org.rydchirp.experiments.results.Table;

/** What an {@link Optimisation} found. Immutable. */
public final class Optimum {
    private final Definition definition;
    private final Table table;
    private final double atStart;
    private final double atBest;
    private final String summary;

    Optimum(Definition definition, Table table, double atStart, double atBest, String summary) {
        this.definition = definition;
        this.table = table;
        this.atStart = atStart;
        this.atBest = atBest;
        this.summary = summary;
    }

    /** The definition with the best values, and with the echo field at which they were compared. */
    public Definition definition() {
        return definition;
    }

    /** Each varied key with its value at the start and its best one, in SI or Hz. */
    public Table table() {
        return table;
    }

    /** The mean bound at the start, in m or m/s. */
    public double startBound() {
        return atStart;
    }

    /** The mean bound with the best values, in m or m/s. */
    public double bestBound() {
        return atBest;
    }

    /** What it has gained, in a sentence or two. */
    public String summary() {
        return summary;
    }

    /**
     * Checks, before a search, that {@link #write} would take a file.
     *
     * @throws IllegalArgumentException if the file exists, and is not an earlier optimum
     */
    public static void checkFile(Path file) throws IOException {
        OwnFiles.require(file, "an optimum", start -> start.matches("(?s)# The mean \\S+ bound on \\w+ goes from .*"));
    }

    /** Writes the definition as YAML, whole or not at all; see {@link #checkFile}. */
    public void write(Path file) throws IOException {
        checkFile(file);
        AtomicFile.write(file, "# " + summary() + "\n" + definition.toYaml());
    }
}
