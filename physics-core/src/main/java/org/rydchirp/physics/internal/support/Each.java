package org.rydchirp.physics.internal.support;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Arrays, sums and extremes of a function over the indices from 0 up to a count, so that a formula can stand on one line. */
public final class Each {
    private Each() {}

    public static double[] array(int count, IntToDoubleFunction value) {
        double[] values = new double[count];
        Arrays.setAll(values, value);
        return values;
    }

    public static <T> List<T> list(int count, IntFunction<T> item) {
        return IntStream.range(0, count).mapToObj(item).toList();
    }

    /** A compensated sum, as that of a stream is. */
    public static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }

    public static <T> double sum(Collection<T> items, ToDoubleFunction<T> term) {
        return items.stream().mapToDouble(term).sum();
    }

    /** Of one value or more. */
    public static double max(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).max().orElseThrow();
    }

    /** The first index that has the highest value. */
    public static int highest(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .boxed()
                .max(Comparator.comparingDouble(value::applyAsDouble))
                .orElseThrow();
    }
}
