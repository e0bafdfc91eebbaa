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
    private static final Shown NONE = new Shown("", 0, 0, "");
    private static final Pattern COUNTS =
            Pattern.compile(".*,(\\d{1,18}),(\\d{1,18}),(trials|precision|shard|partial),.*");

    /** The most that some result keys can come to. */
    static List<Shown> planned(List<ResultKey> resultKeys) {
        return resultKeys.stream()
                .map(key -> new Shown(key.digest(), key.trials(), 0, ""))
                .toList();
    }

    /** The rows of a summary, whose result keys are these. If it has more rows, the others get a key that no result key has. */
    static List<Shown> read(Path summary, List<ResultKey> resultKeys) throws IOException {
        List<Shown> rows = new ArrayList<>();
        if (Files.exists(summary)) {
            try (BufferedReader in = Files.newBufferedReader(summary, ISO_8859_1)) {
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                    Matcher row = COUNTS.matcher(line);
                    if (row.matches()) {
                        String key = rows.size() < resultKeys.size()
                                ? resultKeys.get(rows.size()).digest()
                                : "";
                        rows.add(new Shown(
                                key, Long.parseLong(row.group(1)), Long.parseLong(row.group(2)), row.group(3)));
                    }
                }
            }
        }
        return rows.size() < resultKeys.size() ? planned(resultKeys) : rows;
    }

    /** The number of trials of some older rows that newer ones lack, or in which they fail where the older did not. */
    static long lost(List<Shown> older, List<Shown> newer) {
        Map<String, Shown> best = new HashMap<>();
        newer.forEach(row -> best.merge(row.key, row, (one, other) -> one.trials >= other.trials ? one : other));
        return older.stream()
                .mapToLong(row -> row.lostIn(best.getOrDefault(row.key, NONE)))
                .sum();
    }

    private long lostIn(Shown now) {
        long fewer = max(0, trials - now.trials);
        if (stopReason.isEmpty()) {
            return Set.of("precision", "shard").contains(now.stopReason) ? 0 : fewer;
        }
        return max(fewer, (trials - failures) - (now.trials - now.failures));
    }
}
