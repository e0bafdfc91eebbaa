package org.rydchirp.captures;

import static java.lang.Math.max;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A SigMF recording: raw samples in a {@code .sigmf-data}, described by the {@code .sigmf-meta} beside it. Either name will do. */
final class SigmfFormat {
    private static final Pattern TYPE = Pattern.compile("([rc])(f32|f64|i32|i16|u32|u16|i8|u8)(_le|_be)?");

    private SigmfFormat() {}

    static Recording open(Path file, ReadOptions options) throws IOException {
        SigmfDescription description = SigmfDescription.read(beside(file, renamed(file, "meta")));
        if (description.text("core:metadata_only").equals("true")) {
            throw new CaptureException(
                    "is a SigMF description without samples (core:metadata_only). Give a recording.");
        }
        String named = description.text("core:dataset");
        Path data = beside(file, named.isEmpty() ? renamed(file, "data") : named);
        Matcher type = TYPE.matcher(description.text("core:datatype"));
        long count = description.count("core:num_channels", 1);
        if (!type.matches() || count < 1 || count > 1 << 16) {
            throw new CaptureException(
                    "its SigMF description needs a core:datatype such as cf32_le, and a core:num_channels from 1 to 65536 if any.");
        }
        boolean complex = type.group(1).equals("c");
        SampleType part = new SampleType(
                type.group(2).substring(0, 1) + Integer.parseInt(type.group(2).substring(1)) / 8,
                "_be".equals(type.group(3)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int channels = (int) (complex ? 2 * count : count);
        List<SigmfDescription.Segment> segments = description.segments();
        long bytes = Files.size(data) - description.count("core:trailing_bytes", 0);
        for (SigmfDescription.Segment segment : segments) {
            bytes = max(-1, bytes - segment.headerBytes());
        }
        long block = (long) part.width() * channels;
        long samples = bytes / block;
        if (bytes < 0 || segments.get(segments.size() - 1).start() > samples) {
            throw new CaptureException("is cut off: it has " + max(0, samples)
                    + " samples, and its SigMF description places a segment after them. Save or copy it again.");
        }
        Limits.check("holds", (double) samples * channels);
        verify(data, description.text("core:sha512"));
        if (bytes % block != 0 || description.annotated() > samples) {
            String sign = bytes % block != 0
                    ? "it ends within a sample"
                    : "its annotations reach past its " + samples + " samples";
            options.warn(sign + ". It may be cut off, or core:datatype or core:num_channels may be wrong.");
        }
        double[] values = new double[(int) samples * channels];
        try (InputStream in = new BufferedInputStream(Files.newInputStream(data))) {
            for (int i = 0; i < segments.size(); i++) {
                long start = segments.get(i).start();
                long end = i + 1 < segments.size() ? segments.get(i + 1).start() : samples;
                in.skipNBytes(segments.get(i).headerBytes());
                part.read(in, values, (int) start * channels, (int) (end - start) * channels);
            }
        }
        List<SampleRecording.Channel> split = SampleRecording.split(values, channels, 1, channels, complex);
        SampleClock clock = description.clock(options);
        return new SampleRecording("SigMF, " + type.group(), split, complex, clock, options.withoutVariable());
    }

    private static String renamed(Path file, String ending) {
        return String.valueOf(file.getFileName()).replaceFirst("(meta|data)$", ending);
    }

    /** The specification allows a name alone, without a folder. */
    private static Path beside(Path file, String name) {
        String plain = name.replaceFirst("(?s).*[/\\\\\\p{Cntrl}]", "");
        if (!Files.isRegularFile(file.resolveSibling(plain))) {
            throw new CaptureException("is half of a SigMF recording. Put " + plain + " beside it.");
        }
        return file.resolveSibling(plain);
    }

    private static void verify(Path data, String sha512) throws IOException {
        if (sha512.isEmpty()) {
            return;
        }
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(data), MessageDigest.getInstance("SHA-512"))) {
            in.transferTo(OutputStream.nullOutputStream());
            if (!HexFormat.of().formatHex(in.getMessageDigest().digest()).equalsIgnoreCase(sha512)) {
                throw new CaptureException(
                        "its samples fail the checksum core:sha512, so they are damaged or cut off. Copy them again; if you changed them, remove that key.");
            }
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
