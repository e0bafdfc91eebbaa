package org.rydchirp.experiments.internal.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.keys.Keys;
import org.rydchirp.experiments.internal.keys.ParameterKeys;
import org.rydchirp.experiments.internal.keys.TargetList;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;

/** Makes the scenes that a point's definition describes. */
final class SceneDraw {
    final Region region;
    private final TargetList targets;
    private final double powerSpread;
    private final Map<ParameterKeys, Interval> further = new LinkedHashMap<>();
    private final Supplier<Setup> hardware;
    private final Supplier<Double> snr;

    /** The mean SNR over the region of an echo of 1 V/m. */
    private final Supplier<Double> unitSnr;

    SceneDraw(Document definition, List<ParameterKeys> parameters, Supplier<Setup> hardware) {
        this.hardware = hardware;
        region = new Region(definition.get(Keys.RANGE), definition.get(Keys.VELOCITY));
        targets = definition.get(Keys.TARGETS);
        powerSpread = definition.get(Keys.POWER_SPREAD);
        parameters.forEach(keys -> further.put(keys, definition.get(keys.scene())));
        snr = new Lazy<>(
                () -> definition.find(Keys.ECHO_FIELD).map(this::snrOf).orElseGet(() -> definition.get(Keys.SNR)));
        unitSnr = new Lazy<>(() -> snrOf(1));
    }

    private double snrOf(double echoField) {
        return hardware.get().withRegion(region).snrOf(echoField);
    }

    /** The mean SNR in dB. */
    double snr() {
        return snr.get();
    }

    /** The dB by which the receiver favours a target's place over the mean of the region, at one echo field. */
    private double favour(Target target) {
        Setup setup = hardware.get();
        return setup.signalModel().amplitudePerField().isEmpty() ? 0 : setup.snrOf(1, target) - unitSnr.get();
    }

    /** A target at a place with the mean echo field, and each further parameter in the middle of its interval. */
    Target typical(Target place) {
        Target target = place.withSnr(snr() + favour(place));
        for (Map.Entry<ParameterKeys, Interval> axis : further.entrySet()) {
            target = target.with(axis.getKey().name(), axis.getValue().at(0.5));
        }
        return target;
    }

    Scene scene(TrialRandom random) {
        List<Target> scene =
                new ArrayList<>(Scene.random(targets.count(), region, snr(), powerSpread, random.stream("scene"))
                        .targets());
        List<TargetList.Listed> listed = targets.listed();
        for (int k = 0; k < scene.size(); k++) {
            Target drawn = scene.get(k);
            scene.set(k, listed.isEmpty() ? drawn.withSnr(drawn.snr() + favour(drawn)) : placed(listed.get(k), drawn));
        }
        // Each parameter has a stream of its own, so that putting one to use changes nothing else in a scene.
        further.forEach((keys, interval) -> {
            UniformRandomProvider stream = random.stream("scene." + keys.name());
            for (int k = 0; k < scene.size(); k++) {
                double drawn = interval.at(stream.nextDouble());
                double value =
                        listed.isEmpty() ? drawn : keys.listedIn(listed.get(k)).orElse(drawn);
                scene.set(k, scene.get(k).with(keys.name(), value));
            }
        });
        return Scene.of(scene);
    }

    private Target placed(TargetList.Listed listed, Target drawn) {
        Target placed = Target.of(listed.range(), listed.velocity())
                .withPhase(listed.phase().orElse(drawn.phase()));
        return placed.withSnr(listed.snr().orElseGet(() -> drawn.snr() + favour(placed)));
    }
}
