package org.rydchirp.experiments.internal.store;

import static java.net.URLDecoder.decode;
import static java.net.URLEncoder.encode;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.Stream;

/**
 * Names the trials of one estimator or task at one point: a row of the summary.
 *
 * @param digest the digest of all that decides its outcomes, under which they are stored
 */
public record ResultKey(int point, long trials, String digest, String bound, boolean genie, String label) {
    /** The lines of {@code cells.tsv}. */
    static Stream<String> lines(List<ResultKey> keys) {
        return Stream.concat(
                Stream.of("point\ttrials\tkey\tbound\tgenie\tlabel"),
                keys.stream().map(ResultKey::toLine));
    }

    private String toLine() {
        return (point + 1) + "\t" + trials + "\t" + digest + "\t" + encode(bound, UTF_8) + "\t" + genie + "\t"
                + encode(label, UTF_8);
    }

    static List<ResultKey> parse(List<String> lines) {
        return lines.stream().skip(1).map(ResultKey::parse).toList();
    }

    private static ResultKey parse(String line) {
        String[] cells = line.split("\t", -1);
        int point = Integer.parseInt(cells[0]) - 1;
        long trials = cells.length == 6 ? Long.parseLong(cells[1]) : 0;
        if (point < 0 || trials < 1 || trials > 1L << 53 || !cells[2].matches("[0-9a-f]+")) {
            throw new IllegalArgumentException(line);
        }
        boolean genie = Boolean.parseBoolean(cells[4]);
        return new ResultKey(point, trials, cells[2], decode(cells[3], UTF_8), genie, decode(cells[5], UTF_8));
    }
}
