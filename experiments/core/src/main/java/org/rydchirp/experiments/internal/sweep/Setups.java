package org.rydchirp.experiments.internal.sweep;

import static java.lang.Math.rint;
import static java.lang.Math.round;

import org.rydchirp.experiments.internal.keys.AtomNames;
import org.rydchirp.experiments.internal.keys.DefinitionKey;
import org.rydchirp.experiments.internal.keys.Derivation;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.keys.KeyTable;
import org.rydchirp.experiments.internal.keys.Keys;
import org.rydchirp.experiments.internal.keys.ParameterKeys;
import org.rydchirp.experiments.internal.keys.StageKind;
import org.rydchirp.experiments.internal.keys.SymbolChoice;
import org.rydchirp.experiments.internal.keys.Vocabulary;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.readout.NoiseSource;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.chirp.RateLimits;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.sensing.FrontEnd;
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

    static Setup of(Document d, Vocabulary vocabulary) {
        Setup setup = Keys.applied(Setup.class, Setup.of(receiver(d, vocabulary), waveform(d, vocabulary)), d);
        for (ParameterKeys keys : vocabulary.keys().parametersOf(d)) {
            setup = setup.withParameter(
                    vocabulary.configured(Parameter.class, keys.parameter(), d), d.get(keys.search()));
        }
        return setup;
    }

    /** A text that is equal for definitions of which {@link #of} makes the same, but for where parameters are sought. */
    static String identity(Document d, Vocabulary vocabulary) {
        KeyTable keys = vocabulary.keys();
        return keys.identity(Keys.HARDWARE, d)
                + keys.identity(keys.of(vocabulary.ofSetups(d)), d)
                + vocabulary.ids(StageKind.NOISE)
                + keys.parametersOf(d).stream().map(ParameterKeys::name).toList();
    }

    private static Receiver receiver(Document d, Vocabulary vocabulary) {
        FrontEnd frontEnd =
                vocabulary.configured(FrontEnd.class, vocabulary.frontEndsOf(d).get(0), d);
        if (!frontEnd.hasAtom() && d.gives(Keys.ECHO_FIELD)) {
            throw d.error(
                    Keys.ECHO_FIELD,
                    "scene.echo-field needs an atom, and receiver.model is " + frontEnd.id()
                            + ". Give scene.snr instead.");
        }
        var unused = AtomNames.scheme(d);
        Ladder ladder = Keys.applied(
                Ladder.class, Ladder.defaults().withMass(AtomNames.species(d).mass()), d);
        Receiver receiver = Keys.applied(Receiver.class, Receiver.defaults(), d)
                .withFrontEnd(frontEnd)
                .withTables(vocabulary.tables())
                .withSensor(Keys.applied(Sensor.class, Sensor.defaults().withLadder(ladder), d))
                .withReadoutModel(readout(d, vocabulary));
        for (NoiseSource source : vocabulary.all(StageKind.NOISE)) {
            receiver = receiver.withNoise(vocabulary.configured(NoiseSource.class, source, d));
        }
        return receiver;
    }

    private static ReadoutModel readout(Document d, Vocabulary vocabulary) {
        if (vocabulary.readout().isPresent()) {
            return vocabulary.configured(
                    ReadoutModel.class, vocabulary.readout().get(), d);
        }
        if (d.get(Keys.READOUT).equals("master-equation")) {
            return ReadoutModel.masterEquation();
        }
        for (DefinitionKey<Double> key : Derivation.BEYOND_CLOSED_FORM) {
            if (d.get(key) != 0) {
                String source = d.gives(key) ? "" : ", and that follows from " + Derivation.origin(key, d) + " here";
                throw d.error(
                        Keys.READOUT,
                        "receiver.readout is closed-form, which needs a " + key.name() + " of 0" + source
                                + ". Give receiver.readout: master-equation, or leave the key out.");
            }
        }
        return ReadoutModel.closedForm();
    }

    private static Waveform waveform(Document d, Vocabulary vocabulary) {
        double[] rates = d.find(Keys.RATE_LIST)
                .map(list -> list.stream().mapToDouble(Double::doubleValue).toArray())
                .orElseGet(() -> scheduled(d, vocabulary));
        checkSize(d, (double) rates.length * d.get(Keys.REPEATS));
        SymbolChoice symbols = d.get(Keys.SYMBOLS);
        if (symbols.name().isEmpty() && symbols.phases().size() != d.get(Keys.SUBCARRIERS)) {
            throw d.error(
                    Keys.SYMBOLS,
                    "waveform.symbols lists "
                            + Numbers.count(symbols.phases().size(), "phase") + " for "
                            + Numbers.count(d.get(Keys.SUBCARRIERS), "subcarrier")
                            + ". Give one for each, or change waveform.subcarriers.");
        }
        Waveform once = Waveform.defaults().withRates(rates).withSymbols(symbols.symbols(d.get(Keys.SYMBOL_SEED)));
        return Keys.applied(Waveform.class, once, d);
    }

    private static void checkSize(Document d, double frames) {
        double samples = rint(d.get(Keys.FRAME) / d.get(Keys.SAMPLE_INTERVAL));
        if (samples < 2) {
            throw d.blame(Keys.FRAME, Keys.SAMPLE_INTERVAL)
                    .error("a waveform.frame of " + Numbers.withPrefix(d.get(Keys.FRAME), "s")
                            + " holds fewer than 2 samples at a waveform.sample-interval of "
                            + Numbers.withPrefix(d.get(Keys.SAMPLE_INTERVAL), "s")
                            + ". Lengthen the frame, or shorten the interval.");
        }
        double traces = frames * d.get(Keys.SUBCARRIERS);
        double bytes = traces * (samples + 8) * BYTES_PER_SAMPLE;
        long heap = Runtime.getRuntime().maxMemory();
        if (traces * samples > MOST_SAMPLES || bytes > heap) {
            String fault = traces * samples > MOST_SAMPLES
                    ? "is past the limit of 2^27 samples. Check that waveform.frame and waveform.sample-interval have their units"
                    : "needs about " + round(bytes / (1 << 20)) + " MB, and the Java heap has " + (heap >> 20)
                            + " MB. Raise it with -Xmx (JAVA_OPTS for the launcher)";
            throw d.blame(Keys.FRAME, Keys.SAMPLE_INTERVAL, Keys.REPEATS, Keys.FRAMES, Keys.SUBCARRIERS)
                    .error("a burst of " + Numbers.brief(frames) + (frames == 1 ? " frame, " : " frames, ")
                            + Numbers.count(d.get(Keys.SUBCARRIERS), "subcarrier") + " and " + Numbers.brief(samples)
                            + " samples " + fault + ", or use fewer frames, subcarriers or samples.");
        }
    }

    static RateLimits limits(Document d) {
        double least = d.get(Keys.MIN_RATE);
        double most = d.get(Keys.MAX_RATE);
        if (least > most) {
            throw d.blame(Keys.MAX_RATE, Keys.MIN_RATE)
                    .error("waveform.min-rate, " + Numbers.brief(least) + ", is above waveform.max-rate, "
                            + Numbers.brief(most) + ". Lower the one or raise the other.");
        }
        return new RateLimits(least, most, d.get(Keys.RATE_STEP));
    }

    private static double[] scheduled(Document d, Vocabulary vocabulary) {
        Schedule named =
                d.node(Keys.SCHEDULE).among("waveform.schedule", vocabulary.all(StageKind.SCHEDULE), Schedule::id);
        Schedule schedule = vocabulary.configured(Schedule.class, named, d);
        try {
            return schedule.rates(d.get(Keys.FRAMES).intValue(), limits(d));
        } catch (IllegalArgumentException e) {
            throw d.blame(Keys.FRAMES, Keys.RATE_STEP, Keys.MAX_RATE, Keys.MIN_RATE, Keys.SCHEDULE)
                    .error("waveform.schedule: " + e.getMessage());
        }
    }
}
