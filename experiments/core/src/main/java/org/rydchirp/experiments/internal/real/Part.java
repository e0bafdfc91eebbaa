package org.rydchirp.experiments.internal.real;

import static java.lang.Math.max;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.internal.paper.Sweeps;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.DesignRule;
import org.rydchirp.waveform.sensing.Setup;

/** A part of an experiment that is only a definition. It has the usual figures if it sweeps a number. */
record Part(String name, String description, Definition definition, boolean drawn) implements Experiment {
    @Override
    public Definition definition(Catalog installed) {
        return definition;
    }

    @Override
    public List<Figure> figures(Results results) {
        return drawn ? Figure.nrmse(results) : List.of();
    }

    @Override
    public boolean breaksOnPurpose(Point point, DesignRule rule) {
        return Sweeps.isSingleChirpsStep(point, rule);
    }

    static Results in(Results whole, String name) {
        return whole.parts().stream()
                .filter(part -> part.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static List<Point> points(Results part) {
        return IntStream.range(0, part.sweep().size())
                .mapToObj(part.sweep()::point)
                .toList();
    }

    /** The point that has a value of a swept key. */
    static OptionalInt indexOf(Results part, String key, String value) {
        return IntStream.range(0, part.sweep().size())
                .filter(point -> value.equals(part.sweep().coordinates(point).get(key)))
                .findFirst();
    }

    static Optional<Summary> summary(Results part, int point, String estimator) {
        return part.summaries().stream()
                .filter(row -> row.point() == point && row.estimator().equals(estimator) && row.trials() > 0)
                .findFirst();
    }

    /** The finding of the check by which a point's receiver is not to be trusted, if there is one. */
    static Optional<String> doubt(Point point) {
        Setup setup = point.setup();
        return setup.receiver().frontEnd().rules(setup.withRegion(point.sceneRegion())).stream()
                .filter(rule -> !rule.isMet())
                .map(Part::figuresOf)
                .findFirst();
    }

    /** A rule's finding without the cure that follows it. */
    static String figuresOf(DesignRule rule) {
        return rule.finding().replaceFirst("\\. .*", ".");
    }

    static double echoField(Point point) {
        return point.setup().withRegion(point.sceneRegion()).echoFieldOf(point.snr());
    }

    /** Three digits, which is all that these figures are good for. */
    static double brief(double value) {
        return Double.isFinite(value) ? Double.parseDouble(Numbers.rounded(value, 3)) : value;
    }

    static String metres(double value) {
        return Numbers.withPrefix(Double.isFinite(value) ? Double.parseDouble(Numbers.rounded(value, 2)) : value, "m");
    }

    /** How one error compares with another, such as "2.1 times coarser than". */
    static String compared(double error, double other) {
        double ratio = max(error / other, other / error);
        return ratio < 1.05
                ? "about the same as"
                : Numbers.rounded(ratio, 2) + " times " + (error > other ? "coarser" : "finer") + " than";
    }

    static String percent(double share) {
        return Numbers.rounded(100 * share, 2) + " %";
    }
}
