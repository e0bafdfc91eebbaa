package org.rydchirp.captures;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.waveform.echo.ChannelLayout;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Reads captures, telling their format from their content. Immutable. Faults are reported as {@link CaptureException}. */
public final class CaptureReader {
    private final ReadOptions options;

    private CaptureReader(ReadOptions options) {
        this.options = options;
    }

    /** A reader that works everything out by itself, and gives its warnings to a consumer. */
    public static CaptureReader of(Consumer<String> warnings) {
        return new CaptureReader(new ReadOptions()).with(copy -> copy.warnings = warnings);
    }

    private CaptureReader with(Consumer<ReadOptions> change) {
        return new CaptureReader(options.copy(change));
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

    /** The real voltages of a file's first burst, in the shape of a waveform. */
    public Capture read(Path file, Waveform waveform) {
        return bursts(file, new Expected(waveform, ChannelLayout.of(waveform.subcarriers(), 1, false), true))
                .get(0);
    }

    /** The bursts of a file, in the shape that a setup's front end records. Each is made when it is asked for. */
    public List<Capture> readBursts(Path file, Setup setup) {
        boolean atom = setup.receiver().frontEnd().hasAtom() || setup.waveform().subcarriers() > 1;
        return bursts(file, new Expected(setup.layout(), setup.channels(), atom));
    }

    private List<Capture> bursts(Path file, Expected expected) {
        if (options.conjugate && !expected.complex()) {
            throw new CaptureException(
                    file + ": --conjugate is for complex samples. Use --set receiver.model=iq, or leave it out.");
        }
        Recording.Bursts bursts = naming(file, () -> open(file).bursts(expected));
        // Each burst is made when it is asked for, so a long record needs no more memory than its values.
        return new AbstractList<>() {
            @Override
            public Capture get(int index) {
                return naming(file, () -> capture(bursts.traces(), Objects.checkIndex(index, size()), expected));
            }

            @Override
            public int size() {
                return bursts.count();
            }
        };
    }

    private Capture capture(Recording.Traces traces, int burst, Expected expected) {
        Capture capture = Capture.zeros(expected.layout());
        for (int p = 0; p < capture.frames(); p++) {
            for (int m = 0; m < capture.subcarriers(); m++) {
                double[] trace = capture.trace(p, m);
                traces.fill(burst, p, m, trace);
                if (options.conjugate && expected.channels().part(m) == 1) {
                    Arrays.setAll(trace, s -> -trace[s]);
                }
            }
        }
        return capture;
    }

    /** What a file holds, whether or not it fits any setup. */
    public Inspection inspect(Path file) {
        return naming(file, () -> open(file).inspect());
    }

    /** A refusal is worded to follow the file's name, which is put before it here. */
    private static <T> T naming(Path file, Reading<T> reading) {
        try {
            return reading.get();
        } catch (CaptureException e) {
            throw new CaptureException(file + ": " + e.getMessage(), e);
        } catch (NoSuchFileException e) {
            throw new CaptureException(file + ": there is no such file.", e);
        } catch (IOException e) {
            String cause = e instanceof AccessDeniedException ? "permission is denied" : e.getMessage();
            throw new CaptureException(file + ": cannot be read: " + cause + ".", e);
        }
    }

    private Recording open(Path file) throws IOException {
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
        ReadOptions named = options.copy(copy -> copy.warnings = warning -> options.warn(file + ": " + warning));
        for (Format format : Format.ALL) {
            if (format.signature().matches(file, head)) {
                return format.reader().open(file, named);
            }
        }
        return TextReader.open(file, named);
    }
}
