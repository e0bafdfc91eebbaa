package org.rydchirp.experiments.results;

import static java.lang.Math.max;
import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.rydchirp.experiments.definition.Sweep;
import org.rydchirp.experiments.internal.text.TableText;
import org.rydchirp.physics.internal.support.Numbers;

/** The words and the colours of schedules and estimators, which are the same in every figure. */
final class Looks {
    /** The family of a bound that several estimators share. Its colour is black. */
    static final int NEUTRAL = 3;

    private static final Map<String, String> WORDS = Map.ofEntries(
            entry("sc", "single chirp"),
            entry("dc", "dual chirp"),
            entry("mc-ud", "uniform rates"),
            entry("mc-ed", "edge rates"),
            entry("mc-sym", "up and down"));

    /** The built-in names, each at the index of its family. */
    private static final List<String> SCHEDULES = List.of("mc-ed", "mc-ud", "dc", "", "sc", "mc-sym");

    private static final List<String> ESTIMATORS =
            List.of("coherent-ml", "joint-ml", "omp", "", "nls-grid", "range-doppler");

    /** Those that no built-in name has. */
    private static final List<Integer> SPARE = List.of(6, 7, 8, 9);

    /** Units that people say with a prefix, as in 51.2 us. */
    private static final Set<String> PREFIXED = Set.of("s", "m", "Hz", "V", "W", "V/m", "V/sqrt(Hz)");

    private Looks() {}

    /** A name with what it stands for, if it is an abbreviation. */
    static String spelt(String name) {
        return WORDS.containsKey(name) ? name + " (" + WORDS.get(name) + ")" : name;
    }

    /** A row's coordinates in words, but for one key. */
    static String place(Sweep sweep, Summary row, String except) {
        return row.coordinates().entrySet().stream()
                .filter(entry -> !entry.getKey().equals(except))
                .map(entry -> coordinate(sweep, entry.getKey(), entry.getValue()))
                .collect(joining(", "));
    }

    /** A swept key's value, with the key's title and unit if it is a number. */
    private static String coordinate(Sweep sweep, String key, Object value) {
        if (!(value instanceof Number number)) {
            return TableText.readable(value);
        }
        String unit = sweep.unit(key);
        return sweep.title(key) + " "
                + (PREFIXED.contains(unit)
                        ? Numbers.withPrefix(number.doubleValue(), unit)
                        : (TableText.readable(value) + " " + unit).strip());
    }

    /** What an estimator shares with its genie-aided twin. */
    static String kin(Summary row) {
        return row.isGenieAided() ? row.estimator().replace(" genie", "") : row.estimator();
    }

    /** A family for each of some estimators. A plugin's follows from its name, unless another has taken that one. */
    static Map<String, Integer> ofEstimators(List<String> names) {
        return assign(names, name -> SPARE.get(Math.floorMod(name.hashCode(), SPARE.size())));
    }

    /** A family for each value of a swept key. Those that are not built-in names take theirs in order. */
    static Map<String, Integer> ofValues(List<String> names) {
        return assign(names, name -> 0);
    }

    private static Map<String, Integer> assign(List<String> names, ToIntFunction<String> wish) {
        Map<String, Integer> families = new HashMap<>();
        Set<Integer> taken = new HashSet<>();
        for (String name : names) {
            int own = max(SCHEDULES.indexOf(name), ESTIMATORS.indexOf(name));
            if (own >= 0 && !name.isEmpty() && taken.add(own)) {
                families.put(name, own);
            }
        }
        for (String name : names) {
            families.computeIfAbsent(name, other -> {
                int family = wish.applyAsInt(other);
                while (!taken.add(family)) {
                    family++;
                }
                return family;
            });
        }
        return families;
    }

    /** A unit as it follows an axis's label, or nothing. */
    static String inBrackets(String unit) {
        return unit.isEmpty() ? "" : " (" + unit.replace("^2", "²") + ")";
    }
}
