package org.rydchirp.experiments.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.FlakyProvider;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.SmallRuns;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Series;
import org.rydchirp.experiments.results.Table;

class KeptFindingsTest extends SmallRuns {
    private record Study(String name, boolean first) implements Experiment {
        @Override
        public Definition definition(Catalog installed) {
            return SMALL.with("trials", first ? 3 : 2).with("seed", first ? 1 : 2);
        }

        @Override
        public List<Experiment> followUps(Results results) {
            return first ? List.of(new Study("next", false)) : List.of();
        }

        @Override
        public List<String> findings(Results results) {
            return List.of(results.parts().size() + " follow-up: \"yes\" # – ½", "1e5", "null");
        }

        @Override
        public List<Table> tables(Results results) {
            return List.of(Table.of(
                            "odd",
                            List.of("text", "number"),
                            List.of(
                                    List.of("007", 1e-300),
                                    List.of("", Double.NaN),
                                    List.of("a,b", Double.NEGATIVE_INFINITY),
                                    List.of("true", 3)))
                    .withMainColumns("number"));
        }

        @Override
        public List<Figure> figures(Results results) {
            return List.of(Figure.of(
                            "f",
                            "Title",
                            Axis.of("Case", List.of("a")),
                            Axis.logarithmic("y"),
                            List.of(
                                    Series.bound("b", 2, new double[] {0}, new double[] {1.0 / 3}),
                                    Series.of(
                                                    "m",
                                                    Series.Style.OPEN_MARKERS,
                                                    1,
                                                    new double[] {0},
                                                    List.of(new Measured(2, Double.NaN, 3)))
                                            .joined()
                                            .inPanel("left")))
                    .withCaption("Caption."));
        }
    }

    private Results run() {
        return Run.of(new Study("study", true), Definition.defaults().with("trials", 4))
                .withFolder(folder)
                .execute();
    }

    @Test
    void findingsAndFollowUpsComeBackWithoutTheExperimentOrAnyTrial() {
        Results made = run();
        FlakyProvider.SEARCHES.set(0);
        for (Results read : List.of(Run.open(folder, Catalog.installed()), Run.report(folder, Catalog.installed()))) {
            assertThat(read.findings())
                    .isEqualTo(made.findings())
                    .first()
                    .asString()
                    .startsWith("1 follow-up");
            assertThat(read.tables())
                    .usingRecursiveComparison()
                    .withEqualsForType(Double::equals, Double.class)
                    .isEqualTo(made.tables());
            assertThat(read.figures())
                    .usingRecursiveComparison()
                    .withEqualsForType(Double::equals, Double.class)
                    .isEqualTo(made.figures());
            assertThat(read.parts().get(0).findings())
                    .isEqualTo(made.parts().get(0).findings());
            // The user's 4 trials do not go on top of a follow-up.
            assertThat(read.parts().get(0).summaries()).hasSize(4).allMatch(row -> row.trials() == 2);
        }
        assertThat(FlakyProvider.SEARCHES).hasValue(0);
    }

    @Test
    void findingsOfOtherTrialsOrDamagedOnesAreNotShown() throws IOException {
        var unused = run();
        Path file = folder.resolve("findings.yaml");
        Files.writeString(file, Files.readString(file).replace("trials: 16", "trials: 8"));
        assertThat(Run.open(folder, Catalog.installed()).findings())
                .singleElement()
                .asString()
                .contains("no findings yet");
        Files.writeString(file, "figures: [");
        assertThatThrownBy(() -> Run.open(folder, Catalog.installed()))
                .hasMessageContaining("findings.yaml is damaged");
        assertThat(run().findings())
                .isEqualTo(Run.open(folder, Catalog.installed()).findings());
    }

    @Test
    void aRunsThreadsAreThoseOfItsTables() {
        assertThat(Run.of(SMALL.with("trials", 1))
                        .withThreads(7)
                        .execute()
                        .sweep()
                        .point(0)
                        .setup()
                        .receiver()
                        .tables()
                        .threads())
                .isEqualTo(7);
    }
}
