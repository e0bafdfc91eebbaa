package org.rydchirp.cli.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rydchirp.captures.CaptureReader;
import org.rydchirp.experiments.definition.Quantities;
import picocli.CommandLine.Option;

/** The flags that settle how a capture is read. */
final class ReaderFlags {
    enum Decimal {
        POINT,
        COMMA
    }

    enum Guards {
        KEPT,
        CUT
    }

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "When the burst starts in a longer record (default: time 0, else the first row).")
    @Nullable
    String start;

    @Option(
            names = "--channels",
            paramLabel = "A",
            split = ",",
            description = "The channels of a text or a WAV to use, by title or by number from 1.")
    List<String> channels = new ArrayList<>();

    @Option(
            names = "--variable",
            paramLabel = "NAME",
            description =
                    "The variable of a file that has several, or a path such as scan.volts (default: voltage, else the only one that fits).")
    @Nullable
    String variable;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark of a text, where it can be read both ways.")
    @Nullable
    Decimal decimal;

    @Option(
            names = "--sync",
            paramLabel = "CHANNEL",
            description = "A trigger or a tuning ramp, which shows where the frames start. Each whole burst is read.")
    @Nullable
    String sync;

    @Option(
            names = "--axes",
            paramLabel = "AXIS",
            split = ",",
            description = "An array's axes in order: some of burst, frame, antenna and sample.")
    List<String> axes = new ArrayList<>();

    @Option(
            names = "--guards",
            paramLabel = "kept|cut",
            description = "Whether a text or a stream has the samples between frames, where its length leaves doubt.")
    @Nullable
    Guards guards;

    @Option(
            names = "--conjugate",
            description = "Conjugate complex samples, if an up-chirp puts a still target at a negative frequency.")
    boolean conjugate;

    CaptureReader reader() {
        CaptureReader reader =
                CaptureReader.of(Console::warn).withChannels(channels).withAxes(axes);
        reader = sync == null ? reader : reader.withSync(sync);
        reader = guards == null ? reader : reader.withGuardsKept(guards == Guards.KEPT);
        reader = conjugate ? reader.withConjugate() : reader;
        reader = start == null ? reader : reader.withStart(Quantities.time("--start", start));
        reader = variable == null ? reader : reader.withVariable(variable);
        return decimal == null ? reader : reader.withDecimalMark(decimal == Decimal.COMMA ? ',' : '.');
    }
}
