package org.rydchirp.experiments.internal.sweep;

import java.util.List;
import java.util.stream.Stream;
import org.rydchirp.estimation.tones.OmpProvider;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.waveform.sensing.DesignRule;

/** The design rules as a run and the commands apply them to a point. */
public final class DesignChecks {
    private DesignChecks() {}

    public static String warning(DesignRule broken) {
        return "Design rule broken: " + broken.name() + ". " + broken.finding();
    }

    /** The design rules, with Eq. (51) on the coarsest grid that the point's estimators use. */
    public static List<DesignRule> ofWaveform(SweepPoint point) {
        int grid = point.chosen().stream()
                .filter(choice -> choice.provider().options().contains(OmpProvider.GRID))
                .mapToInt(choice -> choice.options().get(OmpProvider.GRID))
                .min()
                .orElse(OmpProvider.GRID.defaultValue());
        return DesignRule.check(point.setup(), grid);
    }

    /** Those that matter to the point's estimators. The rank and the step are about tones, which an estimator that adds up its frames in phase does not use. */
    public static List<DesignRule> binding(SweepPoint point) {
        List<ChosenEstimator> chosen = point.chosen();
        boolean coherent = !chosen.isEmpty()
                && chosen.stream()
                        .allMatch(choice -> choice.provider().isCoherent()
                                || choice.provider().id().equals("range-doppler"));
        return ofWaveform(point).stream()
                .filter(rule -> !coherent || !rule.name().matches("(rank|smallest step)\\b.*"))
                .toList();
    }

    /** The binding rules of the waveform, and those of the receiver, that a point breaks. */
    public static List<DesignRule> broken(SweepPoint point) {
        return Stream.concat(binding(point).stream(), ofReceiver(point).stream())
                .filter(rule -> !rule.isMet())
                .toList();
    }

    /** The front end's checks of its own approximations. */
    public static List<DesignRule> ofReceiver(SweepPoint point) {
        try {
            return point.setup().receiver().frontEnd().rules(point.setup().withRegion(point.sceneRegion()));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }
}
