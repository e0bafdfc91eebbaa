package org.rydchirp.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.rydchirp.estimation.likelihood.CoherentMlProvider;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TableStore;
import org.rydchirp.waveform.sensing.TrialRandom;

/** What the receivers whose atoms take their time cost, in CPU time summed over all cores. */
final class Receivers {
    private static final String FAST = "receiver: {coupling-rabi: 10 MHz, transit: 300 kHz, vapour: 300 K, ";
    private static final Definition FILTER =
            Definition.parse(FAST + "model: transfer-function, reference-rabi: 10 MHz}", "");
    private static final Definition ONE_CELL = Definition.parse(
            FAST
                    + "model: one-cell}\nwaveform: {schedule: mc-sym, frames: 4, frame: 25.6 us}\nscene: {echo-field: 2 mV/m}",
            "");

    private Receivers() {}

    /** With the CPU time of the NumPy baseline's trial, in ms. */
    static void measure(double baseline) {
        Map<String, IntSupplier> cases = new LinkedHashMap<>();
        for (String estimator : List.of("omp", "joint-ml", "coherent-ml")) {
            for (String model : List.of("linear", "transfer-function")) {
                cases.put(
                        model + " trial with " + estimator,
                        Meter.trials(FILTER.with("receiver.model", model).withEstimators(estimator), 10));
            }
        }
        cases.put("one-cell trial", Meter.trials(ONE_CELL, 10));
        Setup integrated = setup(ONE_CELL.with("receiver.model", "one-cell-nonlinear"));
        UniformRandomProvider random = TrialRandom.of(1, 0).stream("noise");
        Simulator simulator = Simulator.of(integrated);
        cases.put(
                "nonlinear pass",
                Meter.units(1, () -> simulator.capture(Scene.random(3, integrated.region(), 20, 0, random), random)));
        cases.values().forEach(Meter::warmUp);
        cases.put("tables of the fast cell", afresh(FILTER));
        cases.put(
                "tables of the paper's lasers at 300 K",
                afresh(FILTER.with("receiver.coupling-rabi", "1 MHz")
                        .with("receiver.transit", "100 kHz")
                        .with("receiver.reference-rabi", "4 MHz")));
        cases.put("kernel", afresh(ONE_CELL));
        Map<String, List<Double>> times = new LinkedHashMap<>();
        for (int round = 0; round < Meter.ROUNDS; round++) {
            System.err.println("Round " + (round + 1) + " of " + Meter.ROUNDS);
            cases.forEach((name, work) ->
                    times.computeIfAbsent(name, key -> new ArrayList<>()).add(Meter.milliseconds(work)));
        }
        Meter.print(
                List.of("case", "CPU ms", "baseline CPU ms", "baseline trials"),
                times.entrySet().stream()
                        .map(entry -> Meter.row(
                                entry.getKey(),
                                Meter.median(entry.getValue()),
                                baseline,
                                Meter.median(entry.getValue()) / baseline))
                        .toList());
    }

    private static Setup setup(Definition definition) {
        return Run.of(definition).sweep().point(0).setup();
    }

    /** All that is made before a first trial, with an empty store. */
    private static IntSupplier afresh(Definition definition) {
        Setup known = setup(definition);
        return Meter.units(1, () -> {
            Setup setup = known.withReceiver(known.receiver().withTables(new TableStore()));
            return List.of(setup.signalModel().synthesiser(), new CoherentMlProvider().create(setup));
        });
    }
}
