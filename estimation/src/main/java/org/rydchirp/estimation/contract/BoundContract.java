package org.rydchirp.estimation.contract;

import static java.lang.Math.abs;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;

/**
 * What every bound must do. From any test framework:
 *
 * <pre>{@code
 * BoundContract.of(new MyBound()).verify();
 * }</pre>
 */
public final class BoundContract {
    private final Bound bound;
    private final Setup setup;

    private BoundContract(Bound bound, Setup setup) {
        this.bound = bound;
        this.setup = setup;
    }

    /** The contract on a small setup. */
    public static BoundContract of(Bound bound) {
        return new BoundContract(bound, Rule.smallSetup());
    }

    /** A copy that uses another setup, which the bound must serve. */
    public BoundContract withSetup(Setup setup) {
        return new BoundContract(bound, setup);
    }

    /** Checks every rule. What the bound throws fails the rule, and is not passed on. */
    public List<Check> run() {
        return List.of(
                Rule.check("falls-with-snr", this::fallsWithSnr),
                Rule.check("follows-the-order", this::followsTheOrder),
                Rule.check("same-on-any-thread", this::isSameOnThreads),
                Rule.check("odd-setups", this::handlesOddSetups));
    }

    /**
     * Checks every rule.
     *
     * @throws AssertionError naming each rule that is broken
     */
    public void verify() {
        Rule.verify(run(), bound.id() + " breaks the contract of bounds:");
    }

    private Target target(double place, double snr) {
        return Rule.target(setup, place, 1 - place).withSnr(snr);
    }

    private String fallsWithSnr() {
        SceneBound weak = bound.evaluate(setup, Scene.of(target(0.4, 40)));
        SceneBound strong = bound.evaluate(setup, Scene.of(target(0.4, 60)));
        Rule.require(
                abs(weak.rangeSd(0) / strong.rangeSd(0) - 10) < 1
                        && abs(weak.velocitySd(0) / strong.velocitySd(0) - 10) < 1,
                "20 dB more must make it ten times finer, and it went from " + weak + " to " + strong
                        + "; give standard deviations, not variances");
        return "20 dB more makes it ten times finer";
    }

    private String followsTheOrder() {
        SceneBound one = bound.evaluate(setup, Scene.of(target(0.3, 20), target(0.8, 35)));
        SceneBound other = bound.evaluate(setup, Scene.of(target(0.8, 35), target(0.3, 20)));
        Rule.require(
                abs(one.rangeSd(0) / other.rangeSd(1) - 1) < 1e-3
                        && abs(one.velocitySd(1) / other.velocitySd(0) - 1) < 1e-3,
                "two targets gave " + one + ", and in the other order " + other);
        return "its values are in the scene's order";
    }

    private String isSameOnThreads() throws InterruptedException, ExecutionException {
        Function<Scene, SceneBound> prepared = bound.prepare(setup);
        IntFunction<Scene> scene = k -> Scene.of(target(0.2 * k + 0.1, 20 + k));
        Rule.requireSameOnThreads(
                k -> bound.evaluate(setup, scene.apply(k)).rangeSd(0),
                k -> prepared.apply(scene.apply(k)).rangeSd(0),
                "it changed between calls or threads; make scratch arrays inside the function, not in prepare");
        return "threads at once get the same values";
    }

    private String handlesOddSetups() {
        Target middle = target(0.5, 20);
        OddSetups.around(setup).forEach((name, odd) -> {
            for (Scene scene : List.of(Scene.of(), Scene.of(middle), Scene.of(middle, middle))) {
                try {
                    if (bound.serves(odd)) {
                        requireNonNull(bound.evaluate(odd, scene));
                    }
                } catch (RuntimeException e) {
                    throw new Rule.Breach("with " + name + " and the targets " + scene + " " + Rule.describe(e)
                            + "; give an infinite bound where there is no finite one");
                }
            }
        });
        return "no target, coinciding targets and odd setups give a bound, which may be infinite";
    }
}
