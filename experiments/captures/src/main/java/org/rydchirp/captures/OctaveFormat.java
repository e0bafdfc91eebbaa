package org.rydchirp.captures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rydchirp.captures.internal.Dialect;

/** The text that Octave's plain {@code save} writes: each variable under a header of comments. */
final class OctaveFormat {
    private static final Pattern KEYWORD = Pattern.compile("[#%] (name|type|ndims|rows|columns|length): (.*)");
    private static final Pattern NUMERIC = Pattern.compile("(global )?(float |u?int\\d+ )?(complex )?(matrix|scalar)");
    private static final Pattern HAS_MEMBERS = Pattern.compile("(global )?((scalar )?struct|class|function handle)");
    private static final Dialect CELLS = new Dialect(' ', '.');

    /** A struct with so many members still to come. They look like variables, and only this count tells them apart. */
    private record Parent(String name, boolean readable, long members) {}

    private OctaveFormat() {}

    static Recording open(Path file, ReadOptions options) throws IOException {
        TextReader.requireShortLines(file, ISO_8859_1, 1 << 26);
        List<Variable> variables = new ArrayList<>();
        try (BufferedReader in = Files.newBufferedReader(file, ISO_8859_1)) {
            Map<String, String> header = new HashMap<>();
            Deque<Parent> parents = new ArrayDeque<>();
            boolean nested = false;
            long number = 0;
            for (String line = in.readLine(); line != null; line = in.readLine(), number++) {
                Matcher keyword = KEYWORD.matcher(line.strip());
                String type = header.getOrDefault("type", "");
                if (keyword.matches()) {
                    if (keyword.group(1).equals("name")) {
                        header.clear();
                        boolean element = keyword.group(2).equals("<cell-element>");
                        while (!element && !parents.isEmpty() && parents.element().members <= 0) {
                            parents.pop();
                        }
                        Parent parent = element ? null : parents.peek();
                        nested = element || (parent != null && !parent.readable);
                        if (parent != null) {
                            parents.pop();
                            parents.push(new Parent(parent.name, parent.readable, parent.members - 1));
                        }
                        header.put("name", parent == null ? keyword.group(2) : parent.name + "." + keyword.group(2));
                    } else if (keyword.group(1).equals("length")
                            && HAS_MEMBERS.matcher(type).matches()) {
                        boolean readable = !nested && type.endsWith("scalar struct");
                        parents.push(
                                new Parent(header.getOrDefault("name", ""), readable, count(keyword.group(2), number)));
                    } else {
                        header.put(keyword.group(1), keyword.group(2));
                    }
                } else if (!nested && NUMERIC.matcher(type).matches()) {
                    variables.add(variable(file, header, line, number));
                    header.clear();
                }
            }
        }
        return new ArrayRecording("Octave text", variables, Map.of(), options);
    }

    /** From its header and the line below it. Only a matrix that is given by rows and columns is written row by row. */
    private static Variable variable(Path file, Map<String, String> header, String line, long number) {
        boolean byAxes = header.containsKey("ndims");
        List<Long> shape = (byAxes
                        ? CELLS.split(line).stream().limit(32)
                        : Stream.of(header.getOrDefault("rows", "1"), header.getOrDefault("columns", "1")))
                .map(length -> count(length, number))
                .toList();
        boolean complex = header.getOrDefault("type", "").contains("complex");
        long first = byAxes ? number + 1 : number;
        return new Variable(header.getOrDefault("name", ""), shape, byAxes, complex, size -> data(file, first, size));
    }

    private static long count(String text, long line) {
        if (!text.matches("\\d{1,15}")) {
            throw new CaptureException("is Octave's text format, but near line " + (line + 1) + " it has '"
                    + TextLayout.shown(text) + "' where a length belongs. Save it again, with save -v7.");
        }
        return Long.parseLong(text);
    }

    private static double[] data(Path file, long firstLine, int size) throws IOException {
        try (Stream<String> lines = Files.lines(file, ISO_8859_1)) {
            return lines.skip(firstLine)
                    .takeWhile(line -> !Dialect.isComment(line))
                    .filter(line -> !line.isBlank())
                    .flatMap(line -> CELLS.split(line.replaceAll("[(,)]", " ")).stream())
                    .limit(size + 1L)
                    .mapToDouble(cell -> CELLS.number(cell)
                            .orElseThrow(() -> new CaptureException("is Octave's text format, but has '"
                                    + TextLayout.shown(cell) + "' among its numbers. Save it again, with save -v7.")))
                    .toArray();
        }
    }
}
