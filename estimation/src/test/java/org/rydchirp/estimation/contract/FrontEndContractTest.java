package org.rydchirp.estimation.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;

class FrontEndContractTest {
    @ParameterizedTest
    @EnumSource(FrontEnds.class)
    void theBuiltInFrontEndsKeepIt(FrontEnds frontEnd) {
        assertThat(FrontEndContract.of(frontEnd).run()).allMatch(Check::passed);
    }

    /** The linear atom, with one mistake. */
    private record Faulty(String id) implements FrontEnd {
        @Override
        public SignalModel prepare(Setup setup) {
            SignalModel atom = FrontEnds.LINEAR.prepare(setup);
            return new SignalModel(setup) {
                @Override
                public void echo(int frame, int channel, double delay, double doppler, double phase, double[] into) {
                    atom.echo(
                            frame,
                            channel,
                            delay,
                            doppler,
                            id.equals("linear-in-phase") ? 2 * phase : id.equals("promises") ? -phase : phase,
                            into);
                }

                @Override
                public void slopes(
                        int frame,
                        int channel,
                        double delay,
                        double doppler,
                        double phase,
                        double[] perDelay,
                        double[] perDoppler) {
                    super.slopes(frame, channel, delay, doppler, id.equals("slopes") ? 0 : phase, perDelay, perDoppler);
                }

                @Override
                public void toVolts(Capture traces) {
                    if (id.equals("white-noise") || id.equals("shortcut") || id.equals("voltages-hold-the-echo")) {
                        atom.toVolts(traces);
                    }
                }

                @Override
                public boolean isGainTimesTone() {
                    return id.equals("promises");
                }

                @Override
                public void gain(int frame, int subcarrier, double[] into) {
                    atom.gain(frame, subcarrier, into);
                }
            };
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"linear-in-phase", "slopes", "white-noise", "voltages-hold-the-echo", "shortcut", "promises"})
    void aMistakeBreaksItsRule(String rule) {
        assertThatThrownBy(FrontEndContract.of(new Faulty(rule))::verify).hasMessageContaining(rule + " FAILED");
    }
}
