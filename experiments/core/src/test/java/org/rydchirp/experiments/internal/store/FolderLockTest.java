package org.rydchirp.experiments.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
    private static final FolderLock.Locking NO_LOCKS = channel -> {
        throw new IOException("No locks available");
    };

    @Test
    void withoutLocksOnlyALivingHolderKeepsARunOut(@TempDir Path folder) throws IOException {
        Path file = Files.createDirectories(folder.resolve("store")).resolve("lock");
        ProcessHandle other = ProcessHandle.current().parent().orElseThrow();
        Files.writeString(file, FolderLock.describe(other));
        assertThatThrownBy(() -> FolderLock.take(folder, NO_LOCKS)).hasMessageContaining("Another run is using");
        Files.writeString(file, other.pid() + " 12345");
        try (FolderLock unused = FolderLock.take(folder, NO_LOCKS)) {
            assertThat(file).hasContent(FolderLock.describe(ProcessHandle.current()));
        }
        assertThat(file).isEmptyFile();
    }
}
