package org.rydchirp.experiments.tasks;

import static java.lang.Math.max;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.files.AtomicFile;
import org.rydchirp.experiments.internal.files.OwnFiles;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.support.Numbers;

/** What an {@link Optimisation} found. Immutable. */
public final class Optimum {
    private final Definition definition;
    private final Table table;
    private final String bound;
    private final Optimisation.Goal goal;
    private final double atStart;
    private final double atBest;
    private final List<String> brokenAtStart;
    private final List<String> stillBroken;

    Optimum(
            Definition definition,
            Table table,
            String bound,
            Optimisation.Goal goal,
            double atStart,
            double atBest,
            List<String> brokenAtStart,
            List<String> stillBroken) {
        this.stillBroken = stillBroken;
        this.definition = definition;
        this.table = table;
        this.bound = bound;
        this.goal = goal;
        this.atStart = atStart;
        this.atBest = atBest;
        this.brokenAtStart = brokenAtStart;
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
        String unit = goal == Optimisation.Goal.RANGE ? "m" : "m/s";
        String ratio = Numbers.rounded(max(atStart / atBest, atBest / atStart), 3);
        return "The mean " + bound + " bound on " + goal.name().toLowerCase(Locale.ROOT) + " goes from "
                + Numbers.withPrefix(atStart, unit) + " to "
                + Numbers.withPrefix(atBest, unit) + ", which is "
                + (ratio.equals("1") ? "no gain." : ratio + (atBest <= atStart ? " times finer." : " times coarser."))
                + (brokenAtStart.isEmpty()
                        ? ""
                        : " The start breaks a design rule (" + String.join("; ", brokenAtStart)
                                + "), so its own figure may not hold.")
                + (stillBroken.isEmpty()
                        ? ""
                        : " The start and the best both break a design rule that no varied key changes ("
                                + String.join("; ", stillBroken) + "); 'design' explains it.");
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
