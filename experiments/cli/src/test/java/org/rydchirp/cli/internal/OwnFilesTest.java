package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No command writes over a file that came from elsewhere, and each writes over its own. */
class OwnFilesTest extends AtTheCommandLine {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "optimise @small.yaml --vary guard=7us..9us --candidates 5 --out @mine.yaml|mine.yaml",
                "simulate @small.yaml --out @mine.npy|mine.npy",
                "simulate @small.yaml --out @mine.csv --count 2|mine-0002.csv",
                "simulate @small.yaml --out @mine.npy --whitened|mine.whitened.npy",
                "simulate @small.yaml --out @mine.mat --whitened --count 2|mine.gain.mat",
                "estimate @small.npy --plot @mine.png|mine.png",
                "atom response --points 3 --plot @mine.png|mine.png",
                "atom response --points 3 --plot @mine.tex|mine.tex",
                "run @small.yaml --trials 1 --out @.|summary.csv",
                "run @small.yaml --trials 1 --out @.|report.html",
                "run conditioning --out @.|conditioning.csv",
                "run conditioning --out @.|range-bound.tex"
            })
    void aForeignFileStaysAndEarlierOutputGoes(String line, String name) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "# mine\n");
        for (int time = 0; time < 2; time++) {
            Reply reply = run(line);
            assertThat(reply.status()).isEqualTo(2);
            assertThat(reply.err()).contains(name + " would be lost");
            assertThat(file).hasContent("# mine");
        }
        Files.write(file, new byte[0]);
        ok(line);
        assertThat(file).isNotEmptyFile();
        ok(line);
    }

    @Test
    void aPictureIsToldFromAFigure() throws IOException {
        ImageIO.write(
                new BufferedImage(640, 480, BufferedImage.TYPE_INT_RGB),
                "png",
                folder.resolve("photo.png").toFile());
        assertThat(run("atom response --points 3 --plot @photo.png").err()).contains("would be lost");
    }

    @Test
    void replaySparesARecording() throws IOException {
        ok("run @small.yaml --trials 1 --out @r");
        Files.copy(folder.resolve("small.npy"), folder.resolve("recording.npy"));
        assertThat(run("replay @r --trial 1 --out @recording.npy").err()).contains("would be lost");
        assertThat(folder.resolve("recording.npy")).hasSameBinaryContentAs(folder.resolve("small.npy"));
    }

    /** A folder in the lock's place stops every user, also one whom permissions do not bind. */
    @Test
    void aRunThatCannotBeWrittenIsStillPrinted() throws IOException {
        String table = ok("run @small.yaml --trials 2 --out @r").out();
        Files.delete(folder.resolve("r/store/lock"));
        Files.createDirectory(folder.resolve("r/store/lock"));
        Reply reply = ok("report @r");
        assertThat(reply.out()).isEqualTo(table);
        assertThat(reply.err()).contains("are not written again");
    }
}
