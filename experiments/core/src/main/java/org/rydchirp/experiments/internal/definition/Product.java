package org.rydchirp.experiments.internal.definition;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The product's own version. */
public final class Product {
    /** The newest format of a stored definition or run that this release opens, and the one that it writes. */
    public static final int FORMAT = 1;

    private Product() {}

    public static String version() {
        try (InputStream in = requireNonNull(Product.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
