package org.rydchirp.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;

/** Puts text together, and makes any text safe to put on the page. */
final class Markup {
    private Markup() {}

    static <T> String joined(List<T> items, String between, Function<T, String> text) {
        return items.stream().map(text).collect(joining(between));
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** Nothing for an empty text. */
    static String element(String tag, String text) {
        return text.isEmpty() ? "" : "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
    }

    static String element(String tag, String style, String text) {
        return "<" + tag + " class=\"" + style + "\">" + escape(text) + "</" + tag + ">";
    }

    /** A string for a script. Everything but letters and digits is escaped, so no label can end the script. */
    static String json(String text) {
        return text.chars()
                .mapToObj(c -> Character.isLetterOrDigit(c) || " .,-()".indexOf(c) >= 0
                        ? Character.toString(c)
                        : String.format("\\u%04x", c))
                .collect(joining("", "\"", "\""));
    }
}
