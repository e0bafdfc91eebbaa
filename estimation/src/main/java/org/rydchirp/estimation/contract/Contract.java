package org.rydchirp.estimation.contract;

import java.util.List;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * What every estimator must do. From any test framework:
 *
 * <pre>{@code
 * Contract.of(new MyProvider()).verify();
 * }</pre>
 */
public final class Contract {

    private final EstimatorProvider provider;
    private final Options options;
    private final Setup setup;

    private Contract(EstimatorProvider provider, Options options, Setup setup) {
        this.provider = provider;
        this.options = options;
        this.setup = setup;
    }

    /** The contract with the default options, on a small setup: or on a flat or the default one, if it declines that. */
    public static Contract of(EstimatorProvider provider) {
        Waveform small = Rule.smallSetup().waveform();
        List<Setup> setups = List.of(
                Setup.of(Receiver.defaults(), small),
                Setup.of(Receiver.defaults().withFrontEnd(FrontEnds.FLAT), small),
                Setup.defaults());
        Contract contract = new Contract(provider, Options.defaults(), setups.get(0));
        return setups.stream()
                .map(contract::withSetup)
                .filter(each -> !each.rules().isDeclined())
                .findFirst()
                .orElse(contract);
    }

    /** A copy that uses other options. */
    public Contract withOptions(Options options) {
        return new Contract(provider, options, setup);
    }

    /** A copy that uses another setup. The number of targets is the contract's to choose. */
    public Contract withSetup(Setup setup) {
        return new Contract(provider, options, setup);
    }

    /** Checks every rule. What the estimator throws fails the rule, and is not passed on. */
    public List<Check> run() {
        return rules().check();
    }

    /**
     * Checks every rule.
     *
     * @throws AssertionError naming each rule that is broken
     */
    public void verify() {
        Rule.verify(run(), provider.id() + " breaks the estimator contract:");
    }

    private EstimatorRules rules() {
        return new EstimatorRules(provider, options, setup);
    }
}
