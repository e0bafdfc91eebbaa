package org.rydchirp.captures;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A file format that knows its own signature. */
interface Format {
    /** Whether a file is in this format, from its first bytes, each taken as one character. */
    boolean recognises(Path file, String head) throws IOException;

    Recording open(Path file, CaptureReader options, Consumer<String> warn) throws IOException;
}
