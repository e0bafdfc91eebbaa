package org.rydchirp.waveform.sensing;

import java.util.List;
import org.rydchirp.waveform.keys.Configurable;
import org.rydchirp.waveform.keys.Key;
import org.rydchirp.waveform.keys.KeyValues;

/** See {@link FrontEnds#withAntennas}. */
record AntennaArray(FrontEnds each, int antennas) implements FrontEnd, Configurable<FrontEnd> {
    @Override
    public String id() {
        return each.id();
    }

    @Override
    public ReceiverModel nearestModel() {
        return each.nearestModel();
    }

    @Override
    public boolean hasAtom() {
        return false;
    }

    @Override
    public boolean isComplex() {
        return each.isComplex();
    }

    @Override
    public int channels(Waveform waveform) {
        return antennas * each.channels(waveform);
    }

    @Override
    public List<Key<?>> keys() {
        return each.keys();
    }

    @Override
    public FrontEnd configured(KeyValues values) {
        return each.configured(values);
    }

    @Override
    public SignalModel prepare(Setup setup) {
        if (setup.waveform().subcarriers() > 1) {
            throw new IllegalArgumentException(
                    "receiver.antennas needs a waveform of one subcarrier. Give waveform.subcarriers: 1.");
        }
        return new RadarSignal(setup, this);
    }
}
