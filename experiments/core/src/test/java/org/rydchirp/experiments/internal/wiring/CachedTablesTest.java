package org.rydchirp.experiments.internal.wiring;

import static java.lang.Math.min;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CachedTablesTest {
    private static final float[][] TABLE = {{1, 2, 3}, {}, {-0.5f}};

    @TempDir
    Path folder;

    private int made;

    private float[][] ask(Path place, String identity, long mostBytes) {
        return new CachedTables(() -> place, mostBytes).lasting(identity, () -> {
            made++;
            return TABLE;
        });
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    @Test
    void aSecondProgramReadsWhatTheFirstMade() {
        assertThat(ask(folder, "a", 1000)).isDeepEqualTo(TABLE);
        assertThat(ask(folder, "a", 1000)).isDeepEqualTo(TABLE);
        assertThat(made).isEqualTo(1);
        assertThat(ask(folder, "b", 1000)).isDeepEqualTo(TABLE);
        assertThat(made).isEqualTo(2);
    }

    @Test
    void anyDamagedOrShortenedCopyIsMadeAnew() throws IOException {
        var unused = ask(folder, "a", 1000);
        Path file = files().get(0);
        byte[] whole = Files.readAllBytes(file);
        for (int i = 0; i < 2 * whole.length; i++) {
            byte[] damaged = Arrays.copyOf(whole, min(i, whole.length));
            if (i >= whole.length) {
                damaged[i - whole.length] ^= 0x41;
            }
            Files.write(file, damaged);
            assertThat(ask(folder, "a", 1000)).isDeepEqualTo(TABLE);
            assertThat(made).isEqualTo(i + 2);
            assertThat(file).hasBinaryContent(whole);
        }
    }

    @Test
    void aCopyFromOtherCodeIsMadeAnew() throws IOException {
        var unused = ask(folder, "a", 1000);
        TableFile.write(files().get(0), "another stamp", new float[][] {{9}});
        assertThat(ask(folder, "a", 1000)).isDeepEqualTo(TABLE);
    }

    @Test
    void aFolderThatCannotBeWrittenCostsOnlyTime() throws IOException {
        assertThat(ask(Files.createFile(folder.resolve("file")).resolve("below"), "a", 1000))
                .isDeepEqualTo(TABLE);
    }

    @Test
    void oldTablesMakeWayButOtherFilesStay() throws IOException {
        Path other = Files.writeString(folder.resolve("notes.table"), "mine");
        for (String identity : List.of("a", "b", "c")) {
            var unused = ask(folder, identity, 1);
        }
        assertThat(files()).hasSize(2).contains(other);
    }
}
