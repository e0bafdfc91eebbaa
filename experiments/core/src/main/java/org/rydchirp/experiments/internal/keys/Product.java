package org.rydchirp.experiments.internal.keys;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The product's own version. */
public final class Product {
    /** The newest format of a stored definition or run that this release opens. A run with a task or further parameters has it. */
    public static final int FORMAT = 2;

    /** That of everything else, which earlier releases can therefore open. */
    public static final int FIRST_FORMAT = 1;

    private Product() {}

    public static String version() {
        try (InputStream in = requireNonNull(Product.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
