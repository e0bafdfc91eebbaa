package org.rydchirp.waveform.internal.receivers;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Setup;

/**
 * Texts that are equal when the tables which rest on them are. They hold every field of the settings but those that are
 * left out by name, so a new field counts until someone says that it does not.
 */
public final class Identities {
    /** Tables hold Im ρ12 under the reference, so they depend on neither the detector nor the number of atoms. */
    private static final Set<String> NOT_OF_ATOMS = Set.of(
            "frontEnd",
            "readoutModel",
            "bandwidth",
            "referenceDistance",
            "addedNoise",
            "tables",
            "carrier",
            "probePower",
            "probeDipole",
            "rfDipole",
            "density",
            "cellLength",
            "quantumEfficiency",
            "load",
            "backgroundTemperature",
            "blackbodyField",
            "electronicNoise");

    private Identities() {}

    /** The atoms under the reference. */
    public static String ofAtoms(Receiver receiver) {
        return of(receiver, NOT_OF_ATOMS);
    }

    /** The reference as it reaches them. */
    public static String ofBurst(Setup setup) {
        return of(setup.waveform(), Set.of()) + of(setup.receiver().referenceDelay());
    }

    /** In hexadecimal, which every JDK prints alike. */
    public static String of(double... values) {
        return Arrays.stream(values).mapToObj(Double::toHexString).collect(joining(" ", "[", "]"));
    }

    /** Of a plain value, or of an object of ours by its fields in the order of their names. */
    static String of(@Nullable Object value, Set<String> leftOut) {
        if (value instanceof Double number) {
            return of(number);
        } else if (value instanceof double[] numbers) {
            return of(numbers);
        } else if (value instanceof List<?> list) {
            return list.stream().map(item -> of(item, leftOut)).toList().toString();
        } else if (value == null
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof String
                || value instanceof Enum<?>) {
            return String.valueOf(value);
        } else if (value.getClass().isSynthetic() || !value.getClass().getName().startsWith("org.rydchirp.")) {
            throw new IllegalStateException("A table's identity cannot hold a "
                    + value.getClass().getName() + ". Teach Identities that type, or leave its field out.");
        }
        Map<String, String> texts = new TreeMap<>();
        for (Field field : value.getClass().getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers()) && !leftOut.contains(field.getName())) {
                texts.put(field.getName(), of(read(field, value), leftOut));
            }
        }
        return texts.toString();
    }

    private static @Nullable Object read(Field field, Object owner) {
        try {
            field.setAccessible(true);
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
