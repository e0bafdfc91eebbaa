package org.example.downstream;

import java.util.Locale;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.Waveform;

/** Prints each schedule's exact bound for one target, with the waveform and bounds modules alone. */
public final class CompareSchedules {
    private CompareSchedules() {}

    public static void main(String[] args) {
        Scene scene = Scene.of(Target.of(410, 75).withSnr(20));
        for (Schedules schedule : Schedules.values()) {
            Setup setup = Setup.of(Receiver.defaults(), Waveform.defaults().withSchedule(schedule, 16));
            SceneBound bound = Bounds.EXACT.evaluate(setup, scene);
            System.out.printf(
                    Locale.ROOT, "%-7s %8.4f m %9.3f m/s%n", schedule.id(), bound.rangeSd(0), bound.velocitySd(0));
        }
    }
}
