package org.rydchirp.experiments.internal.store;

import static java.lang.Math.max;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one row of a summary rests on. A folder's tables are replaced only by rows that rest on as much.
 *
 * @param key that of the row's result key
 * @param stopReason as in the summary, or nothing if the summary cannot be read and the result key's plan stands in for it
 */
public record Shown(String key, long trials, long failures, String stopReason) {
    private static final Pattern COUNTS =
            Pattern.compile(".*,(\\d{1,18}),(\\d{1,18}),(trials|precision|shard|partial),.*");

    /** The most that a result key can come to. */
    static Shown planned(ResultKey resultKey) {
        return new Shown(resultKey.digest(), resultKey.trials(), 0, "");
    }

    /** The rows of a summary, whose result keys are these. If it has more rows, the others get a key that no result key has. */
    static List<Shown> read(Path summary, List<ResultKey> resultKeys) throws IOException {
        List<Shown> rows = new ArrayList<>();
        if (Files.exists(summary)) {
            try (BufferedReader in = Files.newBufferedReader(summary, ISO_8859_1)) {
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                    Matcher row = COUNTS.matcher(line);
                    if (row.matches()) {
                        rows.add(new Shown(
                                rows.size() < resultKeys.size()
                                        ? resultKeys.get(rows.size()).digest()
                                        : "",
                                Long.parseLong(row.group(1)),
                                Long.parseLong(row.group(2)),
                                row.group(3)));
                    }
                }
            }
        }
        return rows.size() < resultKeys.size()
                ? resultKeys.stream().map(Shown::planned).toList()
                : rows;
    }

    /** The number of trials of some older rows that newer ones lack, or in which they fail where the older did not. */
    static long lost(List<Shown> older, List<Shown> newer) {
        Map<String, Shown> best = new HashMap<>();
        newer.forEach(row -> best.merge(row.key, row, (one, other) -> one.trials >= other.trials ? one : other));
        return older.stream()
                .mapToLong(row -> {
                    Shown now = best.getOrDefault(row.key, new Shown("", 0, 0, ""));
                    boolean complete = row.stopReason.isEmpty()
                            && Set.of("precision", "shard").contains(now.stopReason);
                    return complete
                            ? 0
                            : max(
                                    0,
                                    max(
                                            row.trials - now.trials,
                                            row.stopReason.isEmpty()
                                                    ? 0
                                                    : row.trials - row.failures - now.trials + now.failures));
                })
                .sum();
    }
}
