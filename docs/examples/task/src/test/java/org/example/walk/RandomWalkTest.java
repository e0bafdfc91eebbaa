package org.example.walk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Summary;

class RandomWalkTest {
    private static final Definition WALK = Definition.read(Path.of("walk.yaml"));

    @TempDir
    Path folder;

    /** P(|position| ≥ distance) after 100 steps, from the binomial distribution. */
    private static double tail(double distance) {
        double sum = 0;
        double probability = Math.pow(0.5, 100);
        for (int right = 0; right <= 100; right++) {
            sum += Math.abs(2 * right - 100) >= distance ? probability : 0;
            probability *= (100.0 - right) / (right + 1);
        }
        return sum;
    }

    /** Within twice its 95 % interval, which is about four standard errors. */
    private static void assertMeets(double expected, Measured found) {
        assertEquals(expected, found.value(), found.high() - found.low());
    }

    @Test
    void itMeetsTheClosedForms() {
        List<Summary> rows = Run.of(WALK).execute().summaries();
        assertEquals(6, rows.size());
        for (Summary row : rows) {
            assertMeets(100, row.metrics().get("square"));
            assertMeets(
                    tail(((Number) row.coordinates().get("walk.distance")).doubleValue()),
                    row.metrics().get("far"));
        }
        // No walker of 50,000 gets 60 steps away, so the rate has only an upper limit.
        assertEquals(3.84 / 50_000, rows.get(5).metrics().get("far").high(), 1e-7);
    }

    @Test
    void itResumesAndShardsAndMergesToTheSameBytes() throws IOException {
        run(WALK, "whole").withThreads(1).execute();

        run(WALK.with("trials", 130), "resumed").execute();
        AtomicLong computed = new AtomicLong();
        run(WALK, "resumed")
                .withProgress((name, settled, now, total) -> computed.set(now))
                .execute();
        assertTrue(computed.get() <= 6 * (500 - 120), "the finished blocks are read from the folder");

        run(WALK, "one").withShard(1, 2).execute();
        run(WALK, "two").withShard(2, 2).execute();
        Run.merge(List.of(folder.resolve("one"), folder.resolve("two")), folder.resolve("merged"), Catalog.installed());

        for (String table : List.of("summary.csv", "trials.csv")) {
            for (String other : List.of("resumed", "merged")) {
                assertEquals(
                        -1,
                        Files.mismatch(
                                folder.resolve("whole").resolve(table),
                                folder.resolve(other).resolve(table)));
            }
        }
    }

    private Run run(Definition definition, String name) {
        return Run.of(definition).withFolder(folder.resolve(name));
    }
}
