package org.rydchirp.captures;

import java.io.IOException;

/** A step that reads from a file. */
interface Reading<T> {
    T get() throws IOException;
}
