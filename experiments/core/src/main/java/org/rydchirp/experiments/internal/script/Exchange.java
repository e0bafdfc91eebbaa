package org.rydchirp.experiments.internal.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * The folder through which data passes to and from one interpreter. Data never goes through its standard streams, so nothing that a script prints can spoil it.
 *
 * <p>A command is 16 bytes on standard input: {@code load}, or {@code run} and the seed. The interpreter writes {@code reply.bin} and then prints a line that only it knows. Traces are files of float64, one trace after another: by frame and then subcarrier for Python, and the other way round for Octave. {@code load.bin} and {@code reply.bin} are a count and so many items: a name, a kind, a length or −1 for a single value, and the values. A number is a float64, and a text is its length and its UTF-8. Counts, kinds and lengths are int32, and all is little-endian.
 */
final class Exchange {
    /** The kinds of item, by their numbers. */
    private static final List<Class<?>> KINDS =
            List.of(Double.class, Long.class, Boolean.class, String.class, Path.class);

    final Path folder;
    private final Language language;
    private ByteBuffer buffer = ByteBuffer.allocateDirect(0);

    /** Writes one trace to the start of an array. */
    interface Traces {
        void write(int frame, int subcarrier, double[] into);
    }

    /** A list with the class of its items, which an empty one would not show. */
    record Listed(Class<?> kind, List<?> items) {}

    /** The values of an item, be it a list or one value. */
    static List<?> values(Object item) {
        return item instanceof Listed list ? list.items() : List.of(item);
    }

    /** The items whose names have a prefix, by the rest of their names. */
    static Map<String, Object> section(Map<String, Object> items, String prefix) {
        Map<String, Object> section = new LinkedHashMap<>();
        items.keySet().stream()
                .filter(name -> name.startsWith(prefix))
                .forEach(name -> section.put(name.substring(prefix.length()), items.get(name)));
        return section;
    }

    Exchange(Language language) throws IOException {
        this.language = language;
        folder = Files.createTempDirectory("rydchirp-script");
        Files.createFile(folder.resolve("reply.bin"));
    }

    void writeTraces(String name, Waveform layout, Traces traces) throws IOException {
        byte[] header = language == Language.OCTAVE ? octaveHeader(layout) : new byte[0];
        int length = Math.toIntExact(header.length + (long) Double.BYTES * layout.traces() * layout.samples());
        if (buffer.capacity() < length) {
            buffer = ByteBuffer.allocateDirect(length).order(ByteOrder.LITTLE_ENDIAN);
        }
        buffer.clear().put(header);
        DoubleBuffer numbers = buffer.asDoubleBuffer();
        double[] trace = new double[layout.samples()];
        for (int i = 0; i < layout.traces(); i++) {
            if (language == Language.OCTAVE) {
                traces.write(i % layout.frames(), i / layout.frames(), trace);
            } else {
                traces.write(i / layout.subcarriers(), i % layout.subcarriers(), trace);
            }
            numbers.put(trace);
        }
        buffer.position(0).limit(length);
        // Overwriting a file in place is several times faster than making it anew.
        try (FileChannel file = FileChannel.open(folder.resolve(name + ".bin"), CREATE, WRITE)) {
            while (buffer.hasRemaining()) {
                file.write(buffer);
            }
            file.truncate(length);
        }
    }

    /** That of Octave's binary format for one array called {@code traces}, which it loads faster than it reads plain numbers. */
    private static byte[] octaveHeader(Waveform layout) {
        ByteBuffer header = ByteBuffer.allocate(54).order(ByteOrder.LITTLE_ENDIAN);
        header.put("Octave-1-L".getBytes(UTF_8)).put((byte) 0); // little-endian floats
        header.putInt(6).put("traces".getBytes(UTF_8)).putInt(0).put((byte) 0); // no help text, and not global
        header.put((byte) -1).putInt(6).put("matrix".getBytes(UTF_8)); // the type, by its name
        header.putInt(-3).putInt(layout.samples()).putInt(layout.frames()).putInt(layout.subcarriers());
        return header.put((byte) 7).array(); // float64
    }

    /** Each value is of one of the kinds, or is {@link Listed}. */
    void writeLoad(Map<String, Object> items) throws IOException {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(
                new FileOutputStream(folder.resolve("load.bin").toFile())))) {
            out.writeInt(Integer.reverseBytes(items.size()));
            for (Map.Entry<String, Object> item : items.entrySet()) {
                Object value = item.getValue();
                List<?> each = values(value);
                Class<?> kind = value instanceof Listed list
                        ? list.kind()
                        : value instanceof Path ? Path.class : value.getClass();
                write(out, item.getKey());
                out.writeInt(Integer.reverseBytes(KINDS.indexOf(kind)));
                out.writeInt(Integer.reverseBytes(value instanceof Listed ? each.size() : -1));
                for (Object one : each) {
                    write(out, one);
                }
            }
        }
    }

    private static void write(DataOutputStream out, Object value) throws IOException {
        if (value instanceof Number || value instanceof Boolean) {
            out.writeLong(Long.reverseBytes(Double.doubleToLongBits(
                    value instanceof Number number ? number.doubleValue() : value.equals(true) ? 1 : 0)));
        } else {
            byte[] text = value.toString().getBytes(UTF_8);
            out.writeInt(Integer.reverseBytes(text.length));
            out.write(text);
        }
    }

    Map<String, Object> readReply() throws IOException {
        ByteBuffer in =
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("reply.bin"))).order(ByteOrder.LITTLE_ENDIAN);
        Map<String, Object> items = new LinkedHashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            String name = text(in);
            Class<?> kind = KINDS.get(in.getInt());
            int count = in.getInt();
            items.put(name, count < 0 ? read(in, kind) : new Listed(kind, Each.list(count, i -> read(in, kind))));
        }
        return items;
    }

    private static Object read(ByteBuffer in, Class<?> kind) {
        if (kind == String.class || kind == Path.class) {
            return kind == Path.class ? Path.of(text(in)) : text(in);
        }
        double number = in.getDouble();
        return kind == Boolean.class
                ? (Object) (number != 0)
                : kind == Long.class ? (Object) (long) number : (Object) number;
    }

    private static String text(ByteBuffer in) {
        byte[] text = new byte[in.getInt()];
        in.get(text);
        return new String(text, UTF_8);
    }

    /** Whatever cannot be deleted stays among the system's temporary files. */
    void delete() {
        Stream.ofNullable(folder.toFile().listFiles()).flatMap(Arrays::stream).forEach(File::delete);
        var unused = folder.toFile().delete();
    }
}
