package org.rydchirp.captures;

import static java.lang.Math.min;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sound card's recording, as fractions of full scale: RIFF, its big-endian twin RIFX, and RF64 or BW64 for long ones. */
final class WavFormat {
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xfffe;
    private static final int CHUNK_HEADER = 8;

    /** The size that stands for one given elsewhere, or not known when the header was written. */
    private static final long OPEN_SIZE = 0xffff_ffffL;

    private WavFormat() {}

    static Recording open(Path file, ReadOptions options) throws IOException {
        try (FileChannel in = FileChannel.open(file)) {
            ByteOrder order = id(read(in, 0, 4)).equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            @Nullable Encoding encoding = null;
            long longSize = -1;
            for (long at = 12; ; ) {
                ByteBuffer header = read(in, at, CHUNK_HEADER).order(order);
                long size = Integer.toUnsignedLong(header.getInt(4));
                at += CHUNK_HEADER;
                switch (id(header)) {
                    case "ds64" -> longSize = read(in, at, 16).order(order).getLong(8);
                    case "fmt " ->
                        encoding = Encoding.of(read(in, at, (int) min(size, 40)).order(order), options);
                    case "data" -> {
                        if (encoding == null) {
                            throw damaged("its samples come before any description of them");
                        }
                        long bytes = length(in, at, size == OPEN_SIZE ? longSize : size, encoding.block(), options);
                        return encoding.recording(encoding.read(in.position(at), bytes), options.withoutVariable());
                    }
                    default -> {
                        if (!isId(header)) {
                            throw damaged("no chunk starts at byte " + (at - CHUNK_HEADER));
                        }
                    }
                }
                at += size + size % 2;
            }
        }
    }

    /** The bytes of samples from a place on. A recorder that was stopped leaves a header that promises too many, or none. */
    private static long length(FileChannel in, long at, long declared, int block, ReadOptions options)
            throws IOException {
        long present = in.size() - at;
        long after = declared + declared % 2;
        if (declared < 0) {
            return present;
        } else if (declared > present) {
            options.warn("its header declares " + declared / block + " samples, but it has " + present / block
                    + ". It may be cut off.");
            return present;
        } else if (present - after >= CHUNK_HEADER && !isId(read(in, at + after, 4))) {
            options.warn("its header declares " + declared / block + " samples, but " + present / block
                    + " follow it, so its recorder may have been stopped. "
                    + (declared == 0 ? "All are read." : "Only those that it declares are read."));
            return declared == 0 ? present : declared;
        } else if (declared % block != 0) {
            options.warn("its last sample is incomplete, and is left out. It may be damaged.");
        }
        return declared;
    }

    private static ByteBuffer read(FileChannel in, long at, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count);
        if (at + count > in.size() || in.read(bytes, at) < count) {
            throw new CaptureException("is a WAV file that is cut off before its samples. Save or copy it again.");
        }
        return bytes.flip();
    }

    private static String id(ByteBuffer header) {
        return ISO_8859_1.decode(header.slice(0, 4)).toString();
    }

    /** Tags that are appended to a file are no chunks, but no samples either. */
    private static boolean isId(ByteBuffer header) {
        return id(header).matches("(?s)[ -~]{4}|(ID3|TAG).");
    }

    private static CaptureException damaged(String how) {
        return new CaptureException("is a damaged WAV file: " + how + ". Save or copy it again.");
    }

    /** {@code block} is the bytes that one sample of every channel takes, and {@code bits} those of a sample that count. */
    private record Encoding(SampleType type, int channels, long rate, int block, int bits) {
        static Encoding of(ByteBuffer format, ReadOptions options) {
            if (format.limit() < 16 || (format.getChar(0) == EXTENSIBLE && format.limit() < 40)) {
                throw damaged("the description of its samples is too short");
            }
            int tag = format.getChar(0) == EXTENSIBLE ? format.getInt(24) : format.getChar(0);
            int channels = format.getChar(2);
            long rate = Integer.toUnsignedLong(format.getInt(4));
            long bytesPerSecond = Integer.toUnsignedLong(format.getInt(8));
            int bits = format.getChar(14);
            int tight = channels * ((bits + 7) / 8);
            // Some writers leave the channels out of the block's size, which the bytes a second then show.
            int block = format.getChar(12) < tight && bytesPerSecond == rate * tight ? tight : format.getChar(12);
            if (tag != PCM && tag != FLOAT) {
                throw new CaptureException("is a WAV file that is compressed ("
                        + (tag == 6 ? "A-law" : tag == 7 ? "µ-law" : "format " + tag)
                        + "), which is not read. Export it as PCM or as floating point.");
            }
            int width = channels == 0 || block % channels != 0 ? 0 : block / channels;
            String code = (tag == FLOAT ? "f" : width == 1 ? "u" : "i") + width;
            boolean padded = tag == PCM && bits > 0 && bits < 8 * width && bits >= 4 * width;
            if (!code.matches("f[48]|u1|i[2-8]") || rate == 0 || (bits != 8 * width && !padded)) {
                throw damaged("its header declares " + channels + " channels of " + bits + " bits in " + block
                        + " bytes, at " + rate + " Hz");
            }
            if (bytesPerSecond != rate * block) {
                options.warn("its header declares " + bytesPerSecond + " bytes a second, but " + rate + " samples of "
                        + block + " bytes. It may be damaged; the second is used.");
            }
            return new Encoding(new SampleType(code, format.order()), channels, rate, block, bits);
        }

        Recording recording(double[] values, ReadOptions options) {
            List<SampleRecording.Channel> split = SampleRecording.split(values, channels, 1, channels, false);
            SampleClock clock = SampleClock.of(1.0 / (double) rate, List.of());
            return new SampleRecording("WAV, as fractions of full scale", split, false, clock, options);
        }

        double[] read(FileChannel in, long bytes) throws IOException {
            long count = bytes / block * channels;
            Limits.check("holds", (double) count);
            double[] values = type.read(Channels.newInputStream(in), (int) count);
            if (type.code().startsWith("f")) {
                return values;
            }
            int padding = 8 * type.width() - bits;
            if (padding >= 8 && isInLowBits(values, padding)) {
                Arrays.setAll(values, i -> (double) ((long) values[i] << (Long.SIZE - bits)) * 0x1p-63);
            } else {
                double scale = Math.scalb(1.0, 1 - 8 * type.width());
                Arrays.setAll(values, i -> values[i] * scale - (type.width() == 1 ? 1 : 0));
            }
            return values;
        }

        /** The format puts a sample in the high bits of its bytes, and zeros below. ALSA's recorder puts it in the low bits. */
        private boolean isInLowBits(double[] values, int padding) {
            return Arrays.stream(values).anyMatch(value -> (long) value % (1L << padding) != 0)
                    && Arrays.stream(values)
                            .allMatch(value -> value >= -Math.scalb(0.5, bits) && value < Math.scalb(1.0, bits));
        }
    }
}
