package org.rydchirp.captures;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;

/**
 * A numeric array as its header declares it.
 *
 * @param columnMajor whether the first index varies fastest in the data
 * @param loader reads the data, once the size has been checked
 */
record Variable(String name, List<Long> shape, boolean columnMajor, boolean complex, Loader loader) {
    /** Reads so many numbers. A complex value is two, the real part first. */
    interface Loader {
        double[] load(int size) throws IOException;
    }

    double size() {
        return shape.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
    }

    String title() {
        return name.isEmpty() ? "the array" : "the variable " + name;
    }

    boolean isNamed(String path) {
        return name.replace('/', '.').equals(path);
    }

    int parts() {
        return complex ? 2 : 1;
    }

    void check() {
        Limits.check(title() + " declares", size() * parts());
    }

    double[] load() {
        check();
        double[] data;
        try {
            data = loader.load((int) (size() * parts()));
        } catch (IOException e) {
            throw new CaptureException("cannot be read: " + e.getMessage() + ".", e);
        }
        if (data.length != size() * parts()) {
            throw new CaptureException(title() + " declares " + shape + " but holds "
                    + Numbers.count(data.length, "value") + ", so the file is cut off or damaged. Save it again.");
        }
        return data;
    }

    /** How far apart neighbours along an axis are in the data, in values. */
    int stride(int axis) {
        List<Long> faster = columnMajor ? shape.subList(0, axis) : shape.subList(axis + 1, shape.size());
        return faster.stream().reduce(1L, (a, b) -> a * b).intValue();
    }

    /** The axes that are longer than 1. */
    int[] longAxes() {
        return IntStream.range(0, shape.size())
                .filter(axis -> shape.get(axis) != 1)
                .toArray();
    }

    /** The indices of a position in the data, from 0. */
    List<Long> indices(int position) {
        return Each.list(shape.size(), axis -> position / stride(axis) % shape.get(axis));
    }
}
