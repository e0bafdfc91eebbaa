package org.rydchirp.experiments.internal.run;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.internal.store.ResultKey;
import org.rydchirp.experiments.internal.store.Store;

/** The store of a run that has no folder. It keeps trials, until the run ends, only if a later point needs the same ones. */
final class Scratch implements Closeable {
    private final @Nullable Path folder;

    Scratch(List<ResultKey> resultKeys) throws IOException {
        folder = resultKeys.stream().map(ResultKey::digest).distinct().count() < resultKeys.size()
                ? Files.createTempDirectory("rydchirp")
                : null;
    }

    Store store() {
        return new Store(folder);
    }

    @Override
    public void close() throws IOException {
        if (folder != null) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
