package org.rydchirp.spark.internal;

import java.util.List;
import java.util.function.Supplier;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.experiments.trials.TrialValue;
import org.rydchirp.waveform.sensing.Setup;

/** Throws a die. */
public final class DieTask implements TrialTask {
    private static final TrialValue PIPS = TrialValue.mean("pips", "");
    private static final TrialValue SIX = TrialValue.rate("six");

    @Override
    public String id() {
        return "die";
    }

    @Override
    public List<TrialValue> values() {
        return List.of(PIPS, SIX);
    }

    @Override
    public Supplier<Worker> prepare(Supplier<Setup> radar) {
        return () -> (random, recorder) -> {
            int pips = 1 + random.stream("die").nextInt(6);
            recorder.record(PIPS, pips);
            recorder.count(SIX, pips == 6 ? 1 : 0, 1);
        };
    }
}
