package org.rydchirp.experiments.internal.yaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.physics.internal.support.TextDecoding;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds nodes from the parser's events, so that the limits hold before anything is expanded. */
public final class Yaml {
    public static final int MOST_BYTES = 1 << 20;
    private static final int MOST_LEVELS = 32;
    private static final int MOST_ALIASES = 100;

    private final Iterator<Event> events;
    private final int[] typed;
    private final IntFunction<String> origins;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int aliases;
    private long nodes;

    private Yaml(String text, IntFunction<String> origins) {
        this.events = events(TextDecoding.plain(text)).iterator();
        this.typed = text.codePoints().toArray();
        this.origins = origins;
    }

    private static Iterable<Event> events(String text) {
        // The parser fails on a surrogate pair at the end of its buffer, so that holds the whole text.
        return new Parse(LoadSettings.builder().setBufferSize(text.length() + 1).build()).parseString(text);
    }

    /** The parser is given plain characters, so what stands in quotes is read again as it was typed. */
    private String literal(ScalarEvent scalar) {
        int start = scalar.getStartMark().orElseThrow().getIndex();
        String source =
                new String(typed, start, scalar.getEndMark().orElseThrow().getIndex() - start);
        if (source.matches("(?s)[\"'].*") && !source.equals(TextDecoding.plain(source))) {
            for (Event event : events(source)) {
                if (event instanceof ScalarEvent quoted) {
                    return quoted.getValue();
                }
            }
        }
        return scalar.getValue();
    }

    /** The text's one document; an empty scalar if it has none. {@code origins} names the place of a line. */
    public static Node parse(String text, IntFunction<String> origins) {
        try {
            // A definition that is copied from a page often keeps the page's fences.
            return document(TextDecoding.visible(text).replaceAll("(?m)^```\\w*$", ""), origins);
        } catch (MarkedYamlEngineException e) {
            String place = origins.apply(
                    e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1));
            throw new BadInputException(
                    place + ": this is not valid YAML: " + e.getProblem().strip()
                            + ". Indent with spaces, put a space after each colon, and close every bracket.",
                    e);
        } catch (YamlEngineException e) {
            throw new BadInputException(origins.apply(1) + ": this is not YAML text: " + e.getMessage() + ".", e);
        }
    }

    /** A value that nobody wrote, such as a default. */
    public static Node parse(String text) {
        return parse(text, line -> "");
    }

    /** YAML allows a tab wherever it does not indent, and the parser does not. */
    private static Node document(String text, IntFunction<String> origins) {
        try {
            return new Yaml(text, origins).document();
        } catch (MarkedYamlEngineException e) {
            return new Yaml(withoutSeparatingTabs(text), origins).document();
        }
    }

    private static String withoutSeparatingTabs(String text) {
        StringBuilder spaced = new StringBuilder();
        long brackets = 0;
        for (String line : text.lines().toList()) {
            String content = line.stripLeading();
            int indent =
                    brackets > 0 || content.isEmpty() || content.startsWith("#") ? 0 : line.length() - content.length();
            spaced.append(line, 0, indent)
                    .append(line.substring(indent).replace('\t', ' '))
                    .append('\n');
            brackets += content.replaceFirst("(^|\\s)#.*", "")
                    .chars()
                    .map(c -> c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0)
                    .sum();
        }
        return spaced.toString();
    }

    private Node document() {
        Node document = new Node.Scalar("", origins.apply(1));
        while (events.hasNext()) {
            if (events.next() instanceof DocumentStartEvent) {
                Node next = node(events.next(), 1);
                if (!isEmpty(next) && !isEmpty(document)) {
                    throw next.error("a second document starts here. Keep one definition in a file.");
                }
                document = isEmpty(next) ? document : next;
            }
        }
        return document;
    }

    public static boolean isEmpty(Node node) {
        return node instanceof Node.Scalar scalar && scalar.text().matches("|~|null|Null|NULL");
    }

    private Node node(Event event, int level) {
        String origin = origins.apply(
                event.getStartMark().map(mark -> mark.getLine() + 1).orElse(1));
        if (level > MOST_LEVELS) {
            throw new BadInputException(
                    origin + ": the definition is nested more than " + MOST_LEVELS + " levels deep. Flatten it.");
        }
        if (event instanceof AliasEvent alias) {
            return alias(alias.getAlias().getValue(), origin);
        }
        long before = nodes++;
        Node node = event instanceof ScalarEvent scalar
                ? new Node.Scalar(literal(scalar).strip(), origin)
                : event instanceof SequenceStartEvent ? sequence(origin, level) : mapping(origin, level);
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, nodes - before)));
        return node;
    }

    private Node alias(String name, String origin) {
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw new BadInputException(
                    origin + ": the alias *" + name + " has no finished anchor &" + name + " before it.");
        }
        nodes += anchored.size();
        if (++aliases > MOST_ALIASES || nodes > MOST_BYTES) {
            throw new BadInputException(origin + ": the definition has more than " + MOST_ALIASES
                    + " aliases, or they expand it past 1 MB. Use fewer.");
        }
        return anchored.node();
    }

    private Node sequence(String origin, int level) {
        List<Node> items = new ArrayList<>();
        Event previous = null;
        for (Event event = events.next(); !(event instanceof SequenceEndEvent); event = events.next()) {
            items.add(node(event, level + 1));
            // YAML reads [1,5 MHz] as two values, and a person may mean one.
            if (previous instanceof ScalarEvent left
                    && event instanceof ScalarEvent right
                    && left.getValue().matches("[-+]?\\d+")
                    && right.getValue().matches("\\d+ ?(?![eE][-+]?\\d+$)\\p{L}.*")
                    && right.getStartMark().orElseThrow().getIndex()
                            == left.getEndMark().orElseThrow().getIndex() + 1) {
                throw items.get(items.size() - 1)
                        .error("'" + left.getValue() + "," + right.getValue()
                                + "' may be one value or two. Use a decimal point, or put a space after the comma.");
            }
            previous = event;
        }
        return new Node.Sequence(items, origin);
    }

    private Node mapping(String origin, int level) {
        Map<Node.Scalar, Node> entries = new LinkedHashMap<>();
        Map<String, String> seen = new HashMap<>();
        List<Node> bases = new ArrayList<>();
        for (Event event = events.next(); !(event instanceof MappingEndEvent); event = events.next()) {
            Node key = node(event, level + 1);
            if (!(key instanceof Node.Scalar written)) {
                throw key.refuse("a key", "a plain name.");
            }
            Node.Scalar name = new Node.Scalar(written.text().toLowerCase(Locale.ROOT), key.origin());
            String first = seen.put(name.text(), key.origin());
            if (first != null) {
                throw key.error(name.text() + " is given twice, first at " + first + ". Keep one.");
            }
            Node value = node(events.next(), level + 1);
            if (name.text().equals("<<")) {
                bases.addAll(value instanceof Node.Sequence list ? list.items() : List.of(value));
            } else {
                entries.put(name, value);
            }
        }
        // A merge key adds the entries that the mapping lacks, and an earlier base comes before a later one.
        for (Node base : bases) {
            if (!(base instanceof Node.Mapping merged)) {
                throw base.refuse("the merge key <<", "an alias of keys with values, or a list of them.");
            }
            merged.entries().forEach((name, value) -> {
                if (seen.putIfAbsent(name.text(), name.origin()) == null) {
                    entries.put(name, value);
                }
            });
        }
        return new Node.Mapping(entries, origin);
    }

    private record Anchored(Node node, long size) {}
}
