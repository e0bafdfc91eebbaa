package org.rydchirp.captures;

import static java.lang.Math.min;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
