package org.rydchirp.captures;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** NumPy's {@code .npz}: a zip archive of {@code .npy} files. No more is inflated than an array's header declares. */
final class NpzFormat {
    private static final int MOST_ARRAYS = 10_000;

    private NpzFormat() {}

    static Recording open(Path file, ReadOptions options) throws IOException {
        List<Variable> variables = new ArrayList<>();
        Map<String, String> unread = new LinkedHashMap<>();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : zip.stream()
                    .filter(each -> each.getName().endsWith(".npy"))
                    .limit(MOST_ARRAYS)
                    .toList()) {
                String name = entry.getName().replaceFirst("\\.npy$", "");
                try {
                    Reading<InputStream> source = () -> new Checked(new ZipFile(file.toFile()), entry);
                    variables.add(NpyFormat.variable(name, source, entry.getSize()));
                } catch (CaptureException e) {
                    // Texts and objects are passed over, as in a .mat file.
                    if (e.getCause() != null || name.equals(options.wanted())) {
                        unread.put(name, String.valueOf(e.getMessage()));
                    }
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            if (String.valueOf(e.getMessage()).matches(".*(compression method|encrypted).*")) {
                throw new CaptureException(
                        "is an .npz archive that is encrypted, or compressed in a way that is not read. Save it with numpy.savez_compressed.",
                        e);
            }
            throw new CaptureException("is a damaged or cut-off .npz archive. Save or copy it again.", e);
        }
        return new ArrayRecording("NumPy .npz", variables, unread, options);
    }

    /** An entry that verifies its checksum as its last byte is read, which {@link ZipFile} does not. */
    private static final class Checked extends CheckedInputStream {
        private final ZipFile zip;
        private final ZipEntry entry;
        private long count;

        Checked(ZipFile zip, ZipEntry entry) throws IOException {
            super(zip.getInputStream(entry), new CRC32());
            this.zip = zip;
            this.entry = entry;
        }

        @Override
        public int read(byte[] bytes, int from, int most) throws IOException {
            try {
                int read = super.read(bytes, from, most);
                count += Math.max(0, read);
                if ((read < 0 || count >= entry.getSize()) && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("The CRC differs.");
                }
                return read;
            } catch (ZipException | EOFException e) {
                throw new CaptureException(
                        "is a damaged .npz archive: " + entry.getName() + " fails its checksum. Save or copy it again.",
                        e);
            }
        }

        @Override
        public void close() throws IOException {
            zip.close();
        }
    }
}
