package org.rydchirp.captures;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.text.TextDecoding;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** A SigMF recording: raw samples in a {@code .sigmf-data}, described by the {@code .sigmf-meta} beside it. Either name will do. */
final class SigmfFormat implements Format {
    private static final Pattern TYPE = Pattern.compile("([rc])(f32|f64|i32|i16|u32|u16|i8|u8)(_le|_be)?");
    private static final int LONGEST_DESCRIPTION = 1 << 24;

    @Override
    public boolean recognises(Path file, String head) {
        return file.toString().matches("(?s).*\\.sigmf-(meta|data)");
    }

    @Override
    public Recording open(Path file, CaptureReader options, Consumer<String> warn) throws IOException {
        Path data = sibling(file, "data");
        Map<?, ?> description = description(sibling(file, "meta"));
        Map<?, ?> global = description.get("global") instanceof Map<?, ?> map ? map : Map.of();
        Matcher type = TYPE.matcher(String.valueOf(global.get("core:datatype")));
        int count = global.get("core:num_channels") instanceof Integer number ? number : 1;
        if (!type.matches() || count < 1 || count > 1 << 16) {
            throw new CaptureException(
                    "its SigMF description needs a core:datatype such as cf32_le, and a core:num_channels from 1 to 65536 if any.");
        }
        boolean wrapped = description.get("captures") instanceof List<?> captures
                && captures.stream()
                        .anyMatch(each ->
                                each instanceof Map<?, ?> capture && isPositive(capture.get("core:header_bytes")));
        if (wrapped || isPositive(global.get("core:trailing_bytes"))) {
            throw new CaptureException(
                    "is a SigMF recording with other bytes among its samples, which is not read. Load it in Python, and save it with numpy.save.");
        }
        boolean complex = type.group(1).equals("c");
        SampleType part = new SampleType(
                type.group(2).substring(0, 1) + Integer.parseInt(type.group(2).substring(1)) / 8,
                "_be".equals(type.group(3)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int channels = complex ? 2 * count : count;
        long values = Files.size(data) / part.width() / channels * channels;
        Limits.check("holds", (double) values);
        try (InputStream in = Files.newInputStream(data)) {
            return SampleRecording.interleaved(
                    "SigMF, " + type.group(),
                    part.read(in, (int) values),
                    channels,
                    complex,
                    global.get("core:sample_rate") instanceof Number rate ? 1 / rate.doubleValue() : Double.NaN,
                    options.withoutVariable(warn),
                    warn);
        }
    }

    private static boolean isPositive(@Nullable Object value) {
        return value instanceof Number number && number.doubleValue() > 0;
    }

    private static Path sibling(Path file, String ending) {
        Path sibling = Path.of(file.toString().replaceFirst("(meta|data)$", ending));
        if (!Files.isRegularFile(sibling)) {
            throw new CaptureException("is half of a SigMF recording. Put " + sibling.getFileName() + " beside it.");
        }
        return sibling;
    }

    /** JSON is YAML, once its tabs are spaces. */
    private static Map<?, ?> description(Path meta) throws IOException {
        if (Files.size(meta) > LONGEST_DESCRIPTION) {
            throw new CaptureException("its SigMF description has over 16 MB. Leave out its annotations.");
        }
        try {
            return new Load(LoadSettings.builder()
                                            .setCodePointLimit(LONGEST_DESCRIPTION)
                                            .build())
                                    .loadFromString(TextDecoding.decode(Files.readAllBytes(meta))
                                            .replace('\t', ' '))
                            instanceof Map<?, ?> map
                    ? map
                    : Map.of();
        } catch (YamlEngineException | StackOverflowError e) {
            throw new CaptureException("its SigMF description is not valid JSON. Save it again.", e);
        }
    }
}
