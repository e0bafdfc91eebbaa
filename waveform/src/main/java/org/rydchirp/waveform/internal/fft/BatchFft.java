package org.rydchirp.waveform.internal.fft;

import static java.lang.Math.max;
import static java.lang.Math.min;

import org.jspecify.annotations.Nullable;

/**
 * Makes the {@link Spectrum} of many traces, a few at a time so that they share vector lanes. It is the tuned twin of
 * {@link Spectrum#transform}, to which it leaves short and odd lengths. A trace's bits do not depend on its company. Not
 * thread-safe.
 */
public final class BatchFft {
    private static final int SHORTEST = 512;

    /** Where the traces come from, and where their spectra go. */
    public interface Job {
        /** Writes a trace to the start of an array. */
        void trace(int index, double[] into);

        /** The spectrum to overwrite. Traces may share one, if {@link #done} is all that reads it. */
        Spectrum spectrum(int index);

        /** Called for each trace in turn, as soon as its spectrum is made. */
        default void done(int index) {}
    }

    private final double[] trace;
    private final @Nullable FourStepFft plan;

    /** For spectra with an FFT of this length. */
    public BatchFft(int samples, int size) {
        trace = new double[samples];
        plan = size >= max(SHORTEST, samples) && Integer.bitCount(size) == 1 ? new FourStepFft(samples, size) : null;
    }

    /** Transforms the traces from {@code first} up to {@code end}. */
    public void transform(int first, int end, Job job) {
        for (int start = first; start < end; start += plan == null ? 1 : plan.width) {
            if (plan == null) {
                job.trace(start, trace);
                job.spectrum(start).transform(trace);
                job.done(start);
                continue;
            }
            int count = min(plan.width, end - start);
            for (int slot = 0; slot < count; slot++) {
                job.trace(start + slot, trace);
                plan.put(trace, slot);
            }
            plan.transform(count);
            for (int slot = 0; slot < count; slot++) {
                plan.take(slot, job.spectrum(start + slot));
                job.done(start + slot);
            }
        }
    }
}
