package org.rydchirp.experiments.internal.tally;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.parameter.TargetParameter;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.store.OutcomeSlot;
import org.rydchirp.experiments.results.Measured;

/** What one kind of trial gives, and the columns that it has. A run's provenance describes it, so no plugin is needed to read one. */
public sealed interface Layout extends Serializable permits RadarLayout, TaskLayout {
    static Layout of(Definition stored) {
        return stored.provenance(TaskLayout.TASK).isPresent()
                ? TaskLayout.of(TaskLayout.valuesOf(stored))
                : RadarLayout.of(stored);
    }

    /** What a row of the summary is of: {@code estimator} or {@code task}. */
    String subject();

    /** What that gives, and may warn of. */
    String answers();

    /** The parameters in which targets are scored. */
    List<TargetParameter> parameters();

    /** The named values of a trial. */
    List<OutcomeSlot> slots();

    /** The columns of {@code trials.csv} from {@code trial} on. */
    List<String> trialColumns();

    /** An outcome's lines of CSV in those columns. */
    String rows(Outcome outcome);

    /** Adds the columns of {@code summary.csv} that follow {@code stop_reason}. */
    void addSummary(Columns<Tally> columns);

    /** Adds the main ones of those, for reading. */
    void addOverview(Columns<Tally> columns);

    /** The figures whose intervals decide whether a row is precise enough. */
    Stream<Measured> watched(Tally tally);
}
