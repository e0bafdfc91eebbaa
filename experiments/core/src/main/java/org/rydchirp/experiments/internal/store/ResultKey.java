package org.rydchirp.experiments.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;

/**
 * Names one estimator's trials at one point: a row of the summary.
 *
 * @param digest the digest of all that decides its outcomes, under which they are stored
 */
public record ResultKey(int point, long trials, String digest, String bound, boolean genie, String label) {
    static final String HEADER = "point\ttrials\tkey\tbound\tgenie\tlabel\n";

    String toLine() {
        return (point + 1) + "\t" + trials + "\t" + digest + "\t" + URLEncoder.encode(bound, UTF_8) + "\t" + genie
                + "\t" + URLEncoder.encode(label, UTF_8) + "\n";
    }

    static ResultKey parse(String line) {
        String[] fields = line.split("\t", -1);
        if (fields.length != 6 || !fields[2].matches("[0-9a-f]+")) {
            throw new IllegalArgumentException(line);
        }
        if (Integer.parseInt(fields[0]) < 1 || Long.parseLong(fields[1]) < 1 || Long.parseLong(fields[1]) > 1L << 53) {
            throw new IllegalArgumentException(line);
        }
        return new ResultKey(
                Integer.parseInt(fields[0]) - 1,
                Long.parseLong(fields[1]),
                fields[2],
                URLDecoder.decode(fields[3], UTF_8),
                Boolean.parseBoolean(fields[4]),
                URLDecoder.decode(fields[5], UTF_8));
    }
}
