package org.example.lowpass;

import static java.lang.Math.PI;
import static java.lang.Math.exp;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rydchirp.waveform.keys.Configurable;
import org.rydchirp.waveform.keys.Key;
import org.rydchirp.waveform.keys.KeyValues;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;

/**
 * The paper's atom behind a photodetector with one pole. The filter acts on the beat, and the noise comes after it, so a fast beat loses SNR.
 *
 * @param cutoff the −3 dB frequency, in Hz
 */
public record LowPassDetector(double cutoff) implements FrontEnd, Configurable<LowPassDetector> {
    static final Key<Double> CUTOFF =
            Key.quantity("receiver.cutoff", "Hz", 3e6, 1e3, 1e9, "the photodetector's -3 dB frequency");

    /** With the default cutoff, which is how it is installed. */
    public LowPassDetector() {
        this(CUTOFF.defaultValue());
    }

    @Override
    public String id() {
        return "low-pass";
    }

    @Override
    public String description() {
        return "The linear atom behind a photodetector with one pole";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(CUTOFF);
    }

    @Override
    public LowPassDetector configured(KeyValues values) {
        return new LowPassDetector(values.get(CUTOFF));
    }

    @Override
    public SignalModel prepare(Setup setup) {
        SignalModel atom = FrontEnds.LINEAR.prepare(setup);
        double share = 1 - exp(-2 * PI * cutoff * setup.waveform().sampleInterval());
        return new SignalModel(setup) {
            @Override
            public void echo(int frame, int channel, double delay, double doppler, double phase, double[] into) {
                atom.echo(frame, channel, delay, doppler, phase, into);
                double output = 0;
                for (int s = 0; s < into.length; s++) {
                    output += share * (into[s] - output);
                    into[s] = output;
                }
            }

            @Override
            public void whiten(Capture volts, @Nullable Capture background, Capture into) {
                atom.whiten(volts, background, into);
            }

            @Override
            public void toVolts(Capture traces) {
                atom.toVolts(traces);
            }
        };
    }
}
