package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the fuzz targets at work on their seeds, among which is every input that once broke a parser. */
class FuzzingTest {
    @ParameterizedTest
    @ValueSource(classes = {Fuzzing.Text.class, Fuzzing.Npy.class, Fuzzing.Quantity.class, Fuzzing.Store.class})
    void eachSeedGivesAResultOrARefusal(Class<?> target) throws IOException, URISyntaxException {
        try (Stream<Path> seeds = Files.list(Path.of(
                getClass().getResource("/fuzz/" + target.getSimpleName()).toURI()))) {
            assertThat(seeds.toList())
                    .isNotEmpty()
                    .allSatisfy(seed -> assertThatCode(() -> target.getMethod("fuzzerTestOneInput", byte[].class)
                                    .invoke(null, (Object) Files.readAllBytes(seed)))
                            .doesNotThrowAnyException());
        }
    }
}
