package org.rydchirp.captures;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.util.stream.Collectors.joining;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rydchirp.physics.internal.text.Numbers;

/** NumPy's {@code .npy} format, versions 1 to 3. */
final class NpyFormat implements Format {
    private static final String MAGIC = "\223NUMPY";

    private static final int LONGEST_HEADER = 1 << 16;
    private static final int CHUNK = 8192;
    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(f[248]|[iu][1248]|b1|c\\d+|f16)['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE =
            Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(((?:\\s*\\d{1,18}L?\\s*(?:,|(?=\\)))){0,32})\\s*\\)");

    @Override
    public boolean recognises(String head) {
        return head.startsWith(MAGIC);
    }

    @Override
    public Recording open(Path file, CaptureReader options, Consumer<String> warn) throws IOException {
        return new ArrayRecording("NumPy .npy", List.of(variable(file)), options.withoutVariable(warn), warn);
    }

    private static Variable variable(Path file) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(LONGEST_HEADER + 12);
        }
        ByteBuffer bytes =
                ByteBuffer.wrap(Arrays.copyOf(head, max(12, head.length))).order(ByteOrder.LITTLE_ENDIAN);
        int version = bytes.get(6);
        int prefix = version == 1 ? 10 : 12;
        int length = version == 1 ? bytes.getChar(8) : bytes.getInt(8);
        if (version < 1 || version > 3 || length < 0 || length > head.length - prefix) {
            throw new CaptureException(
                    "its .npy header is cut off, damaged, or of a version after 3. Save it again with numpy.save.");
        }
        String header = new String(head, prefix, length, StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher order = ORDER.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!type.find() || !order.find() || !shape.find()) {
            throw new CaptureException("its .npy header does not describe a plain array of numbers: "
                    + header.strip().replaceAll("[^ -~]", "?").replaceFirst("(.{120}).+", "$1...")
                    + ". Save array.astype(float).");
        }
        List<Long> lengths = Pattern.compile("\\d+")
                .matcher(shape.group(1))
                .results()
                .map(match -> Long.valueOf(match.group()))
                .toList();
        ByteOrder byteOrder = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return new Variable(
                "",
                lengths,
                order.group(1).equals("True"),
                type.group(2).startsWith("c"),
                size -> data(file, prefix + length, type.group(2), byteOrder, size));
    }

    private static double[] data(Path file, int offset, String type, ByteOrder order, int count) throws IOException {
        int width = Integer.parseInt(type.substring(1));
        try (InputStream in = Files.newInputStream(file)) {
            long present = Files.size(file) - offset;
            if (present != (long) count * width) {
                throw new CaptureException("its header declares " + Numbers.count(count, "value")
                        + ", but the file holds " + present / width
                        + (present < (long) count * width
                                ? ", so it is cut off. Save or copy it again."
                                : ". If several arrays were saved into it, save each in a file of its own."));
            }
            in.skipNBytes(offset);
            ToDoubleFunction<ByteBuffer> decoder = decoder(type);
            double[] data = new double[count];
            for (int first = 0; first < count; first += CHUNK) {
                ByteBuffer chunk = ByteBuffer.wrap(in.readNBytes(min(CHUNK, count - first) * width))
                        .order(order);
                for (int i = first; chunk.remaining() >= width; i++) {
                    data[i] = decoder.applyAsDouble(chunk);
                }
            }
            return data;
        }
    }

    private static ToDoubleFunction<ByteBuffer> decoder(String type) {
        return switch (type) {
            case "f8" -> ByteBuffer::getDouble;
            case "f4" -> ByteBuffer::getFloat;
            case "f2" -> in -> half(in.getChar());
            case "f16" -> NpyFormat::extended;
            case "i8" -> in -> (double) in.getLong();
            case "i4" -> ByteBuffer::getInt;
            case "i2" -> ByteBuffer::getShort;
            case "u8" -> in -> Double.parseDouble(Long.toUnsignedString(in.getLong()));
            case "u4" -> in -> (double) Integer.toUnsignedLong(in.getInt());
            case "u2" -> ByteBuffer::getChar;
            case "i1" -> ByteBuffer::get;
            default -> in -> Byte.toUnsignedInt(in.get());
        };
    }

    private static double half(int bits) {
        int exponent = bits >> 10 & 31;
        int fraction = bits & 1023;
        double magnitude = exponent == 31
                ? fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN
                : Math.scalb((double) (exponent == 0 ? fraction : fraction + 1024), max(1, exponent) - 25);
        return bits >> 15 == 0 ? magnitude : -magnitude;
    }

    /** The 80-bit long double of x86. Other machines use the same name for other layouts, which lack its leading 1. */
    private static double extended(ByteBuffer in) {
        long mantissa = in.getLong();
        int top = (int) in.getLong() & 0xffff;
        if (in.order().equals(ByteOrder.BIG_ENDIAN) || (mantissa >= 0 && (top & 0x7fff) != 0)) {
            throw new CaptureException(
                    "holds long doubles in a layout that depends on the machine. Save array.astype(float).");
        }
        return (top >> 15 == 0 ? 1 : -1) * Math.scalb((double) (mantissa >>> 1), (top & 0x7fff) - 16383 - 62);
    }

    static void write(Path file, int[] shape, List<double[]> rows) throws IOException {
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': ("
                + Arrays.stream(shape).mapToObj(length -> length + ", ").collect(joining()) + "), }";
        header += " ".repeat(63 - (header.length() + 10) % 64) + "\n";
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            out.write((MAGIC + "\001\000" + (char) (header.length() & 0xff) + (char) (header.length() >> 8) + header)
                    .getBytes(StandardCharsets.ISO_8859_1));
            for (double[] row : rows) {
                ByteBuffer bytes =
                        ByteBuffer.allocate(Double.BYTES * row.length).order(ByteOrder.LITTLE_ENDIAN);
                bytes.asDoubleBuffer().put(row);
                out.write(bytes.array());
            }
        }
    }
}
