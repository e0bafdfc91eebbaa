package org.rydchirp.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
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
    static void measure(double baseline) throws Exception {
        Map<String, Callable<Double>> cases = new LinkedHashMap<>();
        for (String estimator : List.of("omp", "joint-ml", "coherent-ml")) {
            for (String model : List.of("linear", "transfer-function")) {
                Definition definition = FILTER.with("receiver.model", model).withEstimators(estimator);
                cases.put(model + " trial with " + estimator, Meter.warmedUp(Meter.trials(definition, 10)));
            }
        }
        cases.put("one-cell trial", Meter.warmedUp(Meter.trials(ONE_CELL, 10)));
        Setup integrated = setup(ONE_CELL.with("receiver.model", "one-cell-nonlinear"));
        UniformRandomProvider random = TrialRandom.of(1, 0).stream("noise");
        Simulator simulator = Simulator.of(integrated);
        Supplier<?> pass = () -> simulator.capture(Scene.random(3, integrated.region(), 20, 0, random), random);
        cases.put("nonlinear pass", Meter.warmedUp(Meter.units(1, pass)));
        cases.put("tables of the fast cell", afresh(FILTER));
        Definition slow = FILTER.with("receiver.coupling-rabi", "1 MHz").with("receiver.transit", "100 kHz");
        cases.put("tables of the paper's lasers at 300 K", afresh(slow.with("receiver.reference-rabi", "4 MHz")));
        cases.put("kernel", afresh(ONE_CELL));
        List<List<Object>> rows = new ArrayList<>();
        Meter.inTurn(cases).forEach((name, time) -> rows.add(Meter.row(name, time, baseline, time / baseline)));
        Meter.print(rows, "case", "CPU ms", "baseline CPU ms", "baseline trials");
    }

    private static Setup setup(Definition definition) {
        return Run.of(definition).sweep().point(0).setup();
    }

    /** All that is made before a first trial, with an empty store. */
    private static Callable<Double> afresh(Definition definition) {
        Setup known = setup(definition);
        return () -> Meter.milliseconds(Meter.units(1, () -> {
            Setup setup = known.withReceiver(known.receiver().withTables(new TableStore()));
            return List.of(setup.signalModel().synthesiser(), new CoherentMlProvider().create(setup));
        }));
    }
}
