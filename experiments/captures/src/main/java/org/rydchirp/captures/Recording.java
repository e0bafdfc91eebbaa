package org.rydchirp.captures;

/** The content of a file, before a setup is laid over it. */
interface Recording {
    Inspection inspect();

    Bursts bursts(Expected expected);

    /** One or more bursts. */
    record Bursts(int count, Traces traces) {}

    /** Writes the voltages of a trace when it is asked for. */
    interface Traces {
        void fill(int burst, int frame, int channel, double[] trace);
    }
}
