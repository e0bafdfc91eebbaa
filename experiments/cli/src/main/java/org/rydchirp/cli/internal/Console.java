package org.rydchirp.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.rydchirp.experiments.results.Table;
import picocli.CommandLine;

/** Results go to standard output, and everything else to standard error. */
final class Console {
    enum Format {
        TABLE,
        CSV
    }

    @CommandLine.Option(
            names = "--format",
            paramLabel = "table|csv",
            description = "How to print the table (default: table).")
    Format format = Format.TABLE;

    void print(Table table) {
        if (format == Format.CSV) {
            // A file of results must not depend on the terminal's encoding.
            System.out.writeBytes(table.toCsv().getBytes(UTF_8));
            System.out.flush();
        } else {
            System.out.print(table.toText());
        }
    }

    /** Prose beside a table, which would spoil a CSV. */
    void say(String text) {
        (format == Format.CSV ? System.err : System.out).println(text);
    }

    static void note(String text) {
        System.err.println(text);
    }

    static void warn(String text) {
        System.err.println("warning: " + text);
    }

    static void error(String text) {
        System.err.println("error: " + text);
    }
}
