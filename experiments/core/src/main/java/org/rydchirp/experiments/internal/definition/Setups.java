package org.rydchirp.experiments.internal.definition;

import static java.lang.Math.PI;
import static java.lang.Math.rint;
import static java.lang.Math.round;

import java.util.Arrays;
import java.util.Locale;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.readout.NoiseSource;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.chirp.RateLimits;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.Motion;
import org.rydchirp.waveform.sensing.Parameter;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Builds the receiver and the waveform that a definition describes, and checks what no single key can. */
final class Setups {
    private static final long MOST_SAMPLES = 1 << 27;

    /** Three tables of the receiver, a capture and its measurement, and room to work. */
    private static final int BYTES_PER_SAMPLE = 7 * Double.BYTES;

    private Setups() {}

    static Setup of(Document definition, Vocabulary vocabulary) {
        Setup setup = Setup.of(receiver(definition, vocabulary), waveform(definition, vocabulary))
                .withMotion(Motion.valueOf(definition.get(Keys.MOTION).toUpperCase(Locale.ROOT)));
        for (ParameterKeys keys : vocabulary.keys().parametersOf(definition)) {
            Parameter parameter = vocabulary.keys().configured(Parameter.class, keys.parameter(), definition);
            setup = setup.withParameter(parameter, keys.sought(definition));
        }
        return setup;
    }

    /** A text that is equal for definitions of which {@link #of} makes the same, but for where parameters are sought. */
    static String identity(Document definition, Vocabulary vocabulary) {
        KeyTable keys = vocabulary.keys();
        return keys.identity(Keys.in("receiver", "waveform"), definition)
                + keys.identity(keys.of(vocabulary.ofSetups(definition)), definition)
                + definition.get(Keys.MOTION)
                + vocabulary.ids(StageKind.NOISE)
                + keys.parametersOf(definition).stream()
                        .map(ParameterKeys::name)
                        .toList();
    }

    private static double angular(Document definition, DefinitionKey<Double> key) {
        return 2 * PI * definition.get(key);
    }

    static Sensor sensor(Document d) {
        var unused = AtomNames.scheme(d);
        Ladder ladder = Ladder.defaults()
                .withMass(AtomNames.species(d).mass())
                .withDephasing(angular(d, Keys.DEPHASING))
                .withProbeRabi(angular(d, Keys.PROBE_RABI))
                .withCouplingRabi(angular(d, Keys.COUPLING_RABI))
                .withProbeWavelength(d.get(Keys.PROBE_WAVELENGTH))
                .withCouplingWavelength(d.get(Keys.COUPLING_WAVELENGTH))
                .withGamma2(angular(d, Keys.GAMMA2))
                .withGamma3(angular(d, Keys.GAMMA3))
                .withGamma4(angular(d, Keys.GAMMA4))
                .withTransit(angular(d, Keys.TRANSIT));
        return Sensor.defaults()
                .withLadder(ladder)
                .withCarrier(angular(d, Keys.CARRIER))
                .withProbePower(d.get(Keys.PROBE_POWER))
                .withProbeDipole(d.get(Keys.PROBE_DIPOLE))
                .withRfDipole(d.get(Keys.RF_DIPOLE))
                .withDensity(d.get(Keys.DENSITY))
                .withCellLength(d.get(Keys.CELL_LENGTH))
                .withVapourTemperature(d.get(Keys.VAPOUR))
                .withQuantumEfficiency(d.get(Keys.EFFICIENCY))
                .withLoad(d.get(Keys.LOAD))
                .withBackgroundTemperature(d.get(Keys.TEMPERATURE))
                .withElectronicNoise(d.get(Keys.ELECTRONIC_NOISE));
    }

    private static Receiver receiver(Document d, Vocabulary vocabulary) {
        FrontEnd frontEnd = vocabulary
                .keys()
                .configured(FrontEnd.class, vocabulary.frontEndsOf(d).get(0), d);
        if (!frontEnd.hasAtom() && d.gives(Keys.ECHO_FIELD.name())) {
            throw d.node(Keys.ECHO_FIELD)
                    .error("scene.echo-field needs an atom, and receiver.model is " + frontEnd.id()
                            + ". Give scene.snr instead.");
        }
        Receiver receiver = Receiver.defaults();
        for (NoiseSource source : vocabulary.all(StageKind.NOISE)) {
            receiver = receiver.withNoise(vocabulary.keys().configured(NoiseSource.class, source, d));
        }
        return receiver.withFrontEnd(frontEnd)
                .withTables(vocabulary.tables())
                .withSensor(sensor(d))
                .withReadoutModel(vocabulary
                        .readout()
                        .map(model -> vocabulary.keys().configured(ReadoutModel.class, model, d))
                        .orElseGet(() -> readout(d)))
                .withBandwidth(angular(d, Keys.BANDWIDTH))
                .withReferenceRabi(angular(d, Keys.REFERENCE_RABI))
                .withReferenceDistance(d.get(Keys.REFERENCE_DISTANCE));
    }

    private static ReadoutModel readout(Document d) {
        if (d.get(Keys.READOUT).equals("master-equation")) {
            return ReadoutModel.masterEquation();
        }
        for (DefinitionKey<Double> key : Derivation.BEYOND_CLOSED_FORM) {
            if (d.get(key) != 0) {
                throw d.node(Keys.READOUT)
                        .error("receiver.readout is closed-form, which needs a " + key.name() + " of 0"
                                + (d.gives(key.name())
                                        ? ""
                                        : ", and that follows from "
                                                + Derivation.of(key)
                                                        .orElseThrow()
                                                        .origin(d) + " here")
                                + ". Give receiver.readout: master-equation, or leave the key out.");
            }
        }
        return ReadoutModel.closedForm();
    }

    private static Waveform waveform(Document d, Vocabulary vocabulary) {
        double[] rates = d.find(Keys.RATE_LIST)
                .map(list -> list.stream().mapToDouble(Double::doubleValue).toArray())
                .orElseGet(() -> scheduled(d, vocabulary));
        double samples = rint(d.get(Keys.FRAME) / d.get(Keys.SAMPLE_INTERVAL));
        if (samples < 2) {
            throw blame(d, Keys.FRAME, Keys.SAMPLE_INTERVAL)
                    .error("a waveform.frame of " + Numbers.withPrefix(d.get(Keys.FRAME), "s")
                            + " holds fewer than 2 samples at a waveform.sample-interval of "
                            + Numbers.withPrefix(d.get(Keys.SAMPLE_INTERVAL), "s")
                            + ". Lengthen the frame, or shorten the interval.");
        }
        checkSize(d, (double) rates.length * d.get(Keys.REPEATS), samples);
        SymbolChoice symbols = d.get(Keys.SYMBOLS);
        if (symbols.name().isEmpty() && symbols.phases().size() != d.get(Keys.SUBCARRIERS)) {
            throw d.node(Keys.SYMBOLS)
                    .error("waveform.symbols lists "
                            + Numbers.count(symbols.phases().size(), "phase") + " for "
                            + Numbers.count(d.get(Keys.SUBCARRIERS), "subcarrier")
                            + ". Give one for each, or change waveform.subcarriers.");
        }
        return Waveform.defaults()
                .withSymbols(symbols.symbols(d.get(Keys.SYMBOL_SEED)))
                .withRates(rates)
                .repeated(d.get(Keys.REPEATS).intValue())
                .withSubcarriers(d.get(Keys.SUBCARRIERS).intValue())
                .withChip(d.get(Keys.CHIP))
                .withFrameDuration(d.get(Keys.FRAME))
                .withGuard(d.get(Keys.GUARD))
                .withSampleInterval(d.get(Keys.SAMPLE_INTERVAL));
    }

    private static void checkSize(Document d, double frames, double samples) {
        double traces = frames * d.get(Keys.SUBCARRIERS);
        double bytes = traces * (samples + 8) * BYTES_PER_SAMPLE;
        long heap = Runtime.getRuntime().maxMemory();
        if (traces * samples > MOST_SAMPLES || bytes > heap) {
            throw blame(d, Keys.FRAME, Keys.SAMPLE_INTERVAL, Keys.REPEATS, Keys.FRAMES, Keys.SUBCARRIERS)
                    .error("a burst of " + Numbers.brief(frames) + (frames == 1 ? " frame, " : " frames, ")
                            + Numbers.count(d.get(Keys.SUBCARRIERS), "subcarrier") + " and " + Numbers.brief(samples)
                            + " samples "
                            + (traces * samples > MOST_SAMPLES
                                    ? "is past the limit of 2^27 samples. Check that waveform.frame and waveform.sample-interval have their units, or use"
                                    : "needs about " + round(bytes / (1 << 20)) + " MB, and the Java heap has "
                                            + (heap >> 20)
                                            + " MB. Raise it with -Xmx (JAVA_OPTS for the launcher), or use")
                            + " fewer frames, subcarriers or samples.");
        }
    }

    static RateLimits limits(Document d) {
        if (d.get(Keys.MIN_RATE) > d.get(Keys.MAX_RATE)) {
            throw blame(d, Keys.MAX_RATE, Keys.MIN_RATE)
                    .error("waveform.min-rate, " + Numbers.brief(d.get(Keys.MIN_RATE))
                            + ", is above waveform.max-rate, " + Numbers.brief(d.get(Keys.MAX_RATE))
                            + ". Lower the one or raise the other.");
        }
        return new RateLimits(d.get(Keys.MIN_RATE), d.get(Keys.MAX_RATE), d.get(Keys.RATE_STEP));
    }

    private static double[] scheduled(Document d, Vocabulary vocabulary) {
        Schedule schedule = vocabulary
                .keys()
                .configured(
                        Schedule.class,
                        d.node(Keys.SCHEDULE)
                                .among("waveform.schedule", vocabulary.all(StageKind.SCHEDULE), Schedule::id),
                        d);
        try {
            return schedule.rates(d.get(Keys.FRAMES).intValue(), limits(d));
        } catch (IllegalArgumentException e) {
            throw blame(d, Keys.FRAMES, Keys.RATE_STEP, Keys.MAX_RATE, Keys.MIN_RATE, Keys.SCHEDULE)
                    .error("waveform.schedule: " + e.getMessage());
        }
    }

    /** The first of these keys that the user gave. */
    static Node blame(Document d, DefinitionKey<?>... keys) {
        return d.node(Arrays.stream(keys)
                .filter(key -> d.gives(key.name()))
                .findFirst()
                .orElse(keys[0]));
    }
}
