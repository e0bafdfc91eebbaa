package org.rydchirp.experiments.internal.tally;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.store.OutcomeRecord;

/**
 * An outcome with the forms in which it is written. Whoever computes it makes those too, since one thread has to take in
 * the outcomes of all cores.
 *
 * @param record as {@link OutcomeRecord#of} gives it
 * @param rows as {@link Layout#rows} gives them
 */
public record Finished(Outcome outcome, byte[] record, String rows) {
    public static List<Finished> of(List<Outcome> outcomes, Layout layout) {
        return outcomes.stream()
                .map(each -> new Finished(each, OutcomeRecord.of(each), layout.rows(each)))
                .toList();
    }

    /** Many in one array, which travels between processes far faster than many small ones. */
    public static byte[] pack(List<Finished> all) {
        List<byte[]> parts = all.stream()
                .flatMap(each -> Stream.of(each.record, each.rows.getBytes(UTF_8)))
                .toList();
        ByteBuffer out = ByteBuffer.allocate(
                parts.stream().mapToInt(part -> Integer.BYTES + part.length).sum());
        parts.forEach(part -> out.putInt(part.length).put(part));
        return out.array();
    }

    public static List<Finished> unpack(byte[] packed) {
        List<Finished> all = new ArrayList<>();
        ByteBuffer in = ByteBuffer.wrap(packed);
        while (in.hasRemaining()) {
            byte[] record = next(in);
            all.add(new Finished(OutcomeRecord.read(record), record, new String(next(in), UTF_8)));
        }
        return all;
    }

    private static byte[] next(ByteBuffer in) {
        byte[] part = new byte[in.getInt()];
        in.get(part);
        return part;
    }
}
