package org.rydchirp.waveform.internal.numerics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rydchirp.waveform.internal.fft.Kernels;

/** What is the same in every frame of a chirp rate. */
public final class FrameMeans {
    private FrameMeans() {}

    /** The frames of each distinct rate, in order. */
    public static List<int[]> byRate(double[] rates) {
        return IntStream.range(0, rates.length)
                .boxed()
                .collect(Collectors.groupingBy(p -> rates[p] + 0.0, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(frames -> frames.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    /** Subtracts the mean over each rate's frames from traces, which are in order of frame and then of channel. A rate with one frame is left alone. */
    public static void remove(double[] rates, double[][] traces) {
        int channels = traces.length / rates.length;
        for (int[] frames : byRate(rates)) {
            for (int m = 0; m < channels && frames.length > 1; m++) {
                double[] mean = new double[traces[0].length];
                for (int p : frames) {
                    for (int s = 0; s < mean.length; s++) {
                        mean[s] += traces[p * channels + m][s] / frames.length;
                    }
                }
                for (int p : frames) {
                    Kernels.add(-1, mean, traces[p * channels + m]);
                }
            }
        }
    }
}
