package org.rydchirp.experiments.internal.wiring;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.util.Modules;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.internal.files.ClassOrigin;

class FingerprintsTest {
    @TempDir
    Path folder;

    @Test
    void anotherBuildOfALibraryChangesItsFingerprintAlone() throws IOException {
        assertThat(changedBy(org.hipparchus.complex.Complex.class, "org/hipparchus/special/Gamma.class"))
                .containsOnly("Hipparchus");
    }

    @Test
    void theFourierTransformThatSparkBringsChangesNone() throws IOException {
        assertThat(changedBy(org.jtransforms.fft.DoubleFFT_1D.class, "org/jtransforms/fft/DoubleFFT_2D.class"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "internal/studies/Claims,false",
        "internal/studies/OneCellFindings,false",
        "results/Table,false",
        "internal/store/Outcome,true",
        "internal/trial/TrialRunner,true",
        "scoring/StandardScoring,true"
    })
    void onlyCodeThatCanChangeATrialCounts(String name, boolean counts) throws IOException {
        assertThat(changedBy(Experiment.class, "org/rydchirp/experiments/" + name + ".class"))
                .isEqualTo(counts ? Set.of("experiments") : Set.of());
    }

    @Test
    void everyPackageThatIsLeftOutExists() {
        assertThat(Fingerprints.BESIDE_TRIALS)
                .allSatisfy(folder -> assertThat(
                                Fingerprints.class.getResource("/org/rydchirp/" + folder + "package-info.class"))
                        .as(folder)
                        .isNotNull());
    }

    /** Their code is left out of the fingerprint, so they may act on trials only through their definitions. */
    @Test
    void noBuiltInExperimentHasStagesOfItsOwn() {
        assertThat(Catalog.installed().experiments().stream()
                        .filter(each -> each.getClass().getName().matches(".*\\.internal\\.studies\\..*"))
                        .flatMap(each -> Stream.concat(Stream.of(each), each.parts().stream())))
                .isNotEmpty()
                .allMatch(each -> each.module().equals(Modules.EMPTY_MODULE));
    }

    /** The fingerprints that change with one file, in a copy of the jar or the folder that a class comes from. */
    private Set<String> changedBy(Class<?> neighbour, String file) throws IOException {
        Path origin = ClassOrigin.of(neighbour);
        Path copy = folder.resolve("copy");
        try (Stream<Path> files = Files.walk(origin)) {
            for (Path each : files.toList()) {
                Files.copy(each, copy.resolve(origin.relativize(each)));
            }
        }
        assertThat(with(copy, neighbour)).isEqualTo(Fingerprints.ofProduct());
        try (FileSystem jar = Files.isDirectory(copy) ? null : FileSystems.newFileSystem(copy)) {
            Files.writeString(
                    jar == null ? copy.resolve(file) : jar.getPath(file), "mended", StandardOpenOption.APPEND);
        }
        Map<String, String> changed = with(copy, neighbour);
        changed.entrySet().removeAll(Fingerprints.ofProduct().entrySet());
        return changed.keySet();
    }

    private Map<String, String> with(Path copy, Class<?> neighbour) throws IOException {
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {copy.toUri().toURL()}, getClass().getClassLoader()) {
                    @Override
                    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                        return name.equals(neighbour.getName()) ? findClass(name) : super.loadClass(name, resolve);
                    }
                }) {
            return Fingerprints.product(loader);
        }
    }
}
