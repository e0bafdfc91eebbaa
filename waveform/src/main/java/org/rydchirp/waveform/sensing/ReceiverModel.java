package org.rydchirp.waveform.sensing;

/** The first three ways in which echoes become voltages. It gains no constants; a {@link FrontEnd} can be of any kind. */
public enum ReceiverModel {
    /** The first-order model of Eq. (36). */
    LINEAR,
    /** The readout at the magnitude of the total field, before Eq. (15) linearises it. */
    NONLINEAR,
    /** No atom: constant gain, no bias and unit noise, as in an ordinary FMCW radar. */
    FLAT
}
