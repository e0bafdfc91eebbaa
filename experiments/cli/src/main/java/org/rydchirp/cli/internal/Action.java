package org.rydchirp.cli.internal;

import java.io.IOException;
import org.rydchirp.experiments.Catalog;

/** A command that does something. */
interface Action {
    /** Returns the exit status. */
    int run(Catalog catalog) throws IOException;
}
