package org.rydchirp.experiments.internal.studies;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.rydchirp.experiments.results.Measured;

/**
 * One claim of the paper, the figures that it is judged by, and the verdict that follows from them.
 *
 * @param finding a plain sentence, in which {@code #1} stands for the first figure, and {@code %1} for it in per cent
 */
record Claim(String id, String statement, String rule, String dependsOn, String finding, List<Item> figures) {
    static final List<String> COLUMNS =
            List.of("claim", "statement", "verdict", "measured", "rule", "depends_on", "finding");

    /** @param state "met", "failed" or "open"; nothing for a figure that is shown but not judged */
    private record Item(String what, Measured figure, String state) {
        String describe() {
            boolean sampled = Double.compare(figure.low(), figure.value()) != 0;
            return what + ": " + number(figure.value())
                    + (sampled ? " (95 %: " + number(figure.low()) + " to " + number(figure.high()) + ")" : "")
                    + (state.isEmpty() ? "" : " [" + state + "]");
        }
    }

    Claim(String id, String statement, String rule, String dependsOn, String finding) {
        this(id, statement, rule, dependsOn, finding, new ArrayList<>());
    }

    /** A condition that is met if the whole interval lies above the limit, and failed if none of it does. */
    Claim above(String what, Measured figure, double limit) {
        return add(what, figure, figure.low() > limit ? "met" : figure.high() <= limit ? "failed" : "open");
    }

    Claim below(String what, Measured figure, double limit) {
        return add(what, figure, figure.high() < limit ? "met" : figure.low() >= limit ? "failed" : "open");
    }

    Claim note(String what, double value) {
        return add(what, Measured.exact(value), "");
    }

    private Claim add(String what, Measured figure, String state) {
        figures.add(new Item(what, figure, state));
        return this;
    }

    private String filledFinding() {
        if (figures.stream().anyMatch(item -> Double.isNaN(item.figure.value()))) {
            return "This run has too few trials, or lacks the points, to measure it.";
        }
        return Pattern.compile("([#%])(\\d)").matcher(finding).replaceAll(match -> {
            double value =
                    figures.get(Integer.parseInt(match.group(2)) - 1).figure.value();
            return Double.isInfinite(value)
                    ? "infinite"
                    : match.group(1).equals("%") ? Wording.percent(value) : number(value);
        });
    }

    private static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "unknown" : "inf";
        }
        return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }

    private String verdict() {
        List<String> states = figures.stream().map(Item::state).toList();
        if (states.contains("met") && states.contains("failed")) {
            return "holds in part";
        }
        return states.contains("open")
                ? "too few trials to tell"
                : states.contains("failed") ? "not reproduced" : "holds";
    }

    List<Object> row() {
        String measured = figures.stream().map(Item::describe).collect(joining("; "));
        String judging =
                " The claim holds if all conditions are met, holds in part if some are, and is not reproduced if none is. A condition is open while its interval spans the limit.";
        return List.of(id, statement, verdict(), measured, rule + judging, dependsOn, filledFinding());
    }
}
