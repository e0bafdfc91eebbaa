package org.rydchirp.waveform.sensing;

import java.util.Locale;

/** The built-in front ends. */
public enum FrontEnds implements FrontEnd {
    /** The first-order model of Eq. (36). */
    LINEAR(ReceiverModel.LINEAR, "An atom that follows a weak echo at once (the paper's Eq. 36)"),
    /** The readout at the magnitude of the total field, before Eq. (15) linearises it. */
    NONLINEAR(ReceiverModel.NONLINEAR, "The same atom, with the distortion that a strong echo causes"),
    /** No atom: constant gain, no bias and noise of unknown level, as in an ordinary FMCW radar. */
    FLAT(ReceiverModel.FLAT, "An ordinary FMCW radar with real samples");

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
        return this != FLAT;
    }

    @Override
    public SignalModel prepare(Setup setup) {
        return switch (this) {
            case LINEAR -> new LinearSignal(setup);
            case NONLINEAR -> new NonlinearSignal(setup);
            case FLAT -> new FlatSignal(setup);
        };
    }
}
