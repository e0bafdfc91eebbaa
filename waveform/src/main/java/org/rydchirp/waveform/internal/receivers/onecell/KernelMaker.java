package org.rydchirp.waveform.internal.receivers.onecell;

import static java.lang.Math.cos;
import static java.lang.Math.floorMod;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.round;
import static java.lang.Math.sin;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.rydchirp.physics.atom.SampledField;
import org.rydchirp.physics.atom.VapourEvolution;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.internal.fft.Fft;
import org.rydchirp.waveform.internal.receivers.Steps;
import org.rydchirp.waveform.sensing.TableStore;
import org.rydchirp.waveform.sensing.Waveform;

/** Makes a {@link Kernel}, frame by frame and on the store's threads. */
final class KernelMaker {
    /** So many samples share one backward pass. */
    private static final int CHUNK = 64;

    /** Weeks on one core, for a warm vapour. */
    private static final double MOST_STEPS = 1e11;

    private final KernelPlan plan;
    private final BurstGrid grid;
    private final Waveform waveform;
    private final TableStore store;
    private final Kernel kernel;
    private final int chunks;
    private final AtomicInteger done = new AtomicInteger();

    KernelMaker(KernelPlan plan, TableStore store) {
        this.plan = plan;
        this.store = store;
        grid = plan.grid;
        waveform = grid.setup.waveform();
        kernel = Kernel.empty(grid, plan.pilot(store).reach());
        chunks = (waveform.samples() + CHUNK - 1) / CHUNK;
    }

    Kernel make() {
        announce();
        double[][] reference = grid.reference();
        SampledField field = SampledField.of(grid.steps(), reference[0], reference[1]);
        VapourEvolution bias = plan.fine.follow(field);
        VapourEvolution walker = plan.coarse.follow(field);
        for (int p = 0; p < waveform.frames(); p++) {
            int frame = p;
            kernel.begin(frame);
            float[][] influence = influence(frame, bias, walker);
            double[][] chirps = chirps(frame);
            store.inParts(chunks, chunk -> {
                Fft fft = new Fft(kernel.size);
                double[] buffer = new double[2 * kernel.size];
                for (int s = chunk * CHUNK; s < min(waveform.samples(), (chunk + 1) * CHUNK); s++) {
                    covariance(frame, s, influence, field);
                    transform(frame, s, frame, influence[s], chirps, fft, buffer);
                    if (frame > 0 && waveform.samples() + s < kernel.columns) {
                        transform(frame, s, frame - 1, influence[s], chirps, fft, buffer);
                    }
                }
            });
        }
        return kernel;
    }

    /** Says what the work will take, and refuses it if it cannot fit. */
    private void announce() {
        int cores = min(min(store.threads(), Runtime.getRuntime().availableProcessors()), chunks);
        double adjoints = min(CHUNK, kernel.band + 1) + 80.0;
        double stored = adjoints + (kernel.reach + CHUNK * grid.perSample) / 64.0;
        double perCore = 16.0 * CHUNK * kernel.reach + 128 * stored * min(256, plan.coarse.classes());
        double bytes = kernel.bytes() + 24.0 * grid.nodes() + 8.0 * waveform.samples() * kernel.reach + cores * perCore;
        double steps = 3.0 * grid.nodes() + 1.2 * waveform.frames() * waveform.samples() * kernel.reach;
        grid.timeSteps.require(
                "The kernel of this cell and burst",
                steps,
                MOST_STEPS,
                bytes,
                "use a shorter waveform.frame, fewer waveform.frames, or more receiver.transit or receiver.dephasing");
        double pass = Steps.seconds(grid.nodes(), plan.fine);
        double seconds = (pass + Steps.seconds(steps, plan.coarse)) / cores;
        store.announce("Making the kernel of one cell, once for this setup: about " + Steps.duration(seconds) + " on "
                + Numbers.count(cores, "core") + ", in " + Steps.heapFor(bytes)
                + ". Each capture of one-cell-nonlinear then takes about " + Steps.duration(pass) + " on one core.");
    }

    /** Fills a frame's Im ρ12, and gives each sample's row of {@link VapourEvolution#influence}. */
    private float[][] influence(int frame, VapourEvolution bias, VapourEvolution walker) {
        List<VapourEvolution> starts = Each.list(
                chunks,
                chunk -> walker.advanceTo(max(0, grid.node(frame, chunk * CHUNK) - kernel.reach))
                        .copy());
        float[][] influence = new float[waveform.samples()][2 * kernel.reach];
        store.inParts(chunks + 1, part -> {
            if (part == 0) {
                for (int s = 0; s < waveform.samples(); s++) {
                    kernel.absorption(frame)[s] =
                            (float) bias.advanceTo(grid.node(frame, s)).absorption();
                }
            } else {
                // Nothing comes before the burst's very first node.
                int[] samples = IntStream.range((part - 1) * CHUNK, min(waveform.samples(), part * CHUNK))
                        .filter(s -> grid.node(frame, s) > 0)
                        .toArray();
                int[] nodes =
                        Arrays.stream(samples).map(s -> grid.node(frame, s)).toArray();
                double[][] rows = starts.get(part - 1).influence(nodes, kernel.reach);
                for (int i = 0; i < samples.length; i++) {
                    for (int j = 0; j < rows[i].length; j++) {
                        influence[samples[i]][j] = (float) rows[i][j];
                    }
                }
            }
            store.progress("the kernel", done.incrementAndGet(), (chunks + 1L) * waveform.frames());
        });
        return influence;
    }

    /** White noise that is held for a node's time h has the variance 1/h. */
    private void covariance(int frame, int sample, float[][] influence, SampledField field) {
        double[] weighted = new double[2 * min(kernel.reach, grid.node(frame, sample) + 1)];
        Arrays.setAll(weighted, j -> influence[sample][j] / field.weight(grid.node(frame, sample) - j / 2));
        for (int d = 0; d <= min(kernel.band, sample); d++) {
            float[] earlier = influence[sample - d];
            int shift = 2 * d * grid.perSample;
            double ofRe = 0;
            double ofIm = 0;
            for (int j = shift; j < weighted.length; j += 2) {
                ofRe += weighted[j] * earlier[j - shift];
                ofIm += weighted[j + 1] * earlier[j + 1 - shift];
            }
            kernel.covariance(frame)[(kernel.band + 1) * sample + d] = (float) (ofRe + ofIm);
        }
    }

    /** The parts of exp(j·c̃·(t − τ_l)²) at the nodes of the frame before, and then at those of a frame. */
    private double[][] chirps(int frame) {
        double[][] parts = new double[2][2 * grid.perFrame];
        for (int i = 0; i < 2 * grid.perFrame; i++) {
            double time = grid.time(i) - grid.setup.receiver().referenceDelay();
            double phase = waveform.rate(max(0, frame - 1 + i / grid.perFrame)) * pow(time, 2);
            parts[0][i] = cos(phase);
            parts[1][i] = sin(phase);
        }
        return parts;
    }

    /** Fills the column of one sample in the rows of a source, which is its own frame or the one before. */
    private void transform(
            int frame, int sample, int source, float[] influence, double[][] chirps, Fft fft, double[] buffer) {
        int node = grid.node(frame, sample);
        double time = sample * waveform.sampleInterval() + waveform.frameStart(frame - source);
        long nearest = round(time / grid.step);
        Arrays.fill(buffer, 0);
        for (int earlier = max(source * grid.perFrame, node - kernel.reach + 1);
                earlier <= min(node, (source + 1) * grid.perFrame - 1);
                earlier++) {
            double x = influence[2 * (node - earlier)];
            double y = -influence[2 * (node - earlier) + 1];
            int own = earlier - (frame - 1) * grid.perFrame;
            int at = 2 * floorMod(earlier % grid.perFrame - grid.zero - nearest, kernel.size);
            buffer[at] += x * chirps[0][own] - y * chirps[1][own];
            buffer[at + 1] += x * chirps[1][own] + y * chirps[0][own];
        }
        fft.backward(buffer);
        int column = 2 * (sample + (frame - source) * waveform.samples());
        for (int row = -kernel.lastRow; row <= kernel.lastRow; row++) {
            int at = 2 * floorMod(row, kernel.size);
            double angle = source == frame ? 0 : row * kernel.spacing * (nearest * grid.step - time);
            kernel.row(source, row)[column] = (float) (buffer[at] * cos(angle) - buffer[at + 1] * sin(angle));
            kernel.row(source, row)[column + 1] = (float) (buffer[at] * sin(angle) + buffer[at + 1] * cos(angle));
        }
    }
}
