package org.rydchirp.experiments.internal.studies;

import java.util.List;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Table;

/** AFDM through one warm cell and one photodetector, on a burst of four short frames. */
public final class OneCellExperiment extends BuiltIn {
    static final String FIELDS = "echo-field";
    static final String CELLS = "separate-cells";
    static final String SYMBOLS = "symbols";
    static final String PAPER = "paper-lasers";

    private static final String SETUP = """
            receiver: {model: one-cell, coupling-rabi: 10 MHz, transit: 300 kHz, vapour: 300 K}
            waveform: {schedule: mc-sym, frames: 4, frame: 25.6 us}
            scene: {echo-field: 2 mV/m}
            trials: 100
            """;

    public OneCellExperiment() {
        super("one-cell", "All subcarriers through one cell and one photodetector, as a laboratory would build it");
    }

    @Override
    public List<Experiment> parts() {
        Definition base = Definition.parse(SETUP, name());
        return List.of(
                new Part(
                        FIELDS,
                        "The error against the echo's field, with every capture integrated in full",
                        base.with("receiver.model", "one-cell-nonlinear")
                                .with("trials", 20)
                                .with("sweep.scene.echo-field", "[1 mV/m, 2 mV/m, 6 mV/m, 20 mV/m, 60 mV/m, 200 mV/m]"),
                        true),
                new Part(
                        CELLS,
                        "One cell against a cell for each subcarrier, at a rate slow enough for transfer-function to hold",
                        base.with("waveform.max-rate", 1e12)
                                .withSweep("receiver.model", "one-cell", "transfer-function"),
                        false),
                new Part(
                        SYMBOLS,
                        "Symbols that keep the envelope flat against random data",
                        base.withSweep("waveform.symbols", "chirp", "qpsk"),
                        false),
                new Part(
                        PAPER,
                        "The paper's own lasers in a vapour at 300 K",
                        base.with("receiver.coupling-rabi", "1 MHz")
                                .with("receiver.transit", "100 kHz")
                                .withEstimators(),
                        false));
    }

    @Override
    public boolean keepsFindings() {
        return true;
    }

    @Override
    public List<String> findings(Results results) {
        return results.isPartial() ? List.of("The findings need the whole run.") : OneCellFindings.sentences(results);
    }

    @Override
    public List<Figure> figures(Results results) {
        return results.isPartial() ? List.of() : OneCellFindings.traces(Part.firstPoint(results, FIELDS));
    }

    @Override
    public List<Table> tables(Results results) {
        return results.isPartial() ? List.of() : List.of(OneCellFindings.table(results));
    }
}
