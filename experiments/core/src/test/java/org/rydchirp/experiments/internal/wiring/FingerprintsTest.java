package org.rydchirp.experiments.internal.wiring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rydchirp.experiments.internal.files.ClassOrigin;

class FingerprintsTest {
    @Test
    void anotherBuildOfALibraryChangesItsFingerprintAlone(@TempDir Path folder) throws IOException {
        Path copy = Files.copy(ClassOrigin.of(org.hipparchus.complex.Complex.class), folder.resolve("library.jar"));
        assertThat(with(copy)).isEqualTo(Fingerprints.ofProduct());
        try (FileSystem jar = FileSystems.newFileSystem(copy)) {
            Files.writeString(jar.getPath("org/hipparchus/special/Gamma.class"), "mended");
        }
        Map<String, String> changed = with(copy);
        changed.entrySet().removeAll(Fingerprints.ofProduct().entrySet());
        assertThat(changed).containsOnlyKeys("Hipparchus");
    }

    private Map<String, String> with(Path jar) throws IOException {
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {jar.toUri().toURL()}, getClass().getClassLoader()) {
                    @Override
                    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                        return name.startsWith("org.hipparchus.") ? findClass(name) : super.loadClass(name, resolve);
                    }
                }) {
            return Fingerprints.product(loader);
        }
    }
}
