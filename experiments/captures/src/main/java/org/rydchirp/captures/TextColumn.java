package org.rydchirp.captures;

import static java.lang.Math.abs;
import static java.lang.Math.rint;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One column of numbers in a text.
 *
 * @param index among the table's columns, from 0
 * @param place among the cells of a line, from 0
 */
record TextColumn(int index, int place, String title, double[] values) {
    /** A NaN of its own, for a cell with nothing in it. */
    static final double EMPTY = Double.longBitsToDouble(0x7ff8_0000_0000_0001L);

    static boolean isEmpty(double value) {
        return Double.doubleToRawLongBits(value) == Double.doubleToRawLongBits(EMPTY);
    }

    /** Whether an axis is of time. Whole numbers in steps of 1 are an index, unless the title says otherwise. */
    boolean isTime() {
        double first =
                Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(0);
        return Titles.isTime(title) || !(Titles.isIndex(title) || (usualStep() == 1 && first == rint(first)));
    }

    double usualStep() {
        double[] steps = steps().limit(9999).filter(Double::isFinite).sorted().toArray();
        return steps.length == 0 ? Double.NaN : steps[(steps.length - 1) / 2];
    }

    boolean risesEvenly() {
        double usual = usualStep();
        return usual > 0 && steps().filter(step -> abs(step / usual - 1) < 0.1).count() >= 0.85 * (values.length - 1);
    }

    private DoubleStream steps() {
        return IntStream.range(1, values.length).mapToDouble(row -> values[row] - values[row - 1]);
    }

    /** The nearest to the left of this one among some columns. */
    Optional<TextColumn> leftAmong(Stream<TextColumn> others) {
        return others.filter(other -> other.index < index).reduce((a, b) -> b);
    }
}
