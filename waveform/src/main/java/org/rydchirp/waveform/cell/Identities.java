package org.rydchirp.waveform.cell;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Texts that are equal when the tables which rest on them are. Tables hold Im ρ12, so the density and the detector do not count. */
final class Identities {
    private Identities() {}

    /** The atoms under the reference. */
    static String ofAtoms(Receiver receiver) {
        Ladder ladder = receiver.sensor().ladder();
        return of(
                ladder.probeRabi(),
                ladder.couplingRabi(),
                ladder.probeDetuning(),
                ladder.couplingDetuning(),
                ladder.gamma2(),
                ladder.gamma3(),
                ladder.gamma4(),
                ladder.transit(),
                ladder.dephasing(),
                ladder.probeWavelength(),
                ladder.couplingWavelength(),
                ladder.mass(),
                receiver.sensor().vapourTemperature(),
                receiver.referenceRabi());
    }

    /** The reference as it reaches them. */
    static String ofBurst(Setup setup) {
        Waveform waveform = setup.waveform();
        return of(
                        waveform.subcarriers(),
                        waveform.chip(),
                        waveform.frameDuration(),
                        waveform.guard(),
                        waveform.sampleInterval(),
                        setup.receiver().referenceDelay())
                + of(waveform.rates())
                + waveform.symbols();
    }

    /** In hexadecimal, which every JDK prints alike. */
    static String of(double... values) {
        return Arrays.stream(values).mapToObj(Double::toHexString).collect(joining(" ", "[", "]"));
    }
}
