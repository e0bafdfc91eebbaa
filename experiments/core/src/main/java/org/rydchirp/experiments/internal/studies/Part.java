package org.rydchirp.experiments.internal.studies;

import java.util.List;
import java.util.Optional;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.waveform.sensing.DesignRule;
import org.rydchirp.waveform.sensing.Setup;

/** A part of an experiment that is only a definition. It has the usual figures if it is {@code drawn}. */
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

    static Optional<Results> find(Results whole, String name) {
        return whole.parts().stream().filter(part -> part.name().equals(name)).findFirst();
    }

    static Results in(Results whole, String name) {
        return find(whole, name).orElseThrow();
    }

    static Point firstPoint(Results whole, String name) {
        return in(whole, name).sweep().point(0);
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
}
