package org.rydchirp.experiments.internal.store;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.rydchirp.experiments.trials.TrialValue;

/**
 * Where a named value lies among {@link Outcome#values}. A mean is one number. A rate is three: the events, the cases, and the
 * cases of the largest group.
 */
public record OutcomeSlot(String name, int index, boolean rate, boolean isBound) implements Serializable {
    public static final String BOUND = "_bound";

    /** A task's values in their order, each followed by its bound if it has one. */
    public static List<OutcomeSlot> of(List<TrialValue> values) {
        List<OutcomeSlot> slots = new ArrayList<>();
        for (TrialValue value : values) {
            slots.add(new OutcomeSlot(value.name(), size(slots), value.isRate(), false));
            if (value.hasBound()) {
                slots.add(new OutcomeSlot(value.name() + BOUND, size(slots), false, true));
            }
        }
        return slots;
    }

    /** How many numbers some slots take. */
    public static int size(List<OutcomeSlot> slots) {
        return slots.stream().mapToInt(slot -> slot.rate ? 3 : 1).sum();
    }
}
