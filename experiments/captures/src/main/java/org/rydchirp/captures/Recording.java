package org.rydchirp.captures;

import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Waveform;

/** The content of a file, before a setup is laid over it. */
interface Recording {
    Inspection inspect();

    Capture capture(Waveform waveform);
}
