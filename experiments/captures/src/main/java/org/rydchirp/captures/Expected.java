package org.rydchirp.captures;

import org.rydchirp.waveform.echo.ChannelLayout;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * The shape that a setup gives a burst.
 *
 * @param layout has a subcarrier for each channel
 * @param atom whether the middle axis can only be of subcarriers, rather than of antennas
 */
record Expected(Waveform layout, ChannelLayout channels, boolean atom) {
    boolean complex() {
        return channels.parts() == 2;
    }

    /** The key that sets the length of the middle axis. */
    String middleKey() {
        return atom ? "waveform.subcarriers" : "receiver.antennas";
    }
}
