package org.rydchirp.captures;

import static java.lang.Math.max;

import io.jhdf.Utils;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * How a dataset stores one value. Pairs are parsed here, since jHDF lacks the versions that HDF5 1.12 and 2.0 write.
 *
 * @param parts one number, or a real and an imaginary part
 */
record Hdf5Type(int bytes, List<Part> parts) {
    private static final int COMPOUND = 6;
    private static final int COMPLEX = 11;
    private static final List<String> PAIRS = List.of("r,i", "re,im", "real,imag", "real,imaginary", "i,q");

    /** The layouts of IEEE 754 and of x86's long double: bytes, precision, and the sizes of exponent and mantissa. */
    private static final List<List<Integer>> FLOATS =
            List.of(List.of(2, 16, 5, 10), List.of(4, 32, 8, 23), List.of(8, 64, 11, 52), List.of(16, 80, 15, 64));

    record Part(int offset, int bytes, ByteOrder order, ToDoubleFunction<ByteBuffer> decoder) {}

    /** From a datatype message; empty for what is not a number, such as a text. */
    static Optional<Hdf5Type> of(ByteBuffer message) {
        int kind = message.get(0) & 15;
        int flags = message.getChar(1);
        int bytes = message.getInt(4);
        List<Part> parts = new ArrayList<>();
        if (kind == COMPLEX) {
            if ((flags & 6) != 0) {
                throw Hdf5File.unread("complex numbers in polar form");
            }
            part(message.position(8), 0).ifPresent(parts::add);
            part(message.position(8), bytes / 2).ifPresent(parts::add);
        } else if (kind == COMPOUND && flags == 2) {
            parts.addAll(pair(message.position(8), message.get(0) >> 4, bytes));
        } else {
            return part(message, 0).map(part -> new Hdf5Type(bytes, List.of(part)));
        }
        if (parts.size() < 2) {
            return Optional.empty();
        }
        Part first = parts.get(parts.get(0).offset() < parts.get(1).offset() ? 0 : 1);
        Part second = parts.get(parts.get(0).offset() < parts.get(1).offset() ? 1 : 0);
        if (second.offset - first.offset < first.bytes || second.offset > bytes - second.bytes || bytes > 256) {
            throw Hdf5File.damaged("the parts of a complex number do not fit it");
        }
        return Optional.of(new Hdf5Type(bytes, parts));
    }

    /** The real and the imaginary part among two members, if their names say that they are such. */
    private static List<Part> pair(ByteBuffer in, int version, int bytes) {
        List<String> names = new ArrayList<>();
        List<Part> parts = new ArrayList<>();
        for (int i = 0; i < 2 && parts.size() == i; i++) {
            int start = in.position();
            names.add(Utils.readUntilNull(in).toLowerCase(Locale.ROOT));
            in.position(version < 3 ? start + (in.position() - start + 7) / 8 * 8 : in.position());
            int offset =
                    Utils.readBytesAsUnsignedInt(in, version < 3 ? 4 : Utils.bytesNeededToHoldNumber(max(0, bytes)));
            // The first version gives each member a shape, of no axes for a plain number.
            if (version > 1 || in.get(in.position()) == 0) {
                part(in.position(in.position() + (version == 1 ? 28 : 0)), offset)
                        .ifPresent(parts::add);
            }
        }
        return parts.size() < 2 || PAIRS.contains(names.get(0) + "," + names.get(1))
                ? parts
                : PAIRS.contains(names.get(1) + "," + names.get(0)) ? List.of(parts.get(1), parts.get(0)) : List.of();
    }

    private static Optional<Part> part(ByteBuffer in, int offset) {
        if ((in.get(in.position()) & 15) > FloatingPoint.CLASS_ID) {
            return Optional.empty();
        }
        DataType type = DataType.readDataType(in);
        return Optional.of(type instanceof FloatingPoint real ? part(real, offset) : part((FixedPoint) type, offset));
    }

    private static Part part(FloatingPoint type, int offset) {
        List<Integer> layout = List.of(type.getSize(), (int) type.getBitPrecision(), (int) type.getExponentSize(), (int)
                type.getMantissaSize());
        if (!FLOATS.contains(layout)
                || type.getBitOffset() != 0
                || type.getExponentBias() != (1 << (type.getExponentSize() - 1)) - 1) {
            throw Hdf5File.unread("floating-point numbers that are not those of IEEE 754");
        }
        SampleType stored = new SampleType("f" + type.getSize(), type.getByteOrder());
        return new Part(offset, stored.width(), stored.order(), stored.decoder());
    }

    private static Part part(FixedPoint type, int offset) {
        int bytes = type.getSize();
        int bits = type.getBitPrecision();
        int lowest = type.getBitOffset();
        if (bytes < 1 || bytes > Long.BYTES || bits < 1 || lowest < 0 || lowest + bits > 8 * bytes) {
            throw Hdf5File.unread("whole numbers of " + bits + " bits in " + bytes + " bytes");
        }
        return new Part(offset, bytes, type.getByteOrder(), SampleType.whole(bytes, type.isSigned(), lowest, bits));
    }

    /** Decodes so many values, from one place on to another; both places count values. */
    void decode(ByteBuffer from, int source, double[] into, int target, int count) {
        for (int p = 0; p < parts.size(); p++) {
            Part part = parts.get(p);
            from.order(part.order());
            for (int i = 0; i < count; i++) {
                into[(target + i) * parts.size() + p] =
                        part.decoder().applyAsDouble(from.position((source + i) * bytes + part.offset()));
            }
        }
    }
}
