package org.rydchirp.experiments.internal.tally;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.rydchirp.physics.internal.support.Numbers;

/** Counts what an estimator warns of over its trials. Warnings that differ only in their numbers are one kind. */
public final class TrialWarnings {
    private static final int MOST_KINDS = 12;

    private static final String OTHERS = "(further warnings, of too many kinds to list)";

    /** A kind's first example, from a trial counted from 0, and the number of trials that gave one like it. */
    public record Said(String text, int point, long firstTrial, long trials) {
        Said plus(Said later) {
            return new Said(text, point, firstTrial, trials + later.trials);
        }
    }

    private final Map<String, Said> kinds = new LinkedHashMap<>();

    public void add(int point, long trial, List<String> warnings) {
        Set<String> counted = new HashSet<>();
        for (String text : warnings) {
            String kind = kind(text);
            boolean full = isFull(kind);
            if (counted.add(full ? OTHERS : kind)) {
                kinds.merge(full ? kind(OTHERS) : kind, new Said(full ? OTHERS : text, point, trial, 1), Said::plus);
            }
        }
    }

    private void add(Said said) {
        kinds.merge(kind(said.text), said, Said::plus);
    }

    private boolean isFull(String kind) {
        return kinds.size() >= MOST_KINDS && !kinds.containsKey(kind);
    }

    /** Its distinct words of two letters or more. One thread does this for the trials of all cores, so it uses no pattern. */
    private static String kind(String text) {
        Set<String> words = new LinkedHashSet<>();
        for (int end = 0, start = 0; end <= text.length(); end++) {
            if (end == text.length() || !Character.isLetter(text.charAt(end))) {
                if (end - start > 1) {
                    words.add(text.substring(start, end));
                }
                start = end + 1;
            }
        }
        return String.join(" ", words);
    }

    public List<Said> all() {
        return List.copyOf(kinds.values());
    }

    /** A sentence for each estimator and kind, over all points. */
    public static List<String> sentences(String experiment, List<Tally> tallies) {
        Map<String, TrialWarnings> byEstimator = new TreeMap<>();
        Map<String, Long> trials = new HashMap<>();
        for (Tally tally : tallies) {
            TrialWarnings own = byEstimator.computeIfAbsent(tally.estimator(), label -> new TrialWarnings());
            tally.warnings().stream()
                    .filter(said -> !own.isFull(kind(said.text)))
                    .forEach(own::add);
            trials.merge(tally.estimator(), tally.trials(), Long::sum);
        }
        List<String> sentences = new ArrayList<>();
        byEstimator.forEach((label, own) -> {
            for (Said said : own.all()) {
                sentences.add(label + " warned in " + said.trials + " of "
                        + Numbers.count(trials.getOrDefault(label, 0L), "trial") + " of " + experiment
                        + ", first at point " + (said.point + 1) + ", trial " + (said.firstTrial + 1) + ": "
                        + said.text);
            }
        });
        return sentences;
    }

    /** One sentence that says where the {@link #sentences} are, for when they are many. */
    public static String pointer(List<Tally> tallies, Layout layout) {
        Set<String> labels = new TreeSet<>();
        tallies.forEach(tally -> tally.warnings().forEach(said -> labels.add(tally.estimator())));
        return String.join(", ", labels) + " flagged some " + layout.answers()
                + " as unreliable. The report and trial-warnings.csv say where and why.";
    }
}
