package org.rydchirp.experiments.internal.keys;

import static java.lang.Math.max;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.text.Nearest;
import org.rydchirp.experiments.internal.yaml.Node;

/** Judges a name that is not among the built-in {@link Keys}: a stage may declare it, or it is a mistake. */
public final class KeyNames {
    private KeyNames() {}

    /** Whether a stage could declare this name. One that looks like a slip for a built-in key cannot, so that it is refused at once. */
    public static boolean isOpen(String name) {
        if (Keys.names().contains(name) || !name.matches("[a-z][a-z0-9-]*\\.[a-z][a-z0-9-]*")) {
            return false;
        }
        String section = name.substring(0, name.indexOf('.'));
        if (!Keys.SECTIONS.contains(section)) {
            return isOpenSection(section);
        }
        String word = name.substring(section.length());
        return Keys.in(section).stream().noneMatch(key -> Nearest.isSlip(word, "." + key.word()));
    }

    /** A section that looks like a slip for {@code task} stays open, since released plugins may have one. */
    static boolean isOpenSection(String name) {
        return name.matches("[a-z][a-z0-9-]*")
                && Stream.concat(tops(Keys.names()), Stream.of("provenance"))
                        .noneMatch(each -> !each.equals("task") && Nearest.isSlip(name, each));
    }

    /** Whether it is like {@code estimators.LABEL.OPTION}. */
    public static boolean isOption(String name) {
        return name.startsWith("estimators.") && name.indexOf('.') < name.lastIndexOf('.');
    }

    private static Stream<String> tops(Collection<String> names) {
        return Stream.concat(names.stream().map(each -> each.replaceAll("\\..*", "")), Stream.of("sweep"))
                .distinct();
    }

    /** The error for a name that is neither built in nor one of those that stages declare. */
    static BadInputException unknown(String name, Node where, Set<String> declared) {
        List<String> all =
                Stream.concat(Keys.names().stream(), declared.stream()).toList();
        for (String whole : all) {
            if (name.startsWith(whole + ".")) {
                return where.error(name + " is not a key, since " + whole + " has no keys within it. Set or sweep "
                        + whole + " as a whole.");
            }
        }
        String section = name.substring(0, max(0, name.indexOf('.')));
        String last = name.substring(name.lastIndexOf('.') + 1);
        List<String> siblings = all.stream()
                .filter(each -> each.startsWith(section + "."))
                .map(each -> each.substring(section.length() + 1))
                .toList();
        List<String> tops = tops(all).toList();
        String hint = all.stream()
                .filter(each -> ("." + each).endsWith("." + last))
                .findFirst()
                .map(each -> " Did you mean " + each + "?")
                .orElseGet(() -> Nearest.hint(
                        name, Stream.concat(all.stream(), tops.stream()).toList()));
        return where.error(
                name + " is not a key." + hint + " The keys " + (siblings.isEmpty() ? "at the top" : "of " + section)
                        + " are " + String.join(", ", siblings.isEmpty() ? tops : siblings) + "."
                        + (hint.isEmpty() && isOpen(name)
                                ? " A plugin's key needs --plugins, and one of an experiment needs that to be named too."
                                : ""));
    }
}
