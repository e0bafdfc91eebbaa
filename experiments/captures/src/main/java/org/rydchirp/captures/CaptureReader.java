package org.rydchirp.captures;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rydchirp.physics.internal.support.Fields;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Reads captures, telling their format from their content. Immutable. Faults are reported as {@link CaptureException}. */
public final class CaptureReader {
    /** Whatever none of these recognises is taken for a table in text, which has no signature. */
    private static final List<Format> FORMATS = Stream.<Format>concat(
                    Stream.of(
                            new SigmfFormat(),
                            new NpyFormat(),
                            new NpzFormat(),
                            new Hdf5Format(),
                            new Mat5Format(),
                            new Mat4Format(),
                            new WavFormat(),
                            new LvmFormat(),
                            new OctaveFormat()),
                    ForeignFormat.ALL.stream())
            .toList();

    final OptionalDouble start;
    final List<String> channels;
    final Optional<String> variable;
    final Optional<Character> decimalMark;
    final Optional<String> sync;
    final List<String> axes;
    final Optional<Boolean> guardsKept;
    private final Values values;
    private final Consumer<String> warnings;

    private static final class Values extends Fields<Values> {
        OptionalDouble start = OptionalDouble.empty();
        List<String> channels = List.of();
        Optional<String> variable = Optional.empty();
        Optional<Character> decimalMark = Optional.empty();
        Optional<String> sync = Optional.empty();
        List<String> axes = List.of();
        Optional<Boolean> guardsKept = Optional.empty();
        boolean conjugate;
    }

    private CaptureReader(Values values, Consumer<String> warnings) {
        this.values = values;
        this.warnings = warnings;
        start = values.start;
        channels = values.channels;
        variable = values.variable;
        decimalMark = values.decimalMark;
        sync = values.sync;
        axes = values.axes;
        guardsKept = values.guardsKept;
    }

    /** A reader that works everything out by itself, and gives its warnings to a consumer. */
    public static CaptureReader of(Consumer<String> warnings) {
        return new CaptureReader(new Values(), warnings);
    }

    private CaptureReader with(Consumer<Values> change) {
        return new CaptureReader(values.copy(change), warnings);
    }

    /** A copy for a text or another stream in which the burst starts at this time in s: on the time column, or else from the first sample. */
    public CaptureReader withStart(double start) {
        return with(copy -> copy.start = OptionalDouble.of(Require.finite("The start", start, "s")));
    }

    /** A copy that takes these channels of a text or another stream, in this order, each by its title or its number from 1. */
    public CaptureReader withChannels(List<String> channels) {
        return with(copy -> copy.channels = List.copyOf(channels));
    }

    /** A copy that takes this variable of a file that has several. It may be a path into a struct or a group, with . or / between the names. */
    public CaptureReader withVariable(String variable) {
        return with(copy -> copy.variable = Optional.of(variable));
    }

    /** A copy for text whose decimal mark is known to be a point or a comma. */
    public CaptureReader withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new IllegalArgumentException("The decimal mark is '" + mark + "'; it must be a point or a comma.");
        }
        return with(copy -> copy.decimalMark = Optional.of(mark));
    }

    /**
     * A copy that cuts the frames at the edges of a trigger channel, which is not data. A burst starts at a rising edge, and each
     * frame at the next edge: rising and falling in turn if the rates alternate in sign, and else rising only. If the
     * channel is a tuning ramp, each frame starts at a ramp's foot.
     */
    public CaptureReader withSync(String channel) {
        return with(copy -> copy.sync = Optional.of(channel));
    }

    /** A copy for an array whose axes are, in this order, some of {@code burst}, {@code frame}, {@code antenna} (or {@code subcarrier}) and {@code sample}. */
    public CaptureReader withAxes(List<String> names) {
        List<String> plain = names.stream()
                .map(name -> name.strip()
                        .toLowerCase(Locale.ROOT)
                        .replaceFirst("s$", "")
                        .replaceFirst("^(subcarrier|channel)$", "antenna")
                        .replaceFirst("^chirp$", "frame"))
                .toList();
        if (!ArrayAxes.NAMES.containsAll(plain) || Set.copyOf(plain).size() < plain.size()) {
            throw new IllegalArgumentException("The axes are " + String.join(",", names)
                    + "; each must be another of burst, frame, antenna and sample.");
        }
        return with(copy -> copy.axes = plain);
    }

    /** A copy for a text or another stream that is known to keep the samples of the guards between frames, or to lack them. */
    public CaptureReader withGuardsKept(boolean kept) {
        return with(copy -> copy.guardsKept = Optional.of(kept));
    }

    /** A copy that conjugates complex samples, for a radar whose up-chirp puts a still target at a negative frequency. */
    public CaptureReader withConjugate() {
        return with(copy -> copy.conjugate = true);
    }

    boolean cutsAStream() {
        return sync.isPresent() || axes.contains("burst");
    }

    /** The real voltages of a file's first burst, in the shape of a waveform. */
    public Capture read(Path file, Waveform waveform) {
        return bursts(file, new Expected(waveform, false, true)).get(0);
    }

    /** The bursts of a file, in the shape that a setup's front end records. Each is made when it is asked for. */
    public List<Capture> readBursts(Path file, Setup setup) {
        FrontEnd frontEnd = setup.receiver().frontEnd();
        return bursts(
                file,
                new Expected(
                        setup.layout(),
                        frontEnd.isComplex(),
                        frontEnd.hasAtom() || setup.waveform().subcarriers() > 1));
    }

    private List<Capture> bursts(Path file, Expected expected) {
        if (values.conjugate && !expected.complex()) {
            throw new CaptureException(
                    file + ": --conjugate is for complex samples. Use --set receiver.model=iq, or leave it out.");
        }
        List<Capture> bursts = using(file, recording -> recording.bursts(expected));
        return Expected.lazily(bursts.size(), index -> {
            try {
                return values.conjugate ? conjugate(bursts.get(index)) : bursts.get(index);
            } catch (CaptureException e) {
                throw new CaptureException(file + ": " + e.getMessage(), e);
            }
        });
    }

    private static Capture conjugate(Capture capture) {
        Capture conjugate = Capture.zeros(capture.frames(), capture.subcarriers(), capture.samples());
        for (int p = 0; p < capture.frames(); p++) {
            for (int m = 0; m < capture.subcarriers(); m++) {
                double[] trace = capture.trace(p, m);
                int sign = m % 2 == 0 ? 1 : -1;
                Arrays.setAll(conjugate.trace(p, m), s -> sign * trace[s]);
            }
        }
        return conjugate;
    }

    /** What a file holds, whether or not it fits any setup. */
    public Inspection inspect(Path file) {
        return using(file, Recording::inspect);
    }

    private <T> T using(Path file, Function<Recording, T> use) {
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
        for (Format format : FORMATS) {
            if (format.recognises(file, head)) {
                return format.open(file, this, warn);
            }
        }
        return new TextRecording(TextTable.read(file, decimalMark), withoutVariable(warn), warn);
    }

    /** For the formats whose data has no name. */
    CaptureReader withoutVariable(Consumer<String> warn) {
        if (variable.isPresent()) {
            warn.accept("--variable has no effect, since this file has no variables.");
        }
        return with(copy -> copy.variable = Optional.empty());
    }
}
