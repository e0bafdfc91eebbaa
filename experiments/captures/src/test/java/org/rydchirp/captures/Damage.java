package org.rydchirp.captures;

import static java.lang.Math.min;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Waveform;

/** Truncates and corrupts files. */
final class Damage {
    private Damage() {}

    static byte[] of(byte[] whole, Random random) {
        byte[] bytes = Arrays.copyOf(
                whole,
                random.nextInt(3) > 0 ? whole.length : 1 + random.nextInt(random.nextBoolean() ? whole.length : 200));
        for (int left = random.nextInt(6); left > 0; left--) {
            bytes[random.nextInt(random.nextBoolean() ? bytes.length : min(bytes.length, 256))] =
                    (byte) (random.nextBoolean() ? random.nextInt() : ",;\n\"-9 e".charAt(random.nextInt(8)));
        }
        return bytes;
    }

    /** Nor may a small damaged file take much memory. */
    static void assertSurvived(byte[] whole, Path file, Waveform waveform, int rounds) throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Random random = new Random(1);
        for (int round = 0; round < rounds; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            assertThat(survives(Files.write(file, of(whole, random)), waveform)).isTrue();
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100 << 20);
        }
    }

    /** A file with one byte changed gives the same values as the whole one, a warning, or a refusal. */
    static void assertNeverMisread(byte[] whole, Path file, Waveform waveform) throws IOException {
        List<String> warnings = new ArrayList<>();
        CaptureReader reader = CaptureReader.of(warnings::add);
        List<Double> right = values(reader.read(Files.write(file, whole), waveform));
        Random random = new Random(1);
        for (int round = 0; round < 600; round++) {
            byte[] bytes = whole.clone();
            int place = random.nextInt(bytes.length);
            bytes[place] = (byte) (bytes[place] ^ (1 + random.nextInt(255)));
            warnings.clear();
            try {
                List<Double> read = values(reader.read(Files.write(file, bytes), waveform));
                if (warnings.isEmpty()) {
                    assertThat(read).as("with byte %d changed", place).isEqualTo(right);
                }
            } catch (CaptureException e) {
                assertThat(e).hasMessageStartingWith(file + ": ");
            }
        }
    }

    private static List<Double> values(Capture capture) {
        return IntStream.range(0, capture.frames() * capture.subcarriers())
                .mapToObj(i -> capture.trace(i / capture.subcarriers(), i % capture.subcarriers()))
                .flatMap(trace -> Arrays.stream(trace).boxed())
                .toList();
    }

    /** Whether each use gives a result, or a refusal that names the file. Anything else is thrown. */
    static boolean survives(Path file, Waveform waveform) {
        CaptureReader reader = CaptureReader.of(warning -> {});
        return Stream.<Supplier<?>>of(() -> reader.inspect(file), () -> reader.read(file, waveform))
                .allMatch(use -> {
                    try {
                        return use.get() != null;
                    } catch (CaptureException e) {
                        return e.getMessage().startsWith(file + ": ");
                    }
                });
    }
}
