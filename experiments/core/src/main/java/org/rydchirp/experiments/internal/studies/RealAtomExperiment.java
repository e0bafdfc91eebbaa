package org.rydchirp.experiments.internal.studies;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Table;

/** The paper's schedules and estimators at one echo field, on its ideal atom and on cells whose atoms take their time. */
public final class RealAtomExperiment extends BuiltIn {
    static final String IDEAL = "ideal";
    static final String LABORATORY = "laboratory";
    static final String OPTIMISED = LABORATORY + ", optimised";
    static final List<String> CELLS = List.of(IDEAL, "paper-warm", "fast", LABORATORY);

    /** The schedule that the paper recommends. */
    static final String USUAL = "mc-ed";

    private static final String[] ESTIMATORS = {"joint-ml", "omp", "{id: omp, association: genie}"};
    private static final String LABORATORY_CELL = """
            receiver:
              model: transfer-function
              species: Cs133
              transition: 60D5/2-63P3/2
              cell-temperature: 35 degC
              probe-power: 5 uW
              probe-waist: 150 um
              coupling-power: 500 mW
              coupling-waist: 150 um
              reference-rabi: 15 MHz
            """;

    /** The bounds take seconds, and the findings, the figures and the tables all need them. */
    private final Map<Results, RealAtomFindings> known = Collections.synchronizedMap(new WeakHashMap<>());

    public RealAtomExperiment() {
        super("real-atom", "What a real cell loses against the paper's ideal atom, and what a better design wins back");
    }

    @Override
    public List<Experiment> parts() {
        return List.of(
                schedules(
                        IDEAL,
                        "The paper's atom at rest, taken to follow the beat at once",
                        "receiver: {model: linear}",
                        true),
                schedules(
                        "paper-warm",
                        "The paper's lasers in a vapour at 300 K",
                        "receiver: {model: transfer-function, transit: 100 kHz, vapour: 300 K}",
                        false),
                schedules(
                        "fast",
                        "A test case with a strong coupling laser and a strong reference, whose values belong to no one pair of beams",
                        "receiver: {model: transfer-function, coupling-rabi: 10 MHz, transit: 300 kHz, vapour: 300 K, reference-rabi: 10 MHz}",
                        true),
                schedules(
                        LABORATORY,
                        "Caesium at 35 °C, with 500 mW of coupling light and waists of 150 µm",
                        LABORATORY_CELL,
                        true),
                new Part(
                        "rates",
                        "The laboratory's cell with slower sweeps: OMP, which does not know the atom, against joint-ml, which does",
                        base(LABORATORY_CELL)
                                .withEstimators(ESTIMATORS)
                                .withSweep("waveform.max-rate", 1e12, 2e12, 3e12, 4.65e12),
                        true));
    }

    private static Definition base(String cell) {
        return Definition.parse(cell, "real-atom")
                .with("scene.echo-field", "4 mV/m")
                .with("trials", 40);
    }

    private static Part schedules(String name, String description, String cell, boolean withTrials) {
        Definition definition = base(cell)
                .withEstimators(withTrials ? ESTIMATORS : new String[0])
                .withSweep("waveform.schedule", "sc", "dc", "mc-ud", "mc-ed", "mc-sym");
        return new Part(name, description, definition, false);
    }

    @Override
    public boolean keepsFindings() {
        return true;
    }

    @Override
    public List<Experiment> followUps(Results results) {
        return isWhole(results) ? RealAtomFindings.optimised(results) : List.of();
    }

    /** Nothing can be said of a run that is partial, or whose keys have taken the schedules away. */
    private static boolean isWhole(Results results) {
        return !results.isPartial()
                && CELLS.stream()
                        .map(cell -> Part.in(results, cell))
                        .allMatch(part -> part.sweep().keys().equals(List.of("waveform.schedule"))
                                && usualIn(part).isPresent());
    }

    /** The point of a cell's part that has the usual schedule. */
    static OptionalInt usualIn(Results part) {
        return IntStream.range(0, part.sweep().size())
                .filter(point -> USUAL.equals(part.sweep().coordinates(point).get("waveform.schedule")))
                .findFirst();
    }

    private Optional<RealAtomFindings> of(Results results) {
        return isWhole(results) ? Optional.of(known.computeIfAbsent(results, RealAtomFindings::new)) : Optional.empty();
    }

    @Override
    public List<String> findings(Results results) {
        String lack =
                "The findings need the whole run, with each cell swept over the schedules alone, mc-ed among them.";
        return of(results).map(RealAtomFindings::sentences).orElse(List.of(lack));
    }

    @Override
    public List<Figure> figures(Results results) {
        return of(results).map(RealAtomFindings::figures).orElse(List.of());
    }

    @Override
    public List<Table> tables(Results results) {
        return of(results).map(RealAtomFindings::tables).orElse(List.of());
    }
}
