package org.rydchirp.waveform.sensing;

import static java.lang.Math.cos;
import static java.lang.Math.sin;

import java.util.Arrays;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.numerics.ToneSum;

/** A model whose echo is a known real gain times a tone. */
abstract class ToneSignal extends SignalModel {
    ToneSignal(Setup setup) {
        super(setup);
    }

    /** The model's own table of g in one trace, which must not be changed. */
    abstract double[] gainOf(int frame, int subcarrier);

    @Override
    protected final EchoStructure describeEcho() {
        return new EchoStructure.RealGain((frame, subcarrier, into) -> System.arraycopy(
                gainOf(frame, subcarrier), 0, into, 0, setup().waveform().samples()));
    }

    @Override
    public final void echo(int frame, int channel, double delay, double doppler, double phase, double[] into) {
        BeatPhase psi = BeatPhase.of(setup(), frame, channel, delay, doppler);
        Arrays.fill(into, 0);
        new ToneSum(into.length, setup().waveform().sampleInterval())
                .add(0, psi.phase(), psi.beat(), psi.chirp(), cos(phase), sin(phase), into);
        Kernels.multiply(into, gainOf(frame, channel), into);
    }
}
