package org.rydchirp.waveform.internal.numerics.echoes;

import java.util.Arrays;
import org.rydchirp.waveform.internal.numerics.ChirpSum;
import org.rydchirp.waveform.internal.numerics.Spectrum;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** The spectrum of each trace's g², ready for {@link ChirpSum}. Read-only, so threads share it. */
public final class GainSpectra {
    private final Setup setup;
    private final Spectrum[] spectra;

    public GainSpectra(Setup setup) {
        this.setup = setup;
        Waveform waveform = setup.waveform();
        double[] emphasis = ChirpSum.emphasis(waveform.samples());
        Spectrum plan = new Spectrum(waveform.samples());
        spectra = new Spectrum[waveform.traces()];
        for (int index = 0; index < spectra.length; index++) {
            double[] gain = setup.gain(index / waveform.subcarriers(), index % waveform.subcarriers());
            Arrays.setAll(gain, s -> gain[s] * gain[s] * emphasis[s]);
            spectra[index] = plan.sibling();
            spectra[index].transform(gain);
        }
    }

    public Setup setup() {
        return setup;
    }

    public Spectrum of(int frame, int subcarrier) {
        return spectra[frame * setup.waveform().subcarriers() + subcarrier];
    }
}
