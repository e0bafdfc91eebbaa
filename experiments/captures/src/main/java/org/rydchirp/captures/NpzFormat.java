package org.rydchirp.captures;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** NumPy's {@code .npz}: a zip archive of {@code .npy} files. No more is inflated than an array's header declares. */
final class NpzFormat implements Format {
    private static final Pattern SIGNATURE = Pattern.compile("PK\\x03\\x04.{26}[^\\x00]{1,200}\\.npy", Pattern.DOTALL);
    private static final int MOST_ARRAYS = 10_000;

    @Override
    public boolean recognises(Path file, String head) {
        return SIGNATURE.matcher(head).lookingAt();
    }

    @Override
    public Recording open(Path file, CaptureReader options, Consumer<String> warn) throws IOException {
        List<Variable> variables = new ArrayList<>();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : zip.stream()
                    .filter(each -> each.getName().endsWith(".npy"))
                    .limit(MOST_ARRAYS)
                    .toList()) {
                try {
                    variables.add(NpyFormat.variable(
                            entry.getName().replaceFirst("\\.npy$", ""), () -> entry(file, entry), entry.getSize()));
                } catch (CaptureException e) {
                    // Texts and objects are passed over, as in a .mat file.
                }
            }
        } catch (ZipException | IllegalArgumentException e) {
            throw new CaptureException("is a damaged or cut-off .npz archive. Save or copy it again.", e);
        }
        return new ArrayRecording("NumPy .npz", variables, options, warn);
    }

    private static InputStream entry(Path file, ZipEntry entry) throws IOException {
        ZipFile zip = new ZipFile(file.toFile());
        return new FilterInputStream(zip.getInputStream(entry)) {
            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }
}
