package org.rydchirp.estimation.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.estimation.tones.OmpProvider;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;

class ContractTest {
    static Stream<EstimatorProvider> installed() {
        return ServiceLoader.load(EstimatorProvider.class).stream().map(ServiceLoader.Provider::get);
    }

    @ParameterizedTest
    @MethodSource("installed")
    void everyBuiltInEstimatorPasses(EstimatorProvider provider) {
        assertThat(Contract.of(provider).run()).hasSize(7).allMatch(Check::passed);
    }

    private static Estimates shifted(Estimates estimates, double metres) {
        return Estimates.of(estimates.targets().stream()
                .map(target -> Estimate.of(target.range() + metres, target.velocity()))
                .toList());
    }

    private static Arguments fault(String rule, BiFunction<Setup, Estimator, Estimator> fault) {
        return Arguments.of(rule, fault);
    }

    static Stream<Arguments> faults() {
        AtomicInteger instances = new AtomicInteger();
        Thread home = Thread.currentThread();
        return Stream.of(
                fault("finds-a-clean-target", (setup, omp) -> y -> shifted(omp.estimate(y), 30)),
                fault("repeatable", (setup, omp) -> y -> shifted(omp.estimate(y), 1e-6 * instances.incrementAndGet())),
                fault(
                        "same-on-any-thread",
                        (setup, omp) -> y ->
                                shifted(omp.estimate(y), Thread.currentThread().equals(home) ? 0 : 1e-6)),
                fault("leaves-input-unchanged", (setup, omp) -> y -> {
                    Estimates answer = omp.estimate(y);
                    Simulator.of(setup).measure(Scene.of(), TrialRandom.of(0, 0).stream("noise"), y);
                    return answer;
                }),
                fault("keeps-nothing", (setup, omp) -> {
                    AtomicInteger calls = new AtomicInteger();
                    return y -> shifted(omp.estimate(y), 1e-6 * calls.getAndIncrement());
                }),
                fault(
                        "finite-output",
                        (setup, omp) -> y -> y.noiseLevel() == 0
                                ? Estimates.of(List.of(Estimate.of(Double.NaN, 0)))
                                : omp.estimate(y)),
                fault("odd-setups", (setup, omp) -> y -> shifted(omp.estimate(y), 0 * y.trace(0, 1)[0])));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void aFaultyEstimatorFailsItsRule(String rule, BiFunction<Setup, Estimator, Estimator> fault) {
        Contract contract = Contract.of(new EstimatorProvider() {
            @Override
            public String id() {
                return "faulty";
            }

            @Override
            public Supplier<Estimator> prepare(Setup setup, Options options) {
                Supplier<Estimator> omp = new OmpProvider().prepare(setup, options);
                return () -> fault.apply(setup, omp.get());
            }
        });
        assertThatThrownBy(contract::verify).isInstanceOf(AssertionError.class).hasMessageContaining(rule + " FAILED");
    }
}
