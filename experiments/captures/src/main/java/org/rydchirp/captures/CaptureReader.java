package org.rydchirp.captures;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.physics.internal.values.Require;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Waveform;

/** Reads captures, telling their format from their content. Immutable. Faults are reported as {@link CaptureException}. */
public final class CaptureReader {
    /** Whatever none of these recognises is taken for a table in text, which has no signature. */
    private static final List<Format> FORMATS = Stream.<Format>concat(
                    Stream.of(new NpyFormat(), new Mat73Format(), new Mat5Format(), new OctaveFormat()),
                    ForeignFormat.ALL.stream())
            .toList();

    final OptionalDouble start;
    final List<String> channels;
    final Optional<String> variable;
    final Optional<Character> decimalMark;
    private final Consumer<String> warnings;

    private CaptureReader(
            OptionalDouble start,
            List<String> channels,
            Optional<String> variable,
            Optional<Character> decimalMark,
            Consumer<String> warnings) {
        this.start = start;
        this.channels = channels;
        this.variable = variable;
        this.decimalMark = decimalMark;
        this.warnings = warnings;
    }

    /** A reader that works everything out by itself, and gives its warnings to a consumer. */
    public static CaptureReader of(Consumer<String> warnings) {
        return new CaptureReader(OptionalDouble.empty(), List.of(), Optional.empty(), Optional.empty(), warnings);
    }

    /** A copy for text in which the burst starts at this time in s: on the time column, or else from the first row. */
    public CaptureReader withStart(double start) {
        return new CaptureReader(
                OptionalDouble.of(Require.finite("The start", start, "s")), channels, variable, decimalMark, warnings);
    }

    /** A copy that takes these channels of a text, in this order, each by its title or its number from 1. */
    public CaptureReader withChannels(List<String> channels) {
        return new CaptureReader(start, List.copyOf(channels), variable, decimalMark, warnings);
    }

    /** A copy that takes this variable of a {@code .mat} file. */
    public CaptureReader withVariable(String variable) {
        return new CaptureReader(start, channels, Optional.of(variable), decimalMark, warnings);
    }

    /** A copy for text whose decimal mark is known to be a point or a comma. */
    public CaptureReader withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new IllegalArgumentException("The decimal mark is '" + mark + "'; it must be a point or a comma.");
        }
        return new CaptureReader(start, channels, variable, Optional.of(mark), warnings);
    }

    /** The voltages of a file, in the shape of a waveform. */
    public Capture read(Path file, Waveform waveform) {
        return with(file, recording -> recording.capture(waveform));
    }

    /** What a file holds, whether or not it fits any setup. */
    public Inspection inspect(Path file) {
        return with(file, Recording::inspect);
    }

    private <T> T with(Path file, Function<Recording, T> use) {
        try {
            return use.apply(open(file, warning -> warnings.accept(file + ": " + warning)));
        } catch (CaptureException e) {
            throw new CaptureException(file + ": " + e.getMessage(), e);
        } catch (NoSuchFileException e) {
            throw new CaptureException(file + ": there is no such file.", e);
        } catch (IOException e) {
            throw new CaptureException(
                    file + ": cannot be read: "
                            + (e instanceof AccessDeniedException ? "permission is denied" : e.getMessage()) + ".",
                    e);
        }
    }

    private Recording open(Path file, Consumer<String> warn) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new CaptureException("is a folder or a pipe. Give a file.");
        }
        String head;
        try (InputStream in = Files.newInputStream(file)) {
            head = new String(in.readNBytes(1024), StandardCharsets.ISO_8859_1);
        }
        if (head.isEmpty()) {
            throw new CaptureException("is empty. Save the capture again.");
        }
        Optional<Format> format =
                FORMATS.stream().filter(each -> each.recognises(head)).findFirst();
        return format.isPresent()
                ? format.get().open(file, this, warn)
                : new TextRecording(TextTable.read(file, decimalMark), withoutVariable(warn), warn);
    }

    /** For the formats whose data has no name. */
    CaptureReader withoutVariable(Consumer<String> warn) {
        if (variable.isPresent()) {
            warn.accept("--variable has no effect, since this is not a .mat file.");
        }
        return new CaptureReader(start, channels, Optional.empty(), decimalMark, warnings);
    }
}
