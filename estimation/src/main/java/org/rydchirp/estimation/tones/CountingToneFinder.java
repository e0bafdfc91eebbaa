package org.rydchirp.estimation.tones;

import static java.lang.Math.abs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.rydchirp.estimation.association.Tones;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Waveform;

/** A first stage that decides by itself how many tones a trace has, and gives their amplitudes. See {@link CountingProvider}. */
public interface CountingToneFinder extends ToneFinder {
    /** All tones of one trace, in any order; perhaps none. */
    List<Tone> find(Measurement measurement, int frame, int subcarrier);

    /** The strongest tones, as many as there is room for. */
    @Override
    default void find(Measurement measurement, int frame, int subcarrier, double[] beats) {
        List<Tone> tones = find(measurement, frame, subcarrier).stream()
                .sorted(Comparator.comparingDouble(tone -> -abs(tone.amplitude())))
                .toList();
        Arrays.setAll(beats, k -> k < tones.size() ? tones.get(k).beat() : Double.NaN);
    }

    /** All tones of every trace, whatever the count, with their mean number as the diagnostic {@code tones_per_trace}. */
    @Override
    default Tones findAll(Measurement measurement, int count) {
        Waveform waveform = measurement.setup().waveform();
        double[][][] beats = new double[waveform.frames()][waveform.subcarriers()][];
        double[][][] amplitudes = new double[waveform.frames()][waveform.subcarriers()][];
        double total = 0;
        for (int p = 0; p < beats.length; p++) {
            for (int m = 0; m < beats[p].length; m++) {
                List<Tone> tones = find(measurement, p, m);
                beats[p][m] = tones.stream().mapToDouble(Tone::beat).toArray();
                amplitudes[p][m] = tones.stream().mapToDouble(Tone::amplitude).toArray();
                total += tones.size();
            }
        }
        Tones tones =
                Tones.of(beats).withAmplitudes(amplitudes).withDiagnostic("tones_per_trace", total / waveform.traces());
        return resolvesCloseTones() ? tones.asResolved() : tones;
    }
}
