package org.rydchirp.experiments.internal.run;

import java.util.List;
import org.rydchirp.estimation.tones.OmpProvider;
import org.rydchirp.experiments.definition.BadInputException;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.waveform.sensing.DesignRule;
import org.rydchirp.waveform.sensing.Setup;

/** Checks of a setup that the runner and the commands share. */
public final class Checks {
    private Checks() {}

    /** Builds the receiver's tables, so that a receiver which cannot work is refused as bad input. */
    public static Setup requireUsable(Setup setup) {
        try {
            setup.gain(0, 0);
            return setup;
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    public static String warning(DesignRule broken) {
        return "Design rule broken: " + broken.name() + ". " + broken.finding();
    }

    /** The design rules, with Eq. (51) on the coarsest grid that the point's estimators use. */
    public static List<DesignRule> rules(Point point) {
        int grid = point.estimators().stream()
                .filter(choice -> choice.provider().options().contains(OmpProvider.GRID))
                .mapToInt(choice -> choice.options().get(OmpProvider.GRID))
                .min()
                .orElse(OmpProvider.GRID.defaultValue());
        return DesignRule.check(point.setup(), grid);
    }
}
