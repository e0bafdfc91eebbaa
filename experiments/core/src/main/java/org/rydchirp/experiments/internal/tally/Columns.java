package org.rydchirp.experiments.internal.tally;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.support.Numbers;

/** A table that is put together column by column. Its cells are worked out when they are asked for. */
public final class Columns<R> {
    final List<R> rows;
    private final List<String> names = new ArrayList<>();
    private final List<Function<R, Object>> cells = new ArrayList<>();
    private final Function<R, Tally> tally;
    private final List<String> keys;

    /** Each row begins with the swept keys' values and the label of the tally that it is about. */
    Columns(List<String> keys, String subject, List<R> rows, Function<R, Tally> tally) {
        this.keys = keys;
        this.rows = rows;
        this.tally = tally;
        add(subject, row -> tally.apply(row).estimator());
    }

    void add(String name, Function<R, Object> cell) {
        names.add(name);
        cells.add(cell);
    }

    /** A figure, and the ends of its interval as NAME_low and NAME_high. */
    void addInterval(String name, Function<R, Measured> figure) {
        add(name, figure.andThen(Measured::value));
        add(name + "_low", figure.andThen(Measured::low));
        add(name + "_high", figure.andThen(Measured::high));
    }

    /** A name that a plugin chose, with a prefix if a column has it already. */
    String free(String prefix, String name) {
        return names.contains(name) ? prefix + name : name;
    }

    Table table(String name) {
        return Table.computed(name, Stream.concat(keys.stream(), names.stream()).toList(), rows.size(), index -> {
            R row = rows.get(index);
            List<Object> line = new ArrayList<>(tally.apply(row).coordinates().values());
            cells.forEach(cell -> line.add(cell.apply(row)));
            return line;
        });
    }

    /** Rounded for reading. */
    static double brief(double value) {
        return Double.isFinite(value) ? Double.parseDouble(Numbers.rounded(value, 3)) : value;
    }
}
