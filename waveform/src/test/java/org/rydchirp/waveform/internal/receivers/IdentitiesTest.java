package org.rydchirp.waveform.internal.receivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.sensing.Receiver;

class IdentitiesTest {
    @Test
    void everyNumberOfTheLadderCounts() throws ReflectiveOperationException {
        List<String> identities = new ArrayList<>(List.of(Identities.ofAtoms(Receiver.defaults())));
        for (java.lang.reflect.Method copy : Ladder.class.getMethods()) {
            if (copy.getName().startsWith("with") && copy.getParameterTypes()[0] == double.class) {
                Ladder other = (Ladder) copy.invoke(Ladder.defaults(), 12345.0);
                identities.add(Identities.ofAtoms(
                        Receiver.defaults().withSensor(Sensor.defaults().withLadder(other))));
            }
        }
        assertThat(identities).hasSizeGreaterThan(12).doesNotHaveDuplicates();
    }

    @Test
    void theDetectorAndTheNoiseDoNotCountButTheVapourDoes() {
        Receiver plain = Receiver.defaults();
        Sensor noisier = Sensor.defaults()
                .withElectronicNoise(1e-9)
                .withBackgroundTemperature(4)
                .withLoad(50);
        assertThat(Identities.ofAtoms(plain))
                .isEqualTo(Identities.ofAtoms(plain.withSensor(noisier).withNoise(() -> "silent")))
                .isNotEqualTo(
                        Identities.ofAtoms(plain.withSensor(Sensor.defaults().withVapourTemperature(300))));
    }

    private record Settings(double known, Object added) {}

    @Test
    void aNewFieldCountsOrIsRefused() {
        assertThat(Identities.of(new Settings(1, 2), Set.of()))
                .isNotEqualTo(Identities.of(new Settings(1, 3), Set.of()));
        assertThatThrownBy(() -> Identities.of(new Settings(1, new Object()), Set.of()))
                .hasMessageContaining("leave its field out");
    }
}
