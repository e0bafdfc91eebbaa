package org.rydchirp.waveform.keys;

import java.util.List;

/**
 * A front end or another stage that has keys of its own in definitions. They are checked, swept, listed and stored like the
 * built-in ones, and a change in one makes new trials.
 *
 * @param <S> the stage's own class
 */
public interface Configurable<S> {
    /** Its keys. */
    List<Key<?>> keys();

    /**
     * A copy of the stage for one point of a sweep.
     *
     * @throws IllegalArgumentException with the reason, if the values do not go together
     */
    S configured(KeyValues values);
}
