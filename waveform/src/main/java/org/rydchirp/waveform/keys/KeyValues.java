package org.rydchirp.waveform.keys;

/** The values of keys at one point of a sweep. Not for users to implement. */
public interface KeyValues {
    /** The value that the definition gives a key of the stage, or else the key's default. */
    <T> T get(Key<T> key);
}
