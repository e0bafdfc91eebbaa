package org.rydchirp.captures;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Writes captures, in the format that the file's extension names. A file that is there is replaced whole or not at all. */
public final class CaptureWriter {
    private CaptureWriter() {}

    /**
     * Writes a {@code .npy} array or a {@code .mat} variable {@code voltage} of the shape [frame, subcarrier, sample], or a
     * {@code .csv} with a time column and a column per subcarrier, with the guards cut.
     */
    public static void write(Path file, Capture capture, Waveform waveform) throws IOException {
        write(file, capture, waveform, 1);
    }

    /** The same for any front end. Complex samples make a complex array, or in text a column for each part. */
    public static void write(Path file, Capture capture, Setup setup) throws IOException {
        write(file, capture, setup.layout(), setup.channels().parts());
    }

    private static void write(Path file, Capture capture, Waveform layout, int parts) throws IOException {
        capture.requireShape(layout);
        if (extension(file, "npy", "mat", "csv").equals("csv")) {
            replace(file, draft -> writeText(draft, capture, layout));
        } else {
            writeArray(file, "voltage", capture, parts);
        }
    }

    /** Writes any values in the shape of a capture as {@code .npy}, or as a {@code .mat} variable of this name. */
    public static void writeArray(Path file, String name, Capture values) throws IOException {
        writeArray(file, name, values, 1);
    }

    private static void writeArray(Path file, String name, Capture values, int parts) throws IOException {
        int channels = values.subcarriers();
        List<double[]> rows = Each.list(values.frames() * channels, i -> values.trace(i / channels, i % channels));
        writeArray(file, name, new int[] {values.frames(), channels / parts, values.samples()}, parts == 2, rows);
    }

    /** Writes a vector as {@code .npy}, or as a {@code .mat} variable of this name. */
    public static void writeArray(Path file, String name, double[] values) throws IOException {
        writeArray(file, name, new int[] {values.length}, false, List.of(values));
    }

    private static void writeArray(Path file, String name, int[] shape, boolean complex, List<double[]> rows)
            throws IOException {
        if (extension(file, "npy", "mat").equals("npy")) {
            replace(file, draft -> NpyFormat.write(draft, shape, complex, rows));
        } else {
            replace(file, draft -> Mat5Format.write(draft, name, shape, complex, rows));
        }
    }

    private interface Content {
        void writeTo(Path draft) throws IOException;
    }

    private static void replace(Path file, Content content) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file;
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            content.writeTo(target);
            return;
        }
        Path draft = target.resolveSibling(".part-" + target.getFileName());
        try {
            content.writeTo(draft);
            try (RandomAccessFile written = new RandomAccessFile(draft.toFile(), "rw")) {
                written.getFD().sync();
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static String extension(Path file, String... allowed) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return Arrays.stream(allowed)
                .filter(extension -> name.endsWith("." + extension))
                .findFirst()
                .orElseThrow(() -> new CaptureException(file + ": the name must end in ."
                        + String.join(" or .", allowed) + ", which picks the format."));
    }

    private static void writeText(Path file, Capture capture, Waveform waveform) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(IntStream.range(0, capture.subcarriers())
                    .mapToObj(m -> ",sc" + m)
                    .collect(joining("", "time_s", "\n")));
            for (int p = 0; p < capture.frames(); p++) {
                for (int s = 0; s < capture.samples(); s++) {
                    out.write(Numbers.rounded(waveform.frameStart(p) + s * waveform.sampleInterval(), 14));
                    for (int m = 0; m < capture.subcarriers(); m++) {
                        out.write("," + capture.trace(p, m)[s]);
                    }
                    out.write('\n');
                }
            }
        }
    }
}
