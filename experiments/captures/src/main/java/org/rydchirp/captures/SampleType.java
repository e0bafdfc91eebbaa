package org.rydchirp.captures;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.ToDoubleFunction;
import org.rydchirp.physics.internal.support.Numbers;

/**
 * How numbers are stored as bytes.
 *
 * @param code as in NumPy: f, i or u, and the width in bytes
 */
record SampleType(String code, ByteOrder order) {
    private static final int CHUNK = 8192;

    int width() {
        return Integer.parseInt(code.substring(1));
    }

    double[] read(InputStream in, int count) throws IOException {
        double[] data = new double[count];
        read(in, data, 0, count);
        return data;
    }

    void read(InputStream in, double[] data, int offset, int count) throws IOException {
        ToDoubleFunction<ByteBuffer> decoder = decoder();
        int width = width();
        for (int first = 0; first < count; first += CHUNK) {
            int wanted = min(CHUNK, count - first);
            ByteBuffer chunk = ByteBuffer.wrap(in.readNBytes(wanted * width)).order(order);
            if (chunk.remaining() < wanted * width) {
                throw new CaptureException("declares " + Numbers.count(count, "value") + ", but is cut off after "
                        + (first + chunk.remaining() / width) + ". Save or copy it again.");
            }
            for (int i = first; i < first + wanted; i++) {
                data[offset + i] = decoder.applyAsDouble(chunk);
            }
        }
    }

    ToDoubleFunction<ByteBuffer> decoder() {
        return switch (code) {
            case "f8" -> ByteBuffer::getDouble;
            case "f4" -> ByteBuffer::getFloat;
            case "f2" -> in -> half(in.getChar());
            case "f16" -> SampleType::extended;
            case "i8" -> in -> (double) in.getLong();
            case "i4" -> ByteBuffer::getInt;
            case "i3", "i5", "i6", "i7" -> whole(width(), true, 0, 8 * width());
            case "i2" -> ByteBuffer::getShort;
            case "u8" -> in -> Double.parseDouble(Long.toUnsignedString(in.getLong()));
            case "u4" -> in -> (double) Integer.toUnsignedLong(in.getInt());
            case "u2" -> ByteBuffer::getChar;
            case "i1" -> ByteBuffer::get;
            default -> in -> Byte.toUnsignedInt(in.get());
        };
    }

    /** A whole number of so many bits, which start at bit {@code lowest} of its bytes, as a converter's 12 bits may. */
    static ToDoubleFunction<ByteBuffer> whole(int bytes, boolean signed, int lowest, int bits) {
        return in -> {
            boolean big = in.order().equals(ByteOrder.BIG_ENDIAN);
            long word = 0;
            for (int i = 0; i < bytes; i++) {
                word |= (in.get() & 0xffL) << (8 * (big ? bytes - 1 - i : i));
            }
            long atTop = word << (Long.SIZE - lowest - bits);
            long unsigned = atTop >>> (Long.SIZE - bits);
            return signed
                    ? (double) (atTop >> (Long.SIZE - bits))
                    : 2.0 * (double) (unsigned >>> 1) + (double) (unsigned & 1);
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
        if ((top & 0x7fff) == 0x7fff && mantissa << 1 != 0) {
            return Double.NaN;
        }
        return (top >> 15 == 0 ? 1 : -1) * Math.scalb((double) (mantissa >>> 1), (top & 0x7fff) - 16383 - 62);
    }
}
