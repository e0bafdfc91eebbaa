package org.rydchirp.bounds;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.physics.readout.NoiseSource;
import org.rydchirp.physics.readout.OperatingPoint;
import org.rydchirp.physics.readout.Readout;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.physics.readout.Spur;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.DesignRule;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.Waveform;

/** Holds the {@code coherent} bound with added noise against the exact one, from each trace's full covariance matrix in volts. */
class AddedNoiseBoundTest {
    private static final int SAMPLES = 512;
    private static final double INTERVAL = 50e-9;

    private Setup quiet = withSlowRate(5e11);

    private static Setup withSlowRate(double rate) {
        return Setup.of(
                Receiver.defaults(),
                Waveform.defaults()
                        .withRates(rate, 4e12)
                        .withSubcarriers(2)
                        .withChip(100e-9)
                        .withFrameDuration(SAMPLES * INTERVAL));
    }

    /** With 1/f noise of so many V²/Hz at 1 MHz, down to 1 kHz. */
    private record Added(double flicker, List<Spur> spurs) implements NoiseSource {
        @Override
        public String name() {
            return "added";
        }

        @Override
        public double density(double beat, OperatingPoint point) {
            return flicker * 1e6 / max(1e3, beat / (2 * PI));
        }

        Setup on(Setup setup) {
            return setup.withReceiver(setup.receiver().withNoise(this));
        }
    }

    /** The spur lies so many cells from the target's beat in the slow frame. */
    @ParameterizedTest
    @CsvSource({
        // slow rate, range, flicker, cells, least rise of the bound, tolerance
        "1e11, 400, 0,     0, 1.2,  0.003",
        "1e11, 400, 0,     1, 1,    0.003",
        "5e11, 400, 1e-18, 0, 1.28, 0.003",
        "5e11, 400, 1e-18, 1, 1.25, 0.003",
        "5e11, 400, 1e-14, 0, 2.5,  0.003",
        "5e11, 100, 1e-14, 1, 2.5,  0.01"
    })
    void itIsTheExactBound(double rate, double range, double flicker, double cells, double rise, double tolerance) {
        quiet = withSlowRate(rate);
        Target target = Target.of(range, 100).withPhase(1);
        double spur = quiet.beat(0, target) + cells * quiet.waveform().frequencyResolution();
        Added added = new Added(flicker, List.of(Spur.of(spur, 1e-3)));
        SceneBound bound = Bounds.COHERENT.evaluate(added.on(quiet), Scene.of(target));
        double[] exact = exact(added, target);

        assertThat(bound.rangeSd(0) / exact[0]).isCloseTo(1, within(tolerance));
        assertThat(bound.velocitySd(0) / exact[1]).isCloseTo(1, within(tolerance));
        assertThat(exact[0])
                .isGreaterThan(
                        rise * Bounds.COHERENT.evaluate(quiet, Scene.of(target)).rangeSd(0));
        assertThat(ruleAt(added, target).allMatch(DesignRule::isMet)).isTrue();
    }

    /** At 10 m both beats lie within one cell of 0, where 1/f is far from flat. */
    @Test
    void atALowBeatItIsTooCoarseAndARuleSaysSo() {
        Target target = Target.of(10, 100).withPhase(1);
        Added added = new Added(1e-14, List.of());
        assertThat(Bounds.COHERENT.evaluate(added.on(quiet), Scene.of(target)).rangeSd(0) / exact(added, target)[0])
                .isBetween(1.05, 1.2);
        assertThat(ruleAt(added, target))
                .singleElement()
                .matches(rule -> !rule.isMet() && rule.finding().contains("at 10 m"));
    }

    private Stream<DesignRule> ruleAt(Added added, Target target) {
        Region place = new Region(
                new Interval(target.range(), target.range()), new Interval(target.velocity(), target.velocity()));
        return DesignRule.check(added.on(quiet).withRegion(place), 100).stream()
                .filter(rule -> rule.name().equals("smooth noise"));
    }

    /** The standard deviations of range and velocity. The amplitude, the phase and the spurs' two parts in each trace are unknown. */
    private double[] exact(Added added, Target target) {
        List<Capture> slopes = List.of(
                slope(
                        step -> Target.of(target.range() + step, target.velocity())
                                .withPhase(target.phase()),
                        1e-2),
                slope(
                        step -> Target.of(target.range(), target.velocity() + step)
                                .withPhase(target.phase()),
                        1e-3),
                slope(step -> target.withPhase(target.phase() + step), 1e-3),
                slope(step -> target.withSnr(target.snr() + step), 1e-2));
        double[] autocovariance = autocovariance(added);
        DMatrixRMaj information = new DMatrixRMaj(4, 4);
        for (int trace = 0; trace < quiet.waveform().traces(); trace++) {
            DMatrixRMaj columns = new DMatrixRMaj(SAMPLES, 4 + 2 * added.spurs().size());
            for (int s = 0; s < SAMPLES; s++) {
                for (int i = 0; i < columns.getNumCols(); i++) {
                    // The spurs are in µV, which keeps the matrix well conditioned.
                    columns.set(
                            s,
                            i,
                            i < 4
                                    ? slopes.get(i).traces().get(trace)[s]
                                    : 1e-6 * cos(added.spurs().get(i / 2 - 2).frequency() * s * INTERVAL + i * PI / 2));
                }
            }
            DMatrixRMaj solved = columns.createLike();
            var cholesky = LinearSolverFactory_DDRM.chol(SAMPLES);
            assertThat(cholesky.setA(covariance(trace, autocovariance))).isTrue();
            cholesky.solve(columns, solved);
            DMatrixRMaj whole = CommonOps_DDRM.multTransA(columns, solved, null);
            CommonOps_DDRM.addEquals(information, added.spurs().isEmpty() ? whole : Fisher.schurComplement(whole, 4));
        }
        assertThat(CommonOps_DDRM.invert(information)).isTrue();
        return new double[] {sqrt(information.get(0, 0)), sqrt(information.get(1, 1))};
    }

    private Capture slope(DoubleFunction<Target> moved, double step) {
        Capture above = Simulator.of(quiet).noiseFree(Scene.of(moved.apply(step)));
        Capture below = Simulator.of(quiet).noiseFree(Scene.of(moved.apply(-step)));
        for (int trace = 0; trace < above.traces().size(); trace++) {
            for (int s = 0; s < SAMPLES; s++) {
                above.traces().get(trace)[s] =
                        (above.traces().get(trace)[s] - below.traces().get(trace)[s]) / (2 * step);
            }
        }
        return above;
    }

    /** 2·∫ S(f)·cos(2π·f·lag) df from 0 to Nyquist, in steps of 1 kHz. */
    private static double[] autocovariance(Added added) {
        OperatingPoint point = OperatingPoint.of(Sensor.defaults(), 0, 0);
        double[] lags = new double[SAMPLES];
        for (double beat = PI * 1e3; beat < PI / INTERVAL; beat += 2 * PI * 1e3) {
            double power = 2e3 * added.density(beat, point);
            for (int lag = 0; lag < SAMPLES && power > 0; lag++) {
                lags[lag] += power * cos(beat * lag * INTERVAL);
            }
        }
        return lags;
    }

    private DMatrixRMaj covariance(int trace, double[] autocovariance) {
        Receiver receiver = quiet.receiver();
        Readout readout = receiver.readoutModel().create(receiver.sensor());
        DMatrixRMaj covariance = new DMatrixRMaj(SAMPLES, SAMPLES);
        for (int s = 0; s < SAMPLES; s++) {
            double detuning = quiet.detuning(trace / 2, trace % 2, s * INTERVAL);
            double own = receiver.sensor()
                    .noiseDensity(
                            readout.bias(receiver.referenceRabi(), detuning),
                            readout.slope(receiver.referenceRabi(), detuning));
            for (int t = 0; t < SAMPLES; t++) {
                covariance.set(s, t, autocovariance[abs(s - t)] + (s == t ? own / INTERVAL : 0));
            }
        }
        return covariance;
    }
}
