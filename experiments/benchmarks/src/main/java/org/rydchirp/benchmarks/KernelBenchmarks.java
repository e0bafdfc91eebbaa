package org.rydchirp.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.association.Association;
import org.rydchirp.estimation.association.Tones;
import org.rydchirp.estimation.likelihood.CoherentMlProvider;
import org.rydchirp.estimation.likelihood.JointMlProvider;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.estimation.tones.OmpProvider;
import org.rydchirp.estimation.tones.ToneFinder;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.tasks.Transitions;
import org.rydchirp.physics.alkali.Species;
import org.rydchirp.physics.atom.Coherence;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.atom.MasterEquation;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.internal.fft.Fft;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;

/** The kernels of a default trial, each over the whole burst. */
@org.openjdk.jmh.annotations.State(org.openjdk.jmh.annotations.Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@org.openjdk.jmh.annotations.Measurement(iterations = 5, time = 1)
@Fork(1)
public class KernelBenchmarks {
    static final int SWEEP_POINTS = 10_000;

    private static final double MHZ = Constants.MEGAHERTZ;

    private final Setup setup = Setup.defaults();
    private final UniformRandomProvider random = TrialRandom.of(1, 0).stream("noise");
    private final Scene scene = Scene.random(3, setup.region(), 20, 0, random);
    private final Simulator simulator = Simulator.of(setup);
    private final Measurement measurement = simulator.measure(scene, random);
    private final ToneFinder finder =
            new OmpProvider().toneFinder(setup, Options.defaults()).get();
    private final Tones tones = finder.findAll(measurement, 3);
    private final Estimator joint = new JointMlProvider().create(setup);
    private final Estimator coherent = new CoherentMlProvider().create(setup);
    private final Function<Scene, SceneBound> exact = Bounds.EXACT.prepare(setup);
    private final double[] trace = new double[setup.waveform().samples()];
    private final Fft fft = new Fft(trace.length);
    private final MasterEquation equation =
            MasterEquation.of(Ladder.defaults().withGamma3(0.002 * MHZ).withGamma4(0.001 * MHZ));
    private final double[] detunings = Each.array(SWEEP_POINTS, i -> (100.0 * i / (SWEEP_POINTS - 1) - 50) * MHZ);

    /** What no trial can go below: its Gaussian noise, and one unpadded FFT per trace. */
    @Benchmark
    public double[] floor() {
        ContinuousSampler gaussian = ZigguratSampler.NormalizedGaussian.of(random);
        for (int i = 0; i < setup.waveform().traces(); i++) {
            for (int s = 0; s < trace.length; s++) {
                trace[s] = gaussian.sample();
            }
            fft.forwardReal(trace);
        }
        return trace;
    }

    @Benchmark
    public Measurement simulate() {
        return simulator.measure(scene, random, measurement);
    }

    @Benchmark
    public Tones ompSearch() {
        return finder.findAll(measurement, 3);
    }

    @Benchmark
    public List<Estimate> consensus() {
        return Association.consensus(setup, tones, 3);
    }

    @Benchmark
    public Estimates jointMl() {
        return joint.estimate(measurement);
    }

    @Benchmark
    public Estimates coherentMl() {
        return coherent.estimate(measurement);
    }

    @Benchmark
    public SceneBound exactBound() {
        return exact.apply(scene);
    }

    /** The sweep of the NumPy baseline. */
    @Benchmark
    public List<Coherence> steadySweep() {
        return equation.sweepDetuning(4 * MHZ, detunings);
    }

    /** The highest row of the reference table, which costs the most. */
    @Benchmark
    public Table transition() {
        return Transitions.of(Species.CS133, 300, note -> {}).one("100D5/2", "101P3/2");
    }

    /** At a low carrier, the strongest transitions have the highest n. */
    @Benchmark
    public Table findAt1GHz() {
        return Transitions.of(Species.CS133, 300, note -> {}).near(1e3 * MHZ, 0.02, 15);
    }

    /** At a high one, there are the most to rank. */
    @Benchmark
    public Table findAt300GHz() {
        return Transitions.of(Species.RB87, 300, note -> {}).near(300e3 * MHZ, 0.02, 15);
    }

    @Benchmark
    public Coherence warmPoint() {
        return equation.vapourCoherence(4 * MHZ, 18.75 * MHZ, 300);
    }
}
