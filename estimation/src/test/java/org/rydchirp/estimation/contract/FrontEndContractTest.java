package org.rydchirp.estimation.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

class FrontEndContractTest {
    @ParameterizedTest
    @EnumSource(FrontEnds.class)
    void theBuiltInFrontEndsKeepIt(FrontEnds frontEnd) {
        assertThat(FrontEndContract.of(frontEnd).run()).allMatch(Check::passed);
    }

    @ParameterizedTest
    @CsvSource({"FLAT,2", "FLAT,5", "IQ,2", "IQ,5"})
    void soDoTheirArraysOfAntennas(FrontEnds frontEnd, int antennas) {
        assertThat(FrontEndContract.of(frontEnd.withAntennas(antennas)).run()).allMatch(Check::passed);
    }

    @Test
    void aCaptureWithoutNoiseHasTheAntennaPhasesOfOneWithNoise() {
        Setup setup = Setup.of(
                Receiver.defaults().withFrontEnd(FrontEnds.FLAT.withAntennas(3)),
                Waveform.defaults().withSubcarriers(1));
        Scene scene =
                Scene.of(Target.of(300, 50).withSnr(60), Target.of(700, 90).withSnr(60));
        Capture clean = Simulator.of(setup).noiseFree(scene);
        Capture noisy = Simulator.of(setup).capture(scene, TrialRandom.of(1, 0).stream("noise"));
        for (int antenna = 0; antenna < 3; antenna++) {
            // The echoes have an amplitude of 1000, and the noise a standard deviation of 1.
            assertThat(noisy.trace(0, antenna)).containsExactly(clean.trace(0, antenna), within(6.0));
            assertThat(clean.trace(0, antenna)[0]).isNotCloseTo(clean.trace(0, (antenna + 1) % 3)[0], within(6.0));
        }
    }

    @Test
    void evenTheWeakestPromiseNeedsAGain() {
        FrontEnd gainless = new FrontEnd() {
            @Override
            public String id() {
                return "gainless";
            }

            @Override
            public SignalModel prepare(Setup setup) {
                SignalModel atom = FrontEnds.LINEAR.prepare(setup);
                return new SignalModel(setup) {
                    @Override
                    public void echo(
                            int frame, int channel, double delay, double doppler, double phase, double[] into) {
                        atom.echo(frame, channel, delay, doppler, phase, into);
                    }

                    @Override
                    public boolean hasATonePerChannel() {
                        return true;
                    }
                };
            }
        };
        assertThatThrownBy(FrontEndContract.of(gainless)::verify)
                .hasMessageContainingAll("promises FAILED", "override gain()");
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
