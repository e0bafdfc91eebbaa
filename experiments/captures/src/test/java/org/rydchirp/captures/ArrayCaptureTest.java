package org.rydchirp.captures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Waveform;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;

class ArrayCaptureTest {
    private static final Waveform WAVEFORM =
            Waveform.defaults().withRates(1, 2, 3).withSubcarriers(2).withFrameDuration(0.25e-6);
    private static final CaptureReader READER = CaptureReader.of(warning -> {});

    private static double value(int frame, int subcarrier, int sample) {
        return 1 + 10 * frame + 5 * subcarrier + sample;
    }

    private static void assertRight(Capture capture) {
        for (int i = 0; i < 30; i++) {
            assertThat(capture.trace(i / 10, i / 5 % 2)[i % 5]).isEqualTo(i + 1);
        }
    }

    private static Path temporary(String extension) throws IOException {
        return Files.createTempFile(Path.of("target"), "capture", extension);
    }

    private static Path npy(int version, String type, boolean fortran, String shape, byte[] data) throws IOException {
        byte[] header = ("{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                        + shape + "), }\n")
                .getBytes(UTF_8);
        ByteBuffer out = ByteBuffer.allocate(12 + header.length + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) 0x93)
                .put("NUMPY".getBytes(UTF_8))
                .put((byte) version)
                .put((byte) 0);
        (version == 1 ? out.putShort((short) header.length) : out.putInt(header.length))
                .put(header)
                .put(data);
        return Files.write(temporary(".DAT"), Arrays.copyOf(out.array(), out.position()));
    }

    @Property(tries = 150, seed = "1")
    void npyReadsInAnyTypeOrderAndVersion(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<Integer> axes = new ArrayList<>(List.of(0, 1, 2));
        Collections.shuffle(axes, random);
        int[] lengths = {3, 2, 5};
        boolean fortran = random.nextBoolean();
        boolean big = random.nextBoolean();
        String type = List.of("f8", "f4", "f2", "i8", "u8", "i4", "u4", "i2", "u2", "i1", "u1")
                .get(random.nextInt(11));
        ByteBuffer data = ByteBuffer.allocate(30 * (type.charAt(1) - '0'))
                .order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < 30; i++) {
            int[] index = new int[3];
            for (int a = 0, rest = i; a < 3; a++) {
                int axis = axes.get(fortran ? a : 2 - a);
                index[axis] = rest % lengths[axis];
                rest /= lengths[axis];
            }
            int v = (int) value(index[0], index[1], index[2]);
            switch (type) {
                case "f8" -> data.putDouble(v);
                case "f4" -> data.putFloat(v);
                case "f2" -> data.putShort((short) ((Float.floatToIntBits((float) v) >> 13) - (112 << 10)));
                case "i8", "u8" -> data.putLong(v);
                case "i4", "u4" -> data.putInt(v);
                case "i2", "u2" -> data.putShort((short) v);
                default -> data.put((byte) v);
            }
        }
        assertRight(READER.read(
                npy(
                        1 + random.nextInt(3),
                        (big ? ">" : "<") + type,
                        fortran,
                        axes.stream().map(axis -> "" + lengths[axis]).collect(joining(", ")),
                        data.array()),
                WAVEFORM));
    }

    @Test
    void faultyArraysAreRefusedWithACure() throws IOException {
        byte[] zeros = new byte[240];
        assertThat(READER.read(
                                npy(1, "<f8", false, "3, 10", zeros),
                                WAVEFORM.withSubcarriers(1).withFrameDuration(0.5e-6))
                        .samples())
                .isEqualTo(10);
        Map.of(
                        npy(1, "<f8", false, "5, 1, 6", zeros),
                        "--set waveform.frames=5 --set waveform.subcarriers=1 --set waveform.frame=0.3us",
                        npy(1, "<c16", false, "3, 2, 5", zeros),
                        "complex",
                        npy(1, "|O", false, "3, 2, 5", zeros),
                        "plain array of numbers",
                        npy(1, "<f8", false, "3, 2, 5", new byte[100]),
                        "cut off",
                        npy(1, "<f8", false, "1000, 1000, 100000", zeros),
                        "limit is 2^27",
                        npy(
                                1,
                                ">f8",
                                false,
                                "3, 2, 5",
                                ByteBuffer.allocate(240)
                                        .putDouble(8 * 17, Double.NaN)
                                        .array()),
                        "NaN at index [1, 1, 2]")
                .forEach((file, message) ->
                        assertThatThrownBy(() -> READER.read(file, WAVEFORM)).hasMessageContaining(message));
        Path square = npy(1, "<f8", false, "5, 3, 3", new byte[360]);
        assertThatThrownBy(() -> READER.read(square, WAVEFORM.withSubcarriers(3)))
                .hasMessageContaining("order cannot be told");
    }

    private static Path written(String extension) throws IOException {
        Capture capture = Capture.zeros(WAVEFORM);
        IntStream.range(0, 30).forEach(i -> capture.trace(i / 10, i / 5 % 2)[i % 5] = i + 1);
        Path file = temporary(extension);
        CaptureWriter.write(file, capture, WAVEFORM);
        return file;
    }

    private static Path compressedMat(String... names) throws IOException {
        us.hebi.matlab.mat.types.Matrix matrix = Mat5.newMatrix(new int[] {5, 3, 2}, MatlabType.Int16);
        IntStream.range(0, 30).forEach(i -> matrix.setDouble(i, value(i / 5 % 3, i / 15, i % 5)));
        MatFile mat =
                Mat5.newMatFile().addArray("note", Mat5.newString("hello")).addArray("fs", Mat5.newScalar(2e7));
        Arrays.stream(names).forEach(name -> mat.addArray(name, matrix));
        return Mat5.writeToFile(mat, temporary(".mat").toFile()).toPath();
    }

    private static Path hdf() throws IOException {
        double[][][] reversed = new double[5][2][3];
        IntStream.range(0, 30).forEach(i -> reversed[i % 5][i / 5 % 2][i / 10] = i + 1);
        Path file = temporary(".mat");
        try (io.jhdf.WritableHdfFile out = HdfFile.write(file)) {
            out.putDataset("trace", reversed).putAttribute("MATLAB_class", "double");
        }
        return file;
    }

    @Test
    void everyFormatReadsBack() throws IOException {
        for (Path file : List.of(
                written(".npy"),
                written(".MAT"),
                written(".csv"),
                compressedMat("trace"),
                compressedMat("voltage", "other"),
                hdf())) {
            assertRight(READER.read(file, WAVEFORM));
        }
        Path two = compressedMat("a", "b");
        assertThatThrownBy(() -> READER.read(two, WAVEFORM)).hasMessageContaining("--variable");
        assertRight(READER.withVariable("b").read(two, WAVEFORM));
    }

    @ParameterizedTest
    @ValueSource(ints = {Deflater.NO_COMPRESSION, Deflater.BEST_SPEED})
    void noDamageGetsPastTheChecksumsOfAnNpzOrAMat(int level) throws IOException {
        ByteArrayOutputStream npz = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(npz)) {
            out.setLevel(level);
            out.putNextEntry(new ZipEntry("voltage.npy"));
            out.write(Files.readAllBytes(written(".npy")));
        }
        Damage.assertNeverMisread(npz.toByteArray(), temporary(".npz"), WAVEFORM);
        byte[] plain = Files.readAllBytes(written(".mat"));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed, new Deflater(level))) {
            out.write(plain, 128, plain.length - 128);
        }
        ByteBuffer mat = ByteBuffer.allocate(136 + packed.size()).order(ByteOrder.LITTLE_ENDIAN);
        mat.put(plain, 0, 128).putInt(15).putInt(packed.size()).put(packed.toByteArray());
        Damage.assertNeverMisread(mat.array(), temporary(".mat"), WAVEFORM);
    }

    @Test
    void aMatsLargestWholeNumbersStayPositive() throws IOException {
        us.hebi.matlab.mat.types.Matrix matrix = Mat5.newMatrix(1, 2, us.hebi.matlab.mat.types.MatlabType.UInt64);
        matrix.setLong(0, Long.MIN_VALUE);
        Path file = Mat5.writeToFile(
                        Mat5.newMatFile().addArray("voltage", matrix),
                        temporary(".mat").toFile())
                .toPath();
        assertThat(READER.inspect(file).channels().get(0).first()).isEqualTo(0x1p63);
    }

    @Test
    void aMatThatInflatesPastTheLimitIsRefusedUnread() throws IOException {
        ByteBuffer matrix = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.of(14, 1_600_000_048, 6, 8, 6, 0, 5, 8, 20_000, 10_000, 1 << 16 | 1, 'v', 9, 1_600_000_000)
                .forEach(matrix::putInt);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(matrix.array());
        }
        ByteBuffer content = ByteBuffer.allocate(136 + packed.size())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(Files.readAllBytes(written(".mat")), 0, 128)
                .putInt(15)
                .putInt(packed.size())
                .put(packed.toByteArray());
        Path file = Files.write(temporary(".mat"), content.array());
        assertThatThrownBy(() -> READER.inspect(file)).hasMessageContaining("limit is 2^27");
    }

    @Test
    void damagedFilesGiveAResultOrARefusal() throws IOException {
        Random random = new Random(1);
        Path file = temporary(".bin");
        for (Path whole : List.of(written(".npy"), written(".mat"), compressedMat("trace"), hdf())) {
            for (int i = 0; i < 500; i++) {
                assertThat(Damage.survives(Files.write(file, Damage.of(Files.readAllBytes(whole), random)), WAVEFORM))
                        .isTrue();
            }
        }
    }
}
