package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;

/** What the commands say at the limits of their formulas, tables and searches. */
class LimitsTest extends AtTheCommandLine {
    private static final String EXAMPLES = "../../docs/examples/definitions/";

    @ParameterizedTest
    @CsvSource({
        "transfer-function,receiver.reference-rabi,100GHz",
        "transfer-function,receiver.probe-rabi,100GHz",
        "transfer-function,receiver.coupling-rabi,100GHz",
        "transfer-function,waveform.max-rate,1e17",
        "transfer-function,scene.range,'[10,1e7]'",
        "one-cell,receiver.reference-rabi,100GHz",
        "one-cell,receiver.bandwidth,1000GHz",
        "one-cell,waveform.chip,1ps",
        "one-cell,waveform.guard,1s"
    })
    void aKeyThatMakesATableTooLargeIsNamed(String model, String key, String value) {
        Reply reply = run("bound --set receiver.model=" + model + " --set " + key + "=" + value);
        assertThat(reply.status()).isEqualTo(2);
        assertThat(reply.err().substring(reply.err().indexOf("error: ")))
                .contains(key)
                .doesNotContain("-Xmx");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "design --set receiver.species=Rb87 --set receiver.cell-temperature=|230K|25degC|is extrapolated",
                "atom steady --set receiver.cell-temperature=|10degC|30degC|is extrapolated",
                "atom steady --set receiver.transition=|20S1/2-20P3/2|25S1/2-25P3/2|below n = 25",
                "'atom transition Cs133 6P3/2 '|18D5/2|6S1/2|below n = 25",
                "atom steady --set receiver.reference-rabi=|7GHz|6GHz|rotating-wave",
                "bound @small.yaml --set receiver.carrier=|50MHz|10GHz|rotating-wave",
                "bound --set scene.echo-field=|200mV/m|100mV/m|takes echoes to be weak"
            })
    void aFormulaWarnsOutsideItsRangeAndOnlyThere(String command, String outside, String inside, String warning) {
        assertThat(ok(command + outside).err()).contains(warning);
        assertThat(ok(command + inside).err()).doesNotContain(warning);
    }

    @Test
    void optimiseIsBoundOnlyByTheRulesThatMatterAndThatItCanMend() {
        String rest = " --candidates 6 --format csv --out @best.yaml";
        // A longer frame at the same rate sweeps a wider band, so the longest is best.
        Reply iq = ok("optimise " + EXAMPLES + "iq.yaml --set waveform.repeats=4 --vary frame=20us..80us" + rest);
        assertThat(iq.number(0, 2)).isEqualTo(80e-6);
        assertThat(iq.err()).doesNotContain("design rule");
        Reply fmcw = ok("optimise " + EXAMPLES + "fmcw.yaml --vary frame=1ms..4ms" + rest);
        assertThat(fmcw.number(0, 2)).isEqualTo(4e-3);
        assertThat(fmcw.err()).contains("no varied key changes (guard)");
        // The longest echo is 400 ns late.
        assertThat(run("optimise " + EXAMPLES + "fmcw.yaml --vary guard=0..300ns" + rest)
                        .err())
                .contains("No candidate", "guard");
        assertThat(run("optimise --vary reference-rabi=1e-300..1e300" + rest).err())
                .contains("too far apart");
    }

    @Test
    void aRuleOnTonesIsNoWarningToACoherentEstimator() {
        String bound = "bound " + EXAMPLES + "iq.yaml --set waveform.repeats=4";
        assertThat(ok(bound).err()).doesNotContain("rank");
        assertThat(ok(bound + " --set estimators=[omp]").err()).contains("rank");
    }

    /** The receiver has its own table of the atom. An echo of E in a trace of T has an SNR of E²·T over the sensitivity squared. */
    @ParameterizedTest
    @ValueSource(strings = {"[10,100]", "[700,1000]"})
    @Tag("slow")
    void theSensitivityOverTheWaveformGivesTheReceiversSnr(String range) throws IOException {
        Path file = Files.writeString(
                folder.resolve("cell.yaml"),
                "receiver: {model: transfer-function, coupling-rabi: 10 MHz, transit: 300 kHz, vapour: 300 K, reference-rabi: 10 MHz}\n"
                        + "waveform: {rates: [4e12, -2e12], subcarriers: 1, frame: 25.6 us}\nscene: {echo-field: 1 mV/m, range: "
                        + range + "}\n");
        double snr = Run.of(Definition.read(file)).sweep().point(0).snr();
        assertThat(ok("atom sensitivity @cell.yaml --format csv").number(1, 5))
                .isCloseTo(1e7 * 1e-3 * Math.sqrt(25.6e-6 / Math.pow(10, snr / 10)), withinPercentage(2));
    }

    /** With a sweep of a few kHz, the detuning is 0 throughout. */
    @Test
    @Tag("slow")
    void givenBeatsReplaceThoseOfTheScene() {
        String cell =
                " --vapour=300K --transit=300kHz --set waveform.rates=[1e7] --set waveform.subcarriers=1 --beats=3MHz --format csv";
        assertThat(ok("atom sensitivity" + cell).number(1, 5))
                .isCloseTo(1e7 * ok("atom transfer" + cell).number(0, 4), withinPercentage(0.5));
    }
}
