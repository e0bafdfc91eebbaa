package org.rydchirp.captures;

import java.util.List;

/** What a reader understood of a file. Immutable. */
public final class Inspection {
    private final List<String> notes;
    private final List<Channel> channels;

    Inspection(List<String> notes, List<Channel> channels) {
        this.notes = List.copyOf(notes);
        this.channels = List.copyOf(channels);
    }

    /** The format and layout, in sentences. */
    public List<String> notes() {
        return notes;
    }

    /** The columns of a text; or an array's subcarriers, or its rows if it has two axes. */
    public List<Channel> channels() {
        return channels;
    }

    /** One series of voltages. */
    public static final class Channel {
        private final String name;
        private final long samples;
        private final double interval;
        private final double first;
        private final double last;

        Channel(String name, long samples, double interval, double first, double last) {
            this.name = name;
            this.samples = samples;
            this.interval = interval;
            this.first = first;
            this.last = last;
        }

        /** Its title, or its number from 1. */
        public String name() {
            return name;
        }

        /** The number of samples. */
        public long samples() {
            return samples;
        }

        /** The sample interval in s, or NaN if the file does not give it. */
        public double interval() {
            return interval;
        }

        /** The first sample, in V. */
        public double first() {
            return first;
        }

        /** The last sample, in V. */
        public double last() {
            return last;
        }
    }
}
