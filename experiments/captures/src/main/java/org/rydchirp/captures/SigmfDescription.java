package org.rydchirp.captures;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.rint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.TextDecoding;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** The core keys of a {@code .sigmf-meta}, by SigMF 1.2. A value of the wrong type is refused, never passed over. */
record SigmfDescription(Map<?, ?> all, Map<?, ?> global) {
    private static final int MOST_BYTES = 1 << 24;

    /** A recorder's time stamps come from its host, and scatter by up to about this, in s. */
    private static final double STAMP_SCATTER = 1e-3;

    /** The samples from one on, which follow so many other bytes. */
    record Segment(long start, long headerBytes, Map<?, ?> keys) {}

    /** JSON is YAML, once its tabs are spaces and it has no character that YAML bars. */
    static SigmfDescription read(Path meta) throws IOException {
        if (Files.size(meta) > MOST_BYTES) {
            throw new CaptureException("its SigMF description has over 16 MB. Leave out its annotations.");
        }
        byte[] bytes = Files.readAllBytes(meta);
        String text = new String(bytes, TextDecoding.charset(bytes))
                .replaceAll("[\\t\\x1a\\x7f-\\x9f\\ufeff\\ufffe\\uffff]", " ");
        // The parser fails on a surrogate pair at the end of its buffer, so that holds the whole text.
        Load parser = new Load(LoadSettings.builder()
                .setCodePointLimit(MOST_BYTES)
                .setBufferSize(text.length() + 1)
                .build());
        try {
            Map<?, ?> all = parser.loadFromString(text) instanceof Map<?, ?> map ? map : Map.of();
            return new SigmfDescription(all, all.get("global") instanceof Map<?, ?> map ? map : Map.of());
        } catch (YamlEngineException | IllegalArgumentException | StackOverflowError e) {
            throw new CaptureException("its SigMF description is not valid JSON. Save it again.", e);
        }
    }

    /** A global value; empty if there is none. */
    String text(String key) {
        return Objects.toString(global.get(key), "");
    }

    long count(String key, long otherwise) {
        return count(global, key, otherwise);
    }

    private static long count(Map<?, ?> keys, String key, long otherwise) {
        double value = number(keys, key, (double) otherwise);
        if (!(value >= 0 && value < 0x1p62 && value == rint(value))) {
            throw wrong(keys, key, "a whole number from 0 up");
        }
        return keys.get(key) instanceof Long exact ? exact : (long) value;
    }

    private static double number(Map<?, ?> keys, String key, double otherwise) {
        Object value = keys.get(key);
        try {
            // Some writers put a number in quotes.
            return value == null ? otherwise : Double.parseDouble(value.toString());
        } catch (NumberFormatException e) {
            throw wrong(keys, key, "a number");
        }
    }

    private static CaptureException wrong(Map<?, ?> keys, String key, String right) {
        return new CaptureException("its SigMF description has " + key + ": "
                + TextLayout.shown(String.valueOf(keys.get(key))) + ". It must be " + right + ".");
    }

    private List<Map<?, ?>> list(String key) {
        Object value = all.get(key);
        List<Map<?, ?>> items = new ArrayList<>();
        for (Object item : value instanceof List<?> list ? list : value == null ? List.of() : List.of(value)) {
            if (!(item instanceof Map<?, ?> map)) {
                throw wrong(all, key, "a list of objects");
            }
            items.add(map);
        }
        return items;
    }

    /** Indices count from {@code core:offset}, but some writers leave it out of them. */
    private long origin() {
        long offset = count("core:offset", 0);
        return list("captures").stream().allMatch(keys -> count(keys, "core:sample_start", 0) >= offset) ? offset : 0;
    }

    /** In order, from sample 0 on. */
    List<Segment> segments() {
        long origin = origin();
        List<Segment> segments = new ArrayList<>(List.of(new Segment(0, 0, Map.of())));
        for (Map<?, ?> keys : list("captures")) {
            long start = count(keys, "core:sample_start", 0) - origin;
            if (start < segments.get(segments.size() - 1).start()) {
                throw wrong(keys, "core:sample_start", "no less than that of the segment before");
            }
            segments.add(new Segment(start, count(keys, "core:header_bytes", 0), keys));
        }
        return segments;
    }

    /** The number of samples that the annotations reach. */
    long annotated() {
        long end = 0;
        for (Map<?, ?> keys : list("annotations")) {
            end = max(end, count(keys, "core:sample_start", 0) + count(keys, "core:sample_count", 0));
        }
        return end - origin();
    }

    /** The sample rate and the lost samples. Other breaks between segments are warned of. */
    SampleClock clock(ReadOptions options) {
        double interval = 1 / number(global, "core:sample_rate", Double.NaN);
        if (global.get("core:sample_rate") != null && !(interval > 0 && Double.isFinite(interval))) {
            throw wrong(global, "core:sample_rate", "above 0, in Hz");
        }
        List<SampleClock.Gap> gaps = new ArrayList<>();
        List<String> breaks = new ArrayList<>();
        List<Segment> segments = segments();
        long lost = 0;
        long ahead = segments.size() < 2 ? 0 : ahead(segments.get(1), origin());
        for (int i = 2; i < segments.size(); i++) {
            Segment before = segments.get(i - 1);
            Segment segment = segments.get(i);
            long gap = ahead(segment, ahead) - ahead;
            if (gap < 0) {
                throw wrong(segment.keys(), "core:global_index", "past the samples of the segment before");
            }
            ahead += gap;
            lost += gap;
            if (gap > 0) {
                gaps.add(new SampleClock.Gap(segment.start(), gap, segment.start() + lost));
            }
            String place = " at sample " + segment.start();
            double from = number(before.keys(), "core:frequency", Double.NaN);
            double to = number(segment.keys(), "core:frequency", Double.NaN);
            if (abs(to - from) > 0) {
                breaks.add("its core:frequency moves by " + Numbers.withPrefix(to - from, "Hz") + place);
            }
            double jump = jump(before, segment, (double) (segment.start() - before.start() + gap) * interval);
            if (abs(jump) > 0) {
                breaks.add("its core:datetime jumps by " + Numbers.withPrefix(jump, "s") + place);
            }
        }
        if (!breaks.isEmpty()) {
            options.warn(breaks.get(0) + ", counted from 0. A burst across that is wrong; pick one with --start.");
        }
        return SampleClock.of(interval, gaps);
    }

    /** How far the source's count of samples is ahead of the file's. */
    private static long ahead(Segment segment, long otherwise) {
        return count(segment.keys(), "core:global_index", segment.start() + otherwise) - segment.start();
    }

    /** By how many s two stamps are further apart than their samples; 0 if they are too coarse to show it, or absent. */
    private static double jump(Segment before, Segment after, double elapsed) {
        String from = String.valueOf(before.keys().get("core:datetime"));
        String to = String.valueOf(after.keys().get("core:datetime"));
        try {
            Duration apart = Duration.between(Instant.parse(from), Instant.parse(to));
            double jump = (double) apart.toSeconds() + apart.toNanosPart() * 1e-9 - elapsed;
            int decimals = max(from.length(), to.length()) - "0000-00-00T00:00:00.Z".length();
            return abs(jump) > max(STAMP_SCATTER, pow(10, -max(0, decimals))) ? jump : 0;
        } catch (DateTimeParseException e) {
            return 0;
        }
    }
}
