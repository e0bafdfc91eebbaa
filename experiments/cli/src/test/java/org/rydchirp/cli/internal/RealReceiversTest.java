package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.definition.Sweep;
import org.rydchirp.waveform.sensing.DesignRule;

/** The commands on receivers whose atoms take their time. */
@Tag("slow")
class RealReceiversTest extends AtTheCommandLine {
    private static final String CELL =
            "receiver: {coupling-rabi: 10 MHz, transit: 300 kHz, vapour: 300 K, reference-rabi: 10 MHz, model: ";
    private static final String TARGETS =
            "scene: {echo-field: 20 mV/m, targets: [{range: 62.5, velocity: 280}, {range: 410, velocity: 75}]}\n";

    @BeforeEach
    void writeDefinitions() throws IOException {
        Files.writeString(
                folder.resolve("filter.yaml"),
                CELL + "transfer-function}\nwaveform: {schedule: mc-sym, frames: 4, subcarriers: 4, frame: 12.8 us}\n"
                        + TARGETS);
        Files.writeString(
                folder.resolve("cell.yaml"),
                CELL
                        + "one-cell}\nwaveform: {rates: [-4e12, 1e12, 3e12], subcarriers: 2, chip: 50 ns, frame: 12.8 us, guard: 1 us, symbols: [0, 90 deg]}\n"
                        + TARGETS);
    }

    @Test
    void atomTransferGivesARowOfTheReferenceTable() {
        Reply reply = ok("atom transfer --rabi=5MHz --beats=1MHz,-9MHz --format csv");
        assertThat(reply.out()).startsWith("beat_hz,bias_v,h_re_m,h_im_m,sensitivity_v_per_m_rthz\n");
        assertThat(reply.number(1, 2)).isCloseTo(1.16367e-17, withinPercentage(0.01));
        assertThat(reply.number(1, 3)).isCloseTo(-3.48572e-17, withinPercentage(0.01));
        assertThat(ok("atom transfer @filter.yaml --plot @h.tex --format csv").rows())
                .hasSize(201);
    }

    @Test
    void theAtomsCommandsWorkWarm() {
        assertThat(ok("atom response @filter.yaml --points 2 --format csv").number(0, 1))
                .isCloseTo(1, within(1e-3));
        assertThat(ok("atom transient @filter.yaml --duration 4us --points 2 --format csv")
                        .number(1, 2))
                .isCloseTo(ok("atom steady @filter.yaml --format csv").number(0, 1), withinPercentage(0.2));
        assertThat(ok("atom sensitivity @filter.yaml --format csv").out())
                .containsPattern("at a detuning of 0 Hz,.*,13\\.2\\d*\n");
    }

    @ParameterizedTest
    @CsvSource({
        "filter.yaml",
        "cell.yaml",
        "cell.yaml --set receiver.model=one-cell-nonlinear --set scene.motion=moving"
    })
    void aSimulatedCaptureIsEstimatedWithAndWithoutABackground(String definition) {
        ok("simulate @" + definition + " --out @capture.npy --whitened");
        ok("simulate @" + definition + " --out @empty.npy --set scene.targets=0 --set seed=2");
        for (String more : List.of(" --plot @map.png", " --background @empty.npy")) {
            Reply reply = ok("estimate @capture.npy --format csv" + more);
            assertThat(reply.err()).doesNotContain("does not look like").doesNotContain("cannot be trusted");
            assertThat(reply.number(0, 2)).isCloseTo(62.5, within(4.5 * reply.number(0, 4)));
            assertThat(reply.number(1, 3)).isCloseTo(75, within(4.5 * reply.number(1, 5)));
        }
    }

    @Test
    void oneCellRunsWithItsOwnDefaultsAndReplays() throws IOException {
        assertThat(ok("run @cell.yaml --out @run --trials 3 --set sweep.receiver.electronic-noise=[0,1e-9]")
                        .out())
                .contains("coherent-ml")
                .doesNotContain("omp");
        assertThat(Files.readString(folder.resolve("run/run.yaml")))
                .contains("bound: coherent", "readout: master-equation", "symbols: [0 rad, 1.57");
        ok("replay @run --point 1 --trial 1 --out @replayed.npy");
        ok("simulate @cell.yaml --out @direct.npy");
        assertThat(folder.resolve("replayed.npy")).hasSameBinaryContentAs(folder.resolve("direct.npy"));
        assertThat(ok("design @cell.yaml").out())
                .contains("kernel's length", "coherent bound over the scene's region at 20 mV/m");
    }

    @Test
    void aSweepTooFastForTheAtomIsShownInDesign() {
        assertThat(ok("design @filter.yaml").out())
                .containsPattern("still detuning +met")
                .contains("The warm vapour has a -3 dB bandwidth");
        assertThat(ok("design @filter.yaml --set receiver.reference-rabi=2MHz").out())
                .containsPattern("still detuning +broken");
    }

    @Test
    void optimiseBeatsAGridGivesTheSameAnswerAndWritesWhatRunTakes() throws IOException {
        String command =
                " @filter.yaml --vary chip=5..200ns --vary waveform.max-rate=1e12..6e12 --candidates 45 --format csv --out @";
        Reply reply = ok("optimise" + command + "best.yaml");
        assertThat(reply.out())
                .startsWith("key,start,best\nwaveform.chip,1e-8,")
                .isEqualTo(ok("optimize" + command + "again.yaml").out());
        Point best =
                Run.of(Definition.read(folder.resolve("best.yaml"))).sweep().point(0);
        assertThat(best.rules()).allMatch(DesignRule::isMet);
        Sweep grid = Run.of(Definition.read(folder.resolve("filter.yaml"))
                        .withSweep("waveform.chip", "5 ns", "20 ns", "70 ns", "200 ns")
                        .withSweep("waveform.max-rate", 1e12, 2.8e12, 4.5e12))
                .sweep();
        assertThat(IntStream.range(0, grid.size())
                        .mapToDouble(
                                i -> grid.point(i).meanBound(Bounds.CLOSED_FORM).rangeSd(0))
                        .min()
                        .orElseThrow())
                .isGreaterThanOrEqualTo(best.meanBound(Bounds.CLOSED_FORM).rangeSd(0));
        assertThat(ok("run @best.yaml --trials 2 --out @run").err()).doesNotContain("Design rule");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "optimise --out @o.yaml --vary chip=5ns|KEY=LOW..HIGH",
                "optimise --out @o.yaml --vary chpi=5ns..9ns|Did you mean chip?",
                "optimise --out @o.yaml --vary scene.snr=1..9|not a key of the receiver or the waveform",
                "optimise --out @o.yaml --vary chip=9ns..5ns|lower limit must come first",
                "optimise --out @o.yaml --vary chip=5m..9m|not a unit of time",
                "optimise --out @o.yaml --vary schedule=sc..dc|one number",
                "optimise --out @o.yaml --vary max-rate=6e12..9e12|largest rate",
                "optimise @filter.yaml --out @filter.yaml --vary chip=5ns..9ns|another name",
                "simulate @cell.yaml --out @x.npy --set waveform.subcarriers=3|lists 2 phases for 3 subcarriers",
                "simulate @cell.yaml --out @x.npy --set waveform.symbols=qspk|Did you mean qpsk?",
                "run @cell.yaml --out @x --set estimators=[omp]|Use coherent-ml",
                "run @cell.yaml --out @x --set bound=exact|Use coherent as"
            })
    void badInputIsRefusedWithItsCure(String line, String cure) {
        Reply reply = run(line);
        assertThat(reply.status()).as(reply.err()).isEqualTo(2);
        assertThat(reply.err()).contains(cure);
    }
}
