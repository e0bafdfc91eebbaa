package org.rydchirp.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.rydchirp.captures.CaptureReader;
import org.rydchirp.captures.CaptureWriter;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.tones.OmpProvider;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

/** What ten times the size costs, in time and in memory. */
final class Growth {
    private Growth() {}

    /** Warmed-up trials, and the megabytes that stay in use between them. */
    private record Load(IntSupplier work, double megabytes) {
        static Load of(Definition definition) {
            double before = liveMegabytes();
            IntSupplier work = Meter.trials(definition, 1);
            var unused = Meter.warmedUp(work);
            return new Load(work, liveMegabytes() - before);
        }
    }

    private static double liveMegabytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }

    static void estimators() {
        List<List<Object>> rows = new ArrayList<>();
        for (EstimatorProvider estimator : Catalog.installed().estimators()) {
            Definition base = Definition.defaults().withEstimators(estimator.id());
            Definition longer = base.with("waveform.frame", "1024 us");
            Map<String, Definition> larger = new LinkedHashMap<>();
            larger.put("samples, by the frame", longer);
            larger.put("samples, by the interval", base.with("waveform.sample-interval", "5 ns"));
            larger.put("frames", base.with("waveform.repeats", 10));
            larger.put("subcarriers", base.with("waveform.subcarriers", 80));
            if (estimator.options().contains(OmpProvider.GRID)) {
                larger.put("frame and grid", longer.with("estimators." + estimator.id() + ".grid", 81920));
            }
            Load usual = Load.of(base);
            larger.forEach(
                    (name, definition) -> rows.add(compared(estimator.id() + ": " + name, usual, Load.of(definition))));
        }
        Meter.print(rows, "ten times the", "time", "memory", "default MB");
    }

    private static List<Object> compared(String name, Load usual, Load larger) {
        double[] ratios =
                Each.array(Meter.ROUNDS, round -> Meter.milliseconds(larger.work) / Meter.milliseconds(usual.work));
        return Meter.row(name, Meter.median(ratios), larger.megabytes() / usual.megabytes(), usual.megabytes());
    }

    static void reading() throws IOException {
        List<List<Object>> rows = new ArrayList<>();
        for (String format : List.of(".npy", ".mat", ".csv")) {
            double[] usual = reading(format, Waveform.defaults());
            double[] larger = reading(format, Waveform.defaults().repeated(10));
            rows.add(Meter.row(format, usual[0], usual[1], larger[0] / usual[0], larger[1] / usual[1]));
        }
        Meter.print(rows, "format", "ms", "MB allocated", "10x: time", "10x: allocated");
    }

    /** The time in ms that a read takes, and the megabytes that it allocates. */
    private static double[] reading(String format, Waveform waveform) throws IOException {
        Path file = Files.createTempFile("capture", format);
        try {
            Simulator simulator = Simulator.of(Setup.of(Receiver.defaults(), waveform));
            CaptureWriter.write(file, simulator.capture(Scene.of(), TrialRandom.of(1, 0).stream("noise")), waveform);
            IntSupplier work =
                    Meter.units(1, () -> CaptureReader.of(System.err::println).read(file, waveform));
            var unused = Meter.warmedUp(work);
            ThreadMXBean thread = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
            long before = thread.getCurrentThreadAllocatedBytes();
            int reads = work.getAsInt();
            double allocated = (thread.getCurrentThreadAllocatedBytes() - before) / 1e6 / reads;
            return new double[] {Meter.milliseconds(work), allocated};
        } finally {
            Files.delete(file);
        }
    }
}
