package org.rydchirp.waveform.internal.receivers.transfer;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.nio.DoubleBuffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.atom.BeatResponse;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.atom.MasterEquation;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.waveform.internal.receivers.Doubles;
import org.rydchirp.waveform.internal.receivers.Identities;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.TableStore;

/**
 * The {@link BeatResponse} of one vapour under one reference, at any detuning and beat. The plane is cut into fixed tiles,
 * each filled or read from the store when it is first used, so setups with other waveforms share it. Thread-safe.
 */
final class ResponseTable {
    private static final double SWING_TOLERANCE = 1e-3;

    /** The bias is thousands of times the noise, so it must be known far better than the echo. */
    private static final double STEADY_TOLERANCE = 1e-7;

    /** Tiles are an octave wide each way beyond these, since features widen with their distance from resonance. */
    private static final double DETUNING_UNIT = 8 * Constants.MEGAHERTZ;

    private static final double BEAT_UNIT = 2.75 * Constants.MEGAHERTZ;

    /** In place of a beat's octave, for the tiles of the steady state. */
    private static final int STEADY = 1000;

    private final DoubleFunction<BeatResponse> atoms;
    private final double rabi;
    private final String identity;
    private final TableStore store;

    /** Atoms at rest have the narrowest resonances, and cost a tenth as much to solve. In rad/s. */
    private final double narrowest;

    /** With both lasers on resonance, χ(−Δ, −ω) is the conjugate of χ(Δ, ω). */
    private final boolean symmetric;

    private final Map<Place, Lazy<ResponseTile>> tiles = new ConcurrentHashMap<>();

    private record Place(int detuning, int beat) {}

    private ResponseTable(Receiver receiver) {
        Ladder ladder = receiver.sensor().ladder();
        double temperature = receiver.sensor().vapourTemperature();
        rabi = receiver.referenceRabi();
        identity = Identities.ofAtoms(receiver);
        store = receiver.tables();
        narrowest = (temperature == 0 ? 0.04 : 0.15) * Constants.MEGAHERTZ;
        atoms = detuning -> MasterEquation.of(ladder).beatResponse(rabi, detuning, temperature);
        symmetric = ladder.probeDetuning() == 0 && ladder.couplingDetuning() == 0;
    }

    static ResponseTable of(Receiver receiver) {
        return receiver.tables()
                .shared(ResponseTable.class, Identities.ofAtoms(receiver), () -> new ResponseTable(receiver));
    }

    /** Fills the tiles of some detunings, for beats of either sign up to one, on the threads of the store that asks. */
    void fill(Interval detunings, double beat, TableStore asking) {
        int beats = octave(beat, BEAT_UNIT);
        Set<Place> needed = new LinkedHashSet<>();
        for (int i = octave(detunings.low(), DETUNING_UNIT); i <= octave(detunings.high(), DETUNING_UNIT); i++) {
            int detuning = symmetric && i < 0 ? ~i : i;
            needed.add(new Place(detuning, STEADY));
            IntStream.rangeClosed(~beats, beats).forEach(each -> needed.add(new Place(detuning, each)));
        }
        List<Place> places = List.copyOf(needed);
        AtomicInteger done = new AtomicInteger();
        asking.inParts(places.size(), i -> {
            var unused = tile(places.get(i));
            asking.progress("the atom's response", done.incrementAndGet(), places.size());
        });
    }

    /** Octaves count up from 0 for positive values, and down from −1 for negative ones. */
    private static int octave(double value, double unit) {
        int octave = max(0, Math.getExponent(Require.finite("A detuning or a beat", value, "rad/s") / unit) + 1);
        return value < 0 ? ~octave : octave;
    }

    private static Interval edges(int octave, double unit) {
        if (octave < 0) {
            Interval mirror = edges(~octave, unit);
            return new Interval(-mirror.high(), -mirror.low());
        }
        return new Interval(octave == 0 ? 0 : Math.scalb(unit, octave - 1), Math.scalb(unit, octave));
    }

    private ResponseTile tile(Place place) {
        return tiles.computeIfAbsent(place, absent -> new Lazy<>(() -> readOrMake(place)))
                .get();
    }

    private ResponseTile readOrMake(Place place) {
        boolean steady = place.beat() == STEADY;
        Interval detunings = edges(place.detuning(), DETUNING_UNIT);
        Interval beats = steady ? new Interval(-1, 1) : edges(place.beat(), BEAT_UNIT);
        DoubleFunction<DoubleFunction<Complex>> function =
                steady ? this::steadyAt : detuning -> atoms.apply(detuning)::swing;
        double tolerance = steady ? STEADY_TOLERANCE : SWING_TOLERANCE;
        String name = "response " + identity + " " + place.detuning() + " " + place.beat();
        double[] numbers =
                Doubles.lasting(store, name, () -> ResponseTile.fill(function, detunings, beats, tolerance, narrowest));
        return new ResponseTile(DoubleBuffer.wrap(numbers), detunings, beats);
    }

    private DoubleFunction<Complex> steadyAt(double detuning) {
        BeatResponse response = atoms.apply(detuning);
        Complex both =
                new Complex(response.absorption(), rabi * response.swing(0).getReal());
        return beat -> both;
    }

    /** χ in s/rad at one beat, as a function of the detuning. It is fastest for neighbouring detunings, and is not thread-safe. */
    DoubleFunction<Complex> swing(double beat) {
        DoubleFunction<Complex> direct = along(octave(beat, BEAT_UNIT), beat);
        DoubleFunction<Complex> mirrored = along(octave(-beat, BEAT_UNIT), -beat);
        return detuning -> symmetric && detuning < 0 ? mirrored.apply(-detuning).conjugate() : direct.apply(detuning);
    }

    /** The same for the steady state, with Im ρ12 as the real part and Ω_l·∂(Im ρ12)/∂Ω as the imaginary part. */
    DoubleFunction<Complex> steady() {
        DoubleFunction<Complex> direct = along(STEADY, 0);
        return detuning -> direct.apply(symmetric ? abs(detuning) : detuning);
    }

    private DoubleFunction<Complex> along(int beatOctave, double beat) {
        return new DoubleFunction<>() {
            private ResponseTile.@Nullable Line line;

            @Override
            public Complex apply(double detuning) {
                ResponseTile.Line known = line;
                if (known == null
                        || detuning < known.detunings().low()
                        || detuning >= known.detunings().high()) {
                    known = tile(new Place(octave(detuning, DETUNING_UNIT), beatOctave))
                            .leaf(detuning, beat)
                            .at(beat);
                    line = known;
                }
                return known.at(detuning);
            }
        };
    }
}
