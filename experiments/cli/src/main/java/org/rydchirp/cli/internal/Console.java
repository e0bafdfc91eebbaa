package org.rydchirp.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import org.rydchirp.experiments.results.Table;
import picocli.CommandLine.Option;

/** Results go to standard output, and everything else to standard error. */
final class Console {
    enum Format {
        TABLE,
        CSV
    }

    @Option(names = "--format", paramLabel = "table|csv", description = "How to print the table (default: table).")
    Format format = Format.TABLE;

    interface Text {
        void writeTo(Writer out) throws IOException;
    }

    boolean isCsv() {
        return format == Format.CSV;
    }

    void print(Table table) {
        write(isCsv() ? table::writeCsv : table::writeText);
    }

    /** Writes to standard output as the text is made, since it may be long. */
    void write(Text text) {
        // A file of results must not depend on the terminal's encoding.
        Writer out =
                new BufferedWriter(new OutputStreamWriter(System.out, isCsv() ? UTF_8 : terminalEncoding()), 1 << 16);
        try {
            text.writeTo(out);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What {@code System.out} uses, which Java 17 does not tell. */
    private static Charset terminalEncoding() {
        String name = System.getProperty("stdout.encoding", System.getProperty("sun.stdout.encoding", ""));
        return !name.isEmpty() && Charset.isSupported(name) ? Charset.forName(name) : Charset.defaultCharset();
    }

    /** Prose beside a table, which would spoil a CSV. */
    void say(String text) {
        (isCsv() ? System.err : System.out).println(text);
    }

    static void note(String text) {
        Heartbeat.heard();
        System.err.println(text);
    }

    static void warn(String text) {
        note("warning: " + text);
    }

    static void error(String text) {
        note("error: " + text);
    }
}
