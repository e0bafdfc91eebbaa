package org.rydchirp.experiments.definition;

import java.util.List;
import java.util.Map;

/** The grid of points that a definition stands for; one point if it sweeps nothing. A run gives it. Safe to share between threads, and not for users to implement. */
public interface Sweep {
    /** The number of points. */
    int size();

    /** The swept keys, the slowest first. */
    List<String> keys();

    /** A point's value for each swept key: a number in SI, Hz or dB, or a text. */
    Map<String, Object> coordinates(int point);

    /** The unit of a swept key's numbers, or nothing. */
    String unit(String key);

    /** What a swept key is called in words, as on an axis. */
    default String title(String key) {
        return key;
    }

    /** A point, counted from 0. It is built, and so checked, when it is asked for. */
    Point point(int point);
}
