package org.rydchirp.experiments.internal.parameter;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;

/** Range, velocity or a further parameter, and where targets and estimates keep it. What an estimate lacks is NaN. */
public record TargetParameter(String name, String unit) implements Serializable {
    public static final TargetParameter RANGE = new TargetParameter("range", "m");
    public static final TargetParameter VELOCITY = new TargetParameter("velocity", "m/s");

    /** Range and velocity, and then those of a setup. */
    public static List<TargetParameter> of(Setup setup) {
        List<TargetParameter> all = new ArrayList<>(List.of(RANGE, VELOCITY));
        setup.parameters().further().forEach(each -> all.add(new TargetParameter(each.name(), each.unit())));
        return all;
    }

    /** Range and velocity have their errors taken relative to the true value, Eq. (63). A further parameter may well be 0. */
    public boolean isRelative() {
        return name.equals("range") || name.equals("velocity");
    }

    /** A target that was given no value has 0. */
    public double of(Target target) {
        return switch (name) {
            case "range" -> target.range();
            case "velocity" -> target.velocity();
            default -> target.value(name);
        };
    }

    public double of(Estimate estimate) {
        return switch (name) {
            case "range" -> estimate.range();
            case "velocity" -> estimate.velocity();
            default -> estimate.value(name).orElse(Double.NaN);
        };
    }

    public double sd(Estimate estimate) {
        OptionalDouble sd =
                switch (name) {
                    case "range" -> estimate.rangeSd();
                    case "velocity" -> estimate.velocitySd();
                    default -> estimate.sd(name);
                };
        return sd.orElse(Double.NaN);
    }

    /** Where estimators seek it. */
    public Interval interval(Setup setup) {
        return switch (name) {
            case "range" -> setup.region().range();
            case "velocity" -> setup.region().velocity();
            default -> setup.parameters().interval(name);
        };
    }
}
