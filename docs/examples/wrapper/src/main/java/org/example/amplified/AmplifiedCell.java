package org.example.amplified;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.rydchirp.waveform.cell.CellFrontEnds;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.DesignRule;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;

/**
 * The receiver {@code transfer-function} behind a noiseless amplifier. Only the volts change, so whitening gives the same traces as
 * without it, and the wrapper passes on the structure of the echo. That keeps the bounds and the estimators as fast and as right as they were.
 */
public record AmplifiedCell() implements FrontEnd {
    private static final FrontEnd CELL = CellFrontEnds.TRANSFER_FUNCTION;
    private static final double GAIN = 20;

    @Override
    public String id() {
        return "amplified";
    }

    @Override
    public Map<String, String> defaults() {
        return CELL.defaults();
    }

    @Override
    public List<DesignRule> rules(Setup setup) {
        return CELL.rules(setup);
    }

    @Override
    public SignalModel prepare(Setup setup) {
        SignalModel cell = CELL.prepare(setup);
        return new SignalModel(setup) {
            @Override
            protected EchoStructure describeEcho() {
                return cell.structure();
            }

            @Override
            public void echo(int frame, int channel, double delay, double doppler, double phase, double[] into) {
                cell.echo(frame, channel, delay, doppler, phase, into);
            }

            @Override
            public OptionalDouble amplitudePerField() {
                return cell.amplitudePerField();
            }

            @Override
            public void whiten(Capture volts, @Nullable Capture background, Capture into) {
                Capture before =
                        background == null ? null : scaled(background, 1 / GAIN, Capture.zeros(setup.layout()));
                cell.whiten(scaled(volts, 1 / GAIN, into), before, into);
            }

            @Override
            public void toVolts(Capture traces) {
                cell.toVolts(traces);
                scaled(traces, GAIN, traces);
            }
        };
    }

    private static Capture scaled(Capture volts, double factor, Capture into) {
        for (int frame = 0; frame < volts.frames(); frame++) {
            for (int channel = 0; channel < volts.subcarriers(); channel++) {
                double[] trace = volts.trace(frame, channel);
                Arrays.setAll(into.trace(frame, channel), s -> factor * trace[s]);
            }
        }
        return into;
    }
}
