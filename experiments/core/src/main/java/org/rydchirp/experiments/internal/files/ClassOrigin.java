package org.rydchirp.experiments.internal.files;

import java.net.URISyntaxException;
import java.nio.file.Path;

/** Where code comes from. */
public final class ClassOrigin {
    private ClassOrigin() {}

    /** The jar or folder that a class came from. */
    public static Path of(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
