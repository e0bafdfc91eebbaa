package org.rydchirp.waveform.sensing;

import java.util.List;
import java.util.Locale;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.waveform.keys.Configurable;
import org.rydchirp.waveform.keys.Key;
import org.rydchirp.waveform.keys.KeyValues;

/** The built-in front ends. */
public enum FrontEnds implements FrontEnd, Configurable<FrontEnd> {
    /** The first-order model of Eq. (36). */
    LINEAR(ReceiverModel.LINEAR, "An atom that follows a weak echo at once (the paper's Eq. 36)"),
    /** The readout at the magnitude of the total field, before Eq. (15) linearises it. */
    NONLINEAR(ReceiverModel.NONLINEAR, "The same atom, with the distortion that a strong echo causes"),
    /** No atom: constant gain, no bias and noise of unknown level, as in an ordinary FMCW radar. */
    FLAT(ReceiverModel.FLAT, "An ordinary FMCW radar with real samples"),
    /** The same with complex samples, so that beats keep their sign and may span the whole sample rate. */
    IQ(ReceiverModel.FLAT, "An ordinary FMCW radar with complex samples");

    private static final Key<Integer> ANTENNAS =
            Key.integer("receiver.antennas", 1, 1, 1024, "the middle axis of a capture, with one subcarrier");

    private final ReceiverModel nearestModel;
    private final String description;

    FrontEnds(ReceiverModel nearestModel, String description) {
        this.nearestModel = nearestModel;
        this.description = description;
    }

    static FrontEnds of(ReceiverModel model) {
        return valueOf(model.name());
    }

    @Override
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public ReceiverModel nearestModel() {
        return nearestModel;
    }

    @Override
    public boolean hasAtom() {
        return nearestModel != ReceiverModel.FLAT;
    }

    @Override
    public boolean isComplex() {
        return this == IQ;
    }

    @Override
    public int channels(Waveform waveform) {
        return (isComplex() ? 2 : 1) * waveform.subcarriers();
    }

    @Override
    public List<Key<?>> keys() {
        return hasAtom() ? List.of() : List.of(ANTENNAS);
    }

    @Override
    public FrontEnd configured(KeyValues values) {
        return hasAtom() ? this : withAntennas(values.get(ANTENNAS));
    }

    /**
     * This receiver with several antennas, for a waveform of one subcarrier.
     *
     * @throws IllegalArgumentException if it is an atom
     */
    public FrontEnd withAntennas(int antennas) {
        Require.check(
                antennas == 1 || (antennas > 1 && !hasAtom()),
                "The number of antennas",
                antennas,
                "",
                "1, or more for flat and iq");
        return antennas == 1 ? this : new AntennaArray(this, antennas);
    }

    @Override
    public SignalModel prepare(Setup setup) {
        return switch (this) {
            case LINEAR -> new LinearSignal(setup);
            case NONLINEAR -> new NonlinearSignal(setup);
            case FLAT -> new FlatSignal(setup);
            case IQ -> new RadarSignal(setup, this);
        };
    }
}
