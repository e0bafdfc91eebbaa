package org.rydchirp.captures;

import java.util.List;
import org.rydchirp.waveform.sensing.Capture;

/** The content of a file, before a setup is laid over it. */
interface Recording {
    Inspection inspect();

    /** One or more. */
    List<Capture> bursts(Expected expected);
}
