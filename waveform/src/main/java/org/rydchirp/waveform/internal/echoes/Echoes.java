package org.rydchirp.waveform.internal.echoes;

import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.sin;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.waveform.echo.ChannelLayout;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Parameter;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Target;

/**
 * The places of K echoes. A place has P coordinates: the delay τ − τ_l in s, the Doppler shift in rad/s, and then the value of
 * each of the setup's further parameters. A vector over all of them holds coordinate i of echo k at i·K + k. Immutable.
 */
public final class Echoes {
    public static final Echoes NONE = new Echoes(new double[0][]);

    /** Without further parameters, a frame sees an echo's own delay and Doppler shift. */
    private static final Seen[] PLAIN_SLOPES = {new Seen(1, 0, 0), new Seen(0, 1, 0)};

    private final double[][] places;

    /** The arguments of {@link SignalModel#echo} that give an echo of phase 0 in one frame and at one element, or their slopes. */
    public record Seen(double delay, double doppler, double phase) {}

    private Echoes(double[][] places) {
        this.places = places;
    }

    public static Echoes of(Setup setup, Scene scene) {
        scene.targets().forEach(setup.parameters()::requireKnown);
        return new Echoes(scene.targets().stream()
                .map(target -> place(setup, target.range(), target.velocity(), target::value))
                .toArray(double[][]::new));
    }

    /** The place of a range in m, a velocity in m/s and the further parameters by name. */
    public static double[] place(Setup setup, double range, double velocity, ToDoubleFunction<String> further) {
        DoubleStream others =
                setup.parameters().further().stream().map(Parameter::name).mapToDouble(further);
        return DoubleStream.concat(DoubleStream.of(setup.delayOf(range), setup.dopplerOf(velocity)), others)
                .toArray();
    }

    /** P. */
    public static int coordinates(Setup setup) {
        return 2 + setup.parameters().further().size();
    }

    /** A and B of each target's A·cos ψ + B·sin ψ, in turn. */
    public static double[] amplitudes(Scene scene) {
        return scene.targets().stream()
                .flatMapToDouble(target -> DoubleStream.of(
                        target.amplitude() * cos(target.phase()), target.amplitude() * sin(target.phase())))
                .toArray();
    }

    public int count() {
        return places.length;
    }

    /** P·K. */
    public int unknowns() {
        return places.length == 0 ? 0 : places.length * places[0].length;
    }

    public double coordinate(int echo, int index) {
        return places[echo][index];
    }

    public double delay(int echo) {
        return places[echo][0];
    }

    public double doppler(int echo) {
        return places[echo][1];
    }

    /** Its beat at mid-frame in rad/s, without what further parameters add. */
    public double beat(Setup setup, int echo, int frame) {
        return setup.beat(frame, delay(echo), doppler(echo));
    }

    /** A copy with one more echo. */
    public Echoes plus(double... place) {
        double[][] more = Arrays.copyOf(places, count() + 1);
        more[count()] = place.clone();
        return new Echoes(more);
    }

    /** A copy in which one echo has another delay and Doppler shift. */
    public Echoes with(int echo, double delay, double doppler) {
        double[][] copy = places.clone();
        copy[echo] = places[echo].clone();
        copy[echo][0] = delay;
        copy[echo][1] = doppler;
        return new Echoes(copy);
    }

    public Echoes without(int echo) {
        return new Echoes(IntStream.range(0, count())
                .filter(k -> k != echo)
                .mapToObj(k -> places[k])
                .toArray(double[][]::new));
    }

    /** A copy moved by a step in all P·K coordinates. */
    public Echoes moved(double[] step) {
        double[][] moved = Arrays.stream(places).map(double[]::clone).toArray(double[][]::new);
        for (int i = 0; i < step.length; i++) {
            moved[i % count()][i / count()] += step[i];
        }
        return new Echoes(moved);
    }

    /** The phase ψ of an echo in one trace of the first element. */
    public BeatPhase phase(Setup setup, int echo, int frame, int subcarrier) {
        Seen seen = seen(setup, echo, frame, 0);
        BeatPhase psi = BeatPhase.of(setup, frame, subcarrier, seen.delay, seen.doppler);
        return new BeatPhase(psi.phase() - seen.phase, psi.beat(), psi.chirp());
    }

    /** Overwrites {@code into} with one whitened trace of an echo of amplitude 1 and the phase θ. Traces count by frame, and then by channel. */
    public void write(Setup setup, int echo, int trace, double phase, double[] into) {
        ChannelLayout channels = setup.channels();
        int frame = trace / channels.count();
        int channel = trace % channels.count();
        Seen seen = seen(setup, echo, frame, channels.element(channel));
        setup.signalModel().echo(frame, channel, seen.delay, seen.doppler, seen.phase + phase, into);
    }

    public Seen seen(Setup setup, int echo, int frame, int element) {
        double[] place = places[echo];
        return place.length == 2 ? new Seen(place[0], place[1], 0) : seen(setup, place, frame, element);
    }

    private static Seen seen(Setup setup, double[] place, int frame, int element) {
        Target target = Target.of(max(0, setup.rangeOf(place[0])), setup.velocityOf(place[1]));
        for (int i = 2; i < place.length; i++) {
            target = target.with(setup.parameters().further().get(i - 2).name(), place[i]);
        }
        Target seen = setup.asSeen(target, frame, element);
        return new Seen(
                place[0] + 2 * (seen.range() - target.range()) / Constants.SPEED_OF_LIGHT,
                place[1] + setup.dopplerOf(seen.velocity() - target.velocity()),
                seen.phase());
    }

    /** The slopes of {@link #seen} by each of an echo's P coordinates, as central differences. The array must not be changed. */
    public Seen[] slopes(Setup setup, int echo, int frame, int element) {
        if (places[echo].length == 2) {
            return PLAIN_SLOPES;
        }
        Seen[] slopes = new Seen[places[echo].length];
        for (int i = 0; i < slopes.length; i++) {
            double step = smallStep(setup, i);
            double[] place = places[echo].clone();
            place[i] -= step;
            Seen below = seen(setup, place, frame, element);
            place[i] += 2 * step;
            Seen above = seen(setup, place, frame, element);
            slopes[i] = new Seen(
                    (above.delay - below.delay) / (2 * step),
                    (above.doppler - below.doppler) / (2 * step),
                    (above.phase - below.phase) / (2 * step));
        }
        return slopes;
    }

    /** Far above rounding, and far below the distance over which a shift bends: 1.5 mm, 1 rad/s, or 1e-5 of a parameter's interval. */
    private static double smallStep(Setup setup, int coordinate) {
        if (coordinate < 2) {
            return coordinate == 0 ? 1e-11 : 1;
        }
        double size = setup.parameters()
                .interval(setup.parameters().further().get(coordinate - 2).name())
                .largestMagnitude();
        return 1e-5 * (size > 0 ? size : 1);
    }
}
