package org.example;

import java.util.List;
import java.util.Map;
import org.rydchirp.waveform.keys.Configurable;
import org.rydchirp.waveform.keys.Key;
import org.rydchirp.waveform.keys.KeyValues;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;

/**
 * The paper's atom, whose response builds up after the start of each frame. Replace the echo with your own.
 *
 * @param riseTime the time constant of that, in s
 */
public record StarterFrontEnd(double riseTime) implements FrontEnd, Configurable<StarterFrontEnd> {
    static final Key<Double> RISE_TIME =
            Key.quantity("starter-name.rise-time", "s", 2e-6, 1e-9, 1, "the time in which the response builds up");

    /** rydchirp installs a receiver through its constructor without arguments. */
    public StarterFrontEnd() {
        this(RISE_TIME.defaultValue());
    }

    @Override
    public String id() {
        return "starter-name";
    }

    @Override
    public String description() {
        return "The linear atom, with a response that builds up in each frame";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(RISE_TIME);
    }

    @Override
    public StarterFrontEnd configured(KeyValues values) {
        return new StarterFrontEnd(values.get(RISE_TIME));
    }

    /** This estimator and this bound need nothing but the echo. */
    @Override
    public Map<String, String> defaults() {
        return Map.of("estimators", "[coherent-ml]", "bound", "coherent");
    }

    @Override
    public SignalModel prepare(Setup setup) {
        SignalModel atom = FrontEnds.LINEAR.prepare(setup);
        double[] envelope = new double[setup.waveform().samples()];
        for (int s = 0; s < envelope.length; s++) {
            envelope[s] = 1 - Math.exp(-s * setup.waveform().sampleInterval() / riseTime);
        }
        return new SignalModel(setup) {
            /** One whitened trace of a target with amplitude 1. Several threads call this at once. */
            @Override
            public void echo(int frame, int channel, double delay, double doppler, double phase, double[] into) {
                atom.echo(frame, channel, delay, doppler, phase, into);
                for (int s = 0; s < envelope.length; s++) {
                    into[s] *= envelope[s];
                }
            }

            @Override
            public void whiten(Capture volts, Capture background, Capture into) {
                atom.whiten(volts, background, into);
            }

            @Override
            public void toVolts(Capture traces) {
                atom.toVolts(traces);
            }
        };
    }
}
