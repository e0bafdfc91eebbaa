package org.rydchirp.experiments.internal.yaml;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.text.Nearest;
import org.rydchirp.physics.internal.support.TextDecoding;

/** A piece of YAML that knows where it was written: {@code file:line}, or the flag that gave it. */
public sealed interface Node {
    String origin();

    /** The node as one line of YAML. */
    String yaml();

    /** A message with the node's place in front. */
    default String at(String message) {
        return origin().isEmpty() ? message : origin() + ": " + message;
    }

    default BadInputException error(String message) {
        return new BadInputException(at(message));
    }

    /** An error of the form "key is value; it must be ...". */
    default BadInputException refuse(String key, String allowed) {
        String shown = yaml().length() > 70 ? yaml().substring(0, 70) + "..." : yaml();
        return error(key + " is " + (shown.equals("\"\"") ? "empty" : shown) + "; it must be " + allowed);
    }

    /** The installed item that this node names. */
    default <T> T among(String what, List<T> installed, Function<T, String> id) {
        return Nearest.find(what, ValueKind.text(what, this, "a name."), installed, id, this::error);
    }

    /** A text as a YAML scalar. */
    static String quote(String text) {
        if (text.matches("-?[\\w.+][\\w./^()+-]*( [\\w./^()+-]+)*")) {
            return text;
        }
        return text.chars().mapToObj(Node::escaped).collect(joining("", "\"", "\""));
    }

    private static String escaped(int c) {
        String mark = c == '"' || c == '\\' ? "\\" : "";
        return Character.isISOControl(c) ? String.format("\\x%02x", c) : mark + (char) c;
    }

    /** @param literal as a file's name or a label needs it: what stood in quotes keeps its dashes and spaces */
    record Scalar(String literal, String origin) implements Node {
        /** In plain characters, as a number or a keyword needs it. */
        public String text() {
            return TextDecoding.plain(literal);
        }

        @Override
        public String yaml() {
            return quote(literal);
        }
    }

    record Sequence(List<Node> items, String origin) implements Node {
        @Override
        public String yaml() {
            return items.stream().map(Node::yaml).collect(joining(", ", "[", "]"));
        }
    }

    record Mapping(Map<Scalar, Node> entries, String origin) implements Node {
        @Override
        public String yaml() {
            return entries.entrySet().stream()
                    .map(entry ->
                            entry.getKey().yaml() + ": " + entry.getValue().yaml())
                    .collect(joining(", ", "{", "}"));
        }
    }
}
