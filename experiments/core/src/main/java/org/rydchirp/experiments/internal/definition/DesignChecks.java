package org.rydchirp.experiments.internal.definition;

import java.util.List;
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

    /** The front end's checks of its own approximations. */
    public static List<DesignRule> ofReceiver(SweepPoint point) {
        try {
            return point.setup().receiver().frontEnd().rules(point.setup().withRegion(point.sceneRegion()));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }
}
