package org.rydchirp.experiments.internal.paper;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.physics.internal.support.Numbers;

/** One claim of the paper, the conditions that it is judged by, and the verdict that follows from them. */
final class Claim {
    static final List<String> COLUMNS =
            List.of("claim", "statement", "verdict", "measured", "rule", "depends_on", "finding");

    private final String id;
    private final String statement;
    private final String rule;
    private final String dependsOn;
    private final String finding;
    private final List<String> figures = new ArrayList<>();
    private final List<Double> values = new ArrayList<>();
    private int met;
    private int failed;
    private int open;

    /** The finding is a plain sentence, in which {@code #1} stands for the first figure, and {@code %1} for it in per cent. */
    Claim(String id, String statement, String rule, String dependsOn, String finding) {
        this.id = id;
        this.statement = statement;
        this.rule = rule;
        this.dependsOn = dependsOn;
        this.finding = finding;
    }

    /** A condition that is met if the whole interval lies above the limit, and failed if none of it does. */
    Claim above(String what, Measured figure, double limit) {
        return judge(what, figure, figure.low() > limit, figure.high() <= limit);
    }

    Claim below(String what, Measured figure, double limit) {
        return judge(what, figure, figure.high() < limit, figure.low() >= limit);
    }

    private Claim judge(String what, Measured figure, boolean isMet, boolean isFailed) {
        values.add(figure.value());
        met += isMet ? 1 : 0;
        failed += isFailed ? 1 : 0;
        open += isMet || isFailed ? 0 : 1;
        figures.add(describe(what, figure) + (isMet ? " [met]" : isFailed ? " [failed]" : " [open]"));
        return this;
    }

    private String finding() {
        return values.stream().anyMatch(value -> value.isNaN())
                ? "This run has too few trials, or lacks the points, to measure it."
                : Pattern.compile("([#%])(\\d)").matcher(finding).replaceAll(match -> {
                    double value = values.get(Integer.parseInt(match.group(2)) - 1);
                    return !Double.isFinite(value)
                            ? "infinite"
                            : match.group(1).equals("%") ? Numbers.rounded(100 * value, 2) + " %" : number(value);
                });
    }

    /** A figure that is shown but not judged. */
    Claim note(String what, double value) {
        values.add(value);
        figures.add(describe(what, Measured.exact(value)));
        return this;
    }

    private static String describe(String what, Measured figure) {
        boolean sampled = Double.compare(figure.low(), figure.value()) != 0;
        return what + ": " + number(figure.value())
                + (sampled ? " (95 %: " + number(figure.low()) + " to " + number(figure.high()) + ")" : "");
    }

    private static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "unknown" : "inf";
        }
        return new BigDecimal(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }

    String verdict() {
        return met > 0 && failed > 0
                ? "holds in part"
                : open > 0 ? "too few trials to tell" : failed > 0 ? "not reproduced" : "holds";
    }

    List<Object> row() {
        return List.of(
                id,
                statement,
                verdict(),
                String.join("; ", figures),
                rule
                        + " The claim holds if all conditions are met, holds in part if some are, and is not reproduced if none is. A condition is open while its interval spans the limit.",
                dependsOn,
                finding());
    }
}
