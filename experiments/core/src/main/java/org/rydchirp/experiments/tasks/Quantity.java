package org.rydchirp.experiments.tasks;

import java.util.ArrayList;
import java.util.List;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.experiments.internal.text.ColumnNames;
import org.rydchirp.waveform.sensing.Setup;

/** One of the numbers that describe a target: its range, its velocity or a further parameter. What is not given is NaN. */
record Quantity(String name, String unit) {
    static final Quantity RANGE = new Quantity("range", "m");
    static final Quantity VELOCITY = new Quantity("velocity", "m/s");

    /** In the order of their columns. */
    static List<Quantity> of(Setup setup) {
        List<Quantity> all = new ArrayList<>(List.of(RANGE, VELOCITY));
        setup.parameters().further().forEach(each -> all.add(new Quantity(each.name(), each.unit())));
        return all;
    }

    String column() {
        return ColumnNames.of(name, unit);
    }

    String sdColumn() {
        return ColumnNames.of(name, "sd", unit);
    }

    double value(Estimate target) {
        return pick(target.range(), target.velocity(), target.value(name).orElse(Double.NaN));
    }

    double sd(Estimate target) {
        return pick(target.rangeSd(), target.velocitySd(), target.sd(name)).orElse(Double.NaN);
    }

    double bound(SceneBound bound, int target) {
        return pick(
                bound.rangeSd(target),
                bound.velocitySd(target),
                bound.sd(name, target).orElse(Double.NaN));
    }

    /** A copy of an estimate with a value of this quantity. */
    Estimate in(Estimate target, double value) {
        return pick(
                target.withPlace(value, target.velocity()),
                target.withPlace(target.range(), value),
                target.with(name, value, Double.NaN));
    }

    private <T> T pick(T range, T velocity, T further) {
        return equals(RANGE) ? range : equals(VELOCITY) ? velocity : further;
    }
}
