package org.rydchirp.experiments.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.SmallRuns;

class ShardsTest extends SmallRuns {
    @Test
    void shardsMergeToTheWholeAndFaultyOnesAreNamed() {
        Catalog catalog = Catalog.installed();
        List<Path> shards = IntStream.rangeClosed(1, 3)
                .mapToObj(i -> folder.resolve("s" + i))
                .toList();
        assertThat(IntStream.range(0, 3)
                        .map(i ->
                                searches(Run.of(SMALL).withFolder(shards.get(i)).withShard(i + 1, 3)))
                        .sum())
                .isEqualTo(140);
        Path out = folder.resolve("whole");
        assertThat(Run.merge(shards, out, catalog).summaryTable().toCsv()).isEqualTo(summary(Run.of(SMALL)));
        assertThat(searches(Run.of(SMALL).withFolder(out))).isZero();
        assertThatThrownBy(() -> Run.merge(List.of(shards.get(0), shards.get(2)), out, catalog))
                .hasMessageContaining("missing: 2/3");
        assertThatThrownBy(() -> Run.merge(List.of(shards.get(0), shards.get(0)), out, catalog))
                .hasMessageContaining("1/3 is repeated");
        var unused = Run.of(SMALL.with("seed", 2))
                .withFolder(shards.get(1))
                .withShard(2, 3)
                .execute();
        assertThatThrownBy(() -> Run.merge(shards, out, catalog)).hasMessageContaining("s2 (shard 2/3) is foreign");
        Thread.currentThread().interrupt();
        unused = Run.of(SMALL)
                .withFolder(shards.get(1))
                .withShard(2, 3)
                .withFreshStart()
                .execute();
        assertThat(Thread.interrupted()).isTrue();
        assertThatThrownBy(() -> Run.merge(shards, out, catalog)).hasMessageContaining("have not finished");
    }

    @Test
    void aShardReportsTheProgressOfItsOwnTrials() {
        // Each point has blocks of 20, 20, 20 and 10 trials, and the first of three shards takes blocks 1, 4 and 7.
        List<String> updates = new ArrayList<>();
        var unused = Run.of(SMALL)
                .withShard(1, 3)
                .withProgress((name, settled, computed, total) -> updates.add(settled + "/" + total))
                .execute();
        assertThat(updates).containsExactly("20/50", "30/50", "50/50");
    }
}
