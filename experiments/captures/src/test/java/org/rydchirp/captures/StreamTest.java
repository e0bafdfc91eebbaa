package org.rydchirp.captures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** WAV, SigMF, and how a stream is cut into frames. */
class StreamTest {
    /** Two frames of 4 samples at 1 kHz, with guards of 2. */
    private static final Waveform WAVEFORM = Waveform.defaults()
            .withRates(1, -1)
            .withSubcarriers(1)
            .withSampleInterval(1e-3)
            .withFrameDuration(4e-3)
            .withGuard(2e-3);

    private static final List<String> BURSTS = List.of("burst", "frame", "sample");

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final CaptureReader reader = CaptureReader.of(warnings::add);

    /** The first value of each frame of each burst, which in these files is the sample's number. */
    private static List<Integer> starts(CaptureReader reader, Path file, Waveform waveform) {
        return reader.readBursts(file, Setup.of(Receiver.defaults().withFrontEnd(FrontEnds.FLAT), waveform)).stream()
                .flatMap(burst -> IntStream.range(0, burst.frames()).mapToObj(p -> (int) burst.trace(p, 0)[0]))
                .toList();
    }

    /** Ten samples from −5/128 up in steps of 1/128, in the high or the low bits of their bytes. */
    private static byte[] wav(String riff, int tag, int bits, int width, boolean extensible, boolean low) {
        ByteBuffer out =
                ByteBuffer.allocate(10_000).order(riff.equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        boolean wide = riff.endsWith("64");
        out.put((riff + "\0\0\0\0WAVE").getBytes(ISO_8859_1));
        if (wide) {
            out.put("ds64".getBytes(ISO_8859_1))
                    .putInt(28)
                    .putLong(0)
                    .putLong(10L * width)
                    .putLong(10)
                    .putInt(0);
        }
        out.put("JUNK".getBytes(ISO_8859_1)).putInt(wide ? 9001 : 1).put(new byte[wide ? 9002 : 2]);
        out.put("fmt ".getBytes(ISO_8859_1)).putInt(extensible ? 40 : 16);
        out.putChar((char) (extensible ? 0xfffe : tag))
                .putChar((char) 1)
                .putInt(1000)
                .putInt(1000 * width);
        out.putChar((char) width).putChar((char) (extensible ? 8 * width : bits));
        if (extensible) {
            out.putChar((char) 22).putChar((char) bits).putInt(4).putInt(tag);
            out.put(HexFormat.of().parseHex("00001000800000aa00389b71"));
        }
        out.put("data".getBytes(ISO_8859_1)).putInt(wide ? -1 : 10 * width);
        for (int s = -5; s < 5; s++) {
            long word = tag == 3
                    ? width == 4 ? Float.floatToIntBits(s / 128f) : Double.doubleToLongBits(s / 128.0)
                    : width == 1 ? s + 128 : low ? ((long) s << (bits - 8)) + 1 : (long) s << (8 * width - 8);
            for (int i = 0; i < width; i++) {
                out.put((byte) (word >> (8 * (riff.equals("RIFX") ? width - 1 - i : i))));
            }
        }
        out.put("LIST".getBytes(ISO_8859_1)).putInt(4).putInt(7);
        return Arrays.copyOf(out.putInt(4, wide ? -1 : out.position() - 8).array(), out.position());
    }

    @ParameterizedTest
    @CsvSource({
        "RIFF, 1, 8, 1, false, false",
        "RIFF, 1, 12, 2, false, false",
        "RIFF, 1, 24, 3, false, false",
        "RIFF, 1, 24, 4, false, false",
        "RIFF, 1, 24, 4, false, true",
        "RIFF, 1, 20, 4, true, false",
        "RIFF, 3, 32, 4, true, false",
        "RIFX, 1, 24, 3, false, false",
        "RIFF, 1, 36, 5, true, false",
        "RIFX, 3, 64, 8, false, false",
        "RF64, 1, 16, 2, false, false",
        "BW64, 1, 64, 8, true, false"
    })
    void aWavIsReadByItsBlockAlignment(String riff, int tag, int bits, int width, boolean extensible, boolean low)
            throws IOException {
        byte[] bytes = wav(riff, tag, bits, width, extensible, low);
        Path file = Files.write(folder.resolve("a.wav"), bytes);
        assertThat(reader.read(file, WAVEFORM).trace(0, 0))
                .containsExactly(new double[] {-5 / 128.0, -4 / 128.0, -3 / 128.0, -2 / 128.0}, within(2e-7));
        assertThat(reader.inspect(file).channels().get(0).samples()).isEqualTo(10);
        assertThat(warnings).isEmpty();
        Damage.assertSurvived(bytes, file, WAVEFORM, 150);
    }

    @Test
    void aWavThatIsCutOrWasNeverClosedSaysSo() throws IOException {
        byte[] whole = wav("RIFF", 1, 16, 2, false, false);
        for (int length = 12; length < whole.length - 12; length++) {
            Path file = Files.write(folder.resolve("a.wav"), Arrays.copyOf(whole, length));
            warnings.clear();
            try {
                reader.inspect(file);
            } catch (CaptureException e) {
                warnings.add(e.getMessage());
            }
            assertThat(warnings).anyMatch(text -> text.contains("cut off"));
        }
        byte[] open = Arrays.copyOf(whole, whole.length - 12);
        open[open.length - 24] = 0;
        assertThat(reader.inspect(Files.write(folder.resolve("a.wav"), open))
                        .channels()
                        .get(0)
                        .samples())
                .isEqualTo(10);
        assertThat(warnings).last().asString().contains("stopped");
        Path law = Files.write(folder.resolve("a.wav"), wav("RIFF", 7, 8, 1, false, false));
        assertThatThrownBy(() -> reader.inspect(law)).hasMessageContaining("µ-law");
    }

    private static byte[] counting(int count) {
        byte[] bytes = new byte[count];
        IntStream.range(0, count).forEach(i -> bytes[i] = (byte) i);
        return bytes;
    }

    private Path sigmf(String global, String captures, byte[] data) throws IOException {
        Files.write(folder.resolve("r.sigmf-data"), data);
        return Files.writeString(
                folder.resolve("r.sigmf-meta"),
                ("{'global': {'core:datatype': 'ri8', 'core:sample_rate': 1000" + global + "}, 'captures': [" + captures
                                + "]}")
                        .replace("@", "core:")
                        .replace('\'', '"'));
    }

    @Test
    void lostSamplesAreAllowedForInAGuardAndNamedInAFrame() throws IOException {
        Path guard = sigmf(
                "",
                "{'@sample_start': 0, '@global_index': 50}, {'@sample_start': 5, '@global_index': 56}",
                counting(12));
        assertThat(starts(reader, guard, WAVEFORM)).containsExactly(0, 5);
        assertThat(warnings).isEmpty();
        Path frame = sigmf(
                ", '@offset': 100",
                "{'@sample_start': 100}, {'@sample_start': 114, '@global_index': 124}",
                counting(26));
        assertThat(starts(reader.withAxes(BURSTS), frame, WAVEFORM)).containsExactly(0, 6);
        assertThat(warnings).singleElement().asString().contains("gap of 10 samples before sample 14", "24 ms");
        assertThatThrownBy(() -> starts(reader.withStart(12e-3), frame, WAVEFORM))
                .hasMessageContaining("gap of 10 samples");
        assertThat(starts(reader.withStart(24e-3), frame, WAVEFORM)).containsExactly(14, 20);
    }

    @Test
    void aDatasetOfAnotherNameIsReadPastItsOtherBytes() throws IOException {
        Path meta = sigmf(
                ", '@dataset': 'a–b.cfile', '@trailing_bytes': 3, '@num_channels': 2.0",
                "{'@sample_start': 0, '@header_bytes': 4}, {'@sample_start': 2, '@header_bytes': 1}",
                new byte[1]);
        Files.write(folder.resolve("a–b.cfile"), counting(16));
        assertThat(reader.inspect(meta).channels())
                .extracting(channel -> List.of((double) channel.samples(), channel.first(), channel.last()))
                .containsExactly(List.of(4.0, 4.0, 11.0), List.of(4.0, 5.0, 12.0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                ", '@num_channels': 1.5||must be a whole number",
                ", '@num_channels': 5||ends within a sample",
                ", '@sha512': 'ab'||fail the checksum",
                ", '@dataset': 'gone'||Put gone beside it",
                "|{'@sample_start': 0}, {'@sample_start': 13}|is cut off",
                "|{'@sample_start': 0, '@global_index': 9}, {'@sample_start': 4, '@global_index': 9}|core:global_index",
                "|{'@sample_start': 0, '@frequency': 1e9}, {'@sample_start': 4, '@frequency': 2e9}|moves by 1 GHz",
                "|{'@datetime': '2020-01-01T00:00:00.000Z'}, {'@sample_start': 4, '@datetime': '2020-01-01T00:00:00.504Z'}|jumps by 500 ms"
            })
    void whatASigmfDescriptionDeclaresIsHeeded(String global, String captures, String said) throws IOException {
        try {
            reader.inspect(sigmf(global == null ? "" : global, captures == null ? "" : captures, counting(12)));
        } catch (CaptureException e) {
            warnings.add(e.getMessage());
        }
        assertThat(warnings).singleElement().asString().contains(said);
    }

    @Test
    void aDamagedSigmfRecordingIsNeverMisread() throws IOException, NoSuchAlgorithmException {
        String hash =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-512").digest(counting(12)));
        Path meta = sigmf(
                ", '@sha512': '" + hash + "'",
                "{'@sample_start': 0, '@header_bytes': 0}, {'@sample_start': 5, '@global_index': 6}",
                counting(12));
        Damage.assertNeverMisread(counting(12), folder.resolve("r.sigmf-data"), WAVEFORM);
        Files.write(folder.resolve("r.sigmf-data"), counting(12));
        Damage.assertSurvived(Files.readAllBytes(meta), meta, WAVEFORM, 500);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a"})
    void aLongTextOfEmojiIsRead(String shift) throws IOException {
        Path meta = sigmf(", '@description': '" + shift + "📡".repeat(2000) + "'", "", counting(12));
        assertThat(starts(reader, meta, WAVEFORM)).containsExactly(0, 6);
    }

    @Test
    void whereGuardsMayBeKeptOrCutTheReaderAsks() throws IOException {
        CaptureReader all = reader.withAxes(BURSTS);
        Path both = sigmf("", "", counting(24));
        assertThatThrownBy(() -> starts(all, both, WAVEFORM)).hasMessageContainingAll("2 bursts", "--guards kept");
        assertThat(starts(all.withGuardsKept(true), both, WAVEFORM)).containsExactly(0, 6, 12, 18);
        assertThat(starts(all.withGuardsKept(false), both, WAVEFORM)).containsExactly(0, 4, 8, 12, 16, 20);
        assertThat(starts(all, sigmf("", "", counting(22)), WAVEFORM)).containsExactly(0, 6, 12, 18);
        assertThat(starts(all, sigmf("", "", counting(8)), WAVEFORM)).containsExactly(0, 4);
    }

    private Path withSync(int rows, IntToDoubleFunction sync) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "sync", ".csv"),
                IntStream.range(0, rows)
                        .mapToObj(s -> s + "," + sync.applyAsDouble(s) + "\n")
                        .collect(Collectors.joining("", "beat (V),sync (V)\n", "")));
    }

    @Test
    void noBurstSpansAPause() throws IOException {
        // Bursts of four pulses, 6 samples apart, start every 40 samples; the record begins within one.
        Path pulses = withSync(110, s -> (s + 10) % 40 < 24 && (s + 10) % 40 % 6 < 2 ? 1 : 0);
        assertThat(starts(reader.withSync("sync"), pulses, WAVEFORM.withRates(1, 1, 1, 1)))
                .containsExactly(30, 36, 42, 48, 70, 76, 82, 88);
        Path square = withSync(110, s -> (s + 10) % 40 < 24 && (s + 10) % 40 % 12 < 6 ? 1 : 0);
        assertThat(starts(reader.withSync("sync"), square, WAVEFORM.withRates(1, -1, 1, -1)))
                .containsExactly(30, 36, 42, 48, 70, 76, 82, 88);
        assertThat(warnings).isEmpty();
        assertThatThrownBy(() -> starts(reader.withSync("sync"), pulses, WAVEFORM.withRates(1, 1, 1, 1, 1)))
                .hasMessageContaining("4 rising edges at most between its pauses");
    }

    @ParameterizedTest
    @CsvSource({
        "triangle, 1, -1, 0, 130",
        "triangle, -1, 1, 0, 330",
        "triangle, 1, -1, 0.01, 130",
        "sawtooth, 1, 1, 0.01, 130",
        "resting, 1, -1, 0, 130",
        "drooping, 1, -1, 0.01, 130"
    })
    void framesStartAtTheFeetOfATuningRamp(String shape, int first, int second, double noise, int start)
            throws IOException {
        Random random = new Random(1);
        Path file = withSync(780, s -> {
            double phase = (s + 270) % 200 / 200.0;
            boolean up = (s + 270) % 400 < 200;
            double level =
                    switch (shape) {
                        case "triangle" -> up ? phase : 1 - phase;
                        case "resting" -> up ? Math.min(1, phase / 0.8) : Math.max(0, 1 - phase / 0.8);
                        case "drooping" -> (up ? 0.5 : -0.5) * Math.exp(-3 * phase);
                        default -> phase;
                    };
            return level + noise * random.nextGaussian();
        });
        List<Integer> starts = starts(
                reader.withSync("sync"),
                file,
                WAVEFORM.withRates(first, second).withFrameDuration(0.16).withGuard(0.04));
        assertThat(starts).hasSize(2);
        assertThat(starts.get(0)).isCloseTo(start, within(noise > 0 ? 1 : 0));
        assertThat(starts.get(1)).isCloseTo(start + 200, within(noise > 0 ? 1 : 0));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"∞", "-∞", "Infinity", "-1.#INF", "9.9E37"})
    void aSampleOutOfRangeMattersOnlyWithinTheBurst(String mark) throws IOException {
        Path file = Files.writeString(
                folder.resolve("o.csv"),
                IntStream.range(0, 30)
                        .mapToObj(s -> s + "," + (s == 20 ? mark : s + ".5") + "\n")
                        .collect(Collectors.joining("", "time (ms),beat (V)\n", "")));
        assertThat(starts(reader.withStart(1e-3), file, WAVEFORM)).containsExactly(1, 7);
        assertThatThrownBy(() -> starts(reader.withStart(18e-3), file, WAVEFORM))
                .hasMessageContainingAll("line 22", "clipped");
        assertThatThrownBy(() -> starts(reader.withAxes(BURSTS), file, WAVEFORM))
                .hasMessageContainingAll("sample 20", "clipped");
    }
}
