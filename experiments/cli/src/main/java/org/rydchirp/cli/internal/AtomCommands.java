package org.rydchirp.cli.internal;

import static java.lang.Math.PI;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rydchirp.cli.internal.CurveFlags.Line;
import org.rydchirp.experiments.definition.Quantities;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.tasks.AtomStudy;
import org.rydchirp.experiments.tasks.Transitions;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.Require;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands under {@code atom}. */
@Command(
        name = "atom",
        description = "Look up transitions, and solve the atom's master equation.",
        footer = "  rydchirp atom steady --rabi=5MHz --detuning=2MHz",
        addMethodSubcommands = false)
final class AtomCommands {
    /** In the order of the help. Picocli would sort them by name. */
    static final List<String> NAMES =
            List.of("find", "transition", "steady", "evolution", "response", "transfer", "spectrum", "sensitivity");

    @Mixin
    Plugins plugins = new Plugins();

    @Command(
            name = "find",
            description = "The transitions near a carrier frequency, strongest first, with the laser that each needs.",
            footer = "  rydchirp atom find Rb87 --carrier=28GHz")
    void find(
            @Mixin SpeciesFlags flags,
            @Option(names = "--carrier", paramLabel = "F", required = true, description = "The frequency to look near.")
                    String carrier,
            @Option(
                            names = "--within",
                            paramLabel = "SHARE",
                            defaultValue = "2%",
                            description = "How far from it to look (default: 2%%).")
                    String within,
            @Option(
                            names = "--count",
                            paramLabel = "N",
                            defaultValue = "15",
                            description = "How many of the strongest to list (default: 15).")
                    int count) {
        Transitions transitions = flags.read(Console::note);
        flags.console.print(transitions.near(
                positive("--carrier", carrier),
                Quantities.share("--within", within),
                Require.atLeast("--count", count, 1)));
    }

    @Command(
            name = "transition",
            description = "The frequency, dipoles, coupling laser and lifetimes of one transition.",
            footer = "  rydchirp atom transition Cs133 60D5/2 63P3/2")
    void transition(
            @Mixin SpeciesFlags flags,
            @Parameters(index = "1", paramLabel = "LOWER", description = "The state that the coupling laser reaches.")
                    String lower,
            @Parameters(
                            index = "2",
                            paramLabel = "UPPER",
                            description = "The state that the RF field reaches, even if it lies lower.")
                    String upper) {
        flags.console.print(flags.read(Console::warn).one(lower, upper));
    }

    @Command(
            name = "steady",
            description = "The steady-state coherence rho12.",
            footer = "  rydchirp atom steady --rabi=5MHz --detuning=2MHz --gamma3=2kHz --vapour=300K")
    void steady(@Mixin AtomFlags flags) {
        flags.console.print(flags.read(plugins.catalog()).steady());
    }

    @Command(
            name = "transient",
            description = "rho12 and the populations over time, from the ground state.",
            footer = "  rydchirp atom transient --rabi=5MHz --duration=2us --plot transient.png")
    void evolution(
            @Option(
                            names = "--duration",
                            paramLabel = "TIME",
                            defaultValue = "2 us",
                            description = "How long to follow the atom (default: 2 us).")
                    String duration,
            @Option(names = "--chirp", paramLabel = "RATE", description = "Sweep the RF detuning at this chirp rate.")
                    Optional<String> chirp,
            @Mixin AtomFlags flags,
            @Mixin CurveFlags curve)
            throws IOException {
        double end = Require.positive("--duration", Quantities.time("--duration", duration), "s");
        AtomStudy atom = flags.read(plugins.catalog());
        Table table = atom.evolution(Quantities.chirpRate("--chirp", chirp.orElse("0")), curve.evenly(0, end));
        flags.console.print(table);
        curve.draw(
                table,
                "Transient from the ground state",
                Axis.linear("Time (µs)"),
                1e6,
                Axis.linear("Element of the density matrix"),
                new Line("rho12_im", "Im ρ12"),
                new Line("rho12_re", "Re ρ12"),
                new Line("rho33", "ρ33"),
                new Line("rho44", "ρ44"));
    }

    @Command(
            name = "response",
            description = "How well the atom follows a beat, and its -3 dB bandwidth.",
            footer = "  rydchirp atom response --rabi=4MHz --detuning=6.25MHz --plot response.png")
    void response(
            @Option(names = "--from", paramLabel = "F", description = "The lowest beat (default: 1 kHz).")
                    Optional<String> from,
            @Option(names = "--to", paramLabel = "F", description = "The highest beat (default: 10 MHz).")
                    Optional<String> to,
            @Mixin AtomFlags flags,
            @Mixin CurveFlags curve)
            throws IOException {
        AtomStudy atom = flags.read(plugins.catalog());
        Table table = atom.response(
                curve.geometrically(positive("--from", from.orElse("1 kHz")), positive("--to", to.orElse("10 MHz"))));
        flags.console.print(table);
        String bandwidth = "-3 dB bandwidth: " + Numbers.hertz(atom.bandwidth());
        flags.console.say(bandwidth);
        curve.draw(
                table,
                "Response to a beat; " + bandwidth,
                Axis.logarithmic("Beat frequency (Hz)"),
                1,
                Axis.logarithmic("Swing of Im ρ12 over its static value"),
                new Line("gain_echo_above", "echo above the reference"),
                new Line("gain_echo_below", "echo below the reference"));
    }

    @Command(
            name = "transfer",
            description = "The bias, the complex response H in volts per V/m, and the sensitivity at each beat.",
            footer = "  rydchirp atom transfer --detuning=6.25MHz --beats=1kHz,1MHz,-1MHz")
    void transfer(
            @Option(
                            names = "--beats",
                            paramLabel = "F",
                            split = ",",
                            description = "Beats of either sign (default: a curve).")
                    @Nullable
                    List<String> beats,
            @Option(
                            names = "--span",
                            paramLabel = "F",
                            defaultValue = "10 MHz",
                            description = "The curve runs from minus this beat to plus it (default: 10 MHz).")
                    String span,
            @Mixin AtomFlags flags,
            @Mixin CurveFlags curve)
            throws IOException {
        double highest = positive("--span", span);
        AtomStudy atom = flags.read(plugins.catalog());
        Table table = atom.transfer(beats == null || beats.isEmpty() ? curve.evenly(-highest, highest) : beats(beats));
        flags.console.print(table);
        curve.draw(
                table,
                "Response to an echo",
                Axis.linear("Beat frequency (MHz)"),
                1e-6,
                Axis.linear("H (V per V/m)"),
                new Line("h_re_m", "real part"),
                new Line("h_im_m", "imaginary part"));
    }

    @Command(
            name = "spectrum",
            description = "The probe's transmission as a laser is scanned: EIT, or Autler-Townes with an RF field.",
            footer = "  rydchirp atom spectrum --rabi=20MHz --span=60MHz --plot spectrum.png")
    void spectrum(
            @Option(
                            names = "--scan",
                            paramLabel = "coupling|probe|rf",
                            defaultValue = "COUPLING",
                            description = "Whose detuning to scan (default: coupling).")
                    AtomStudy.Scan field,
            @Option(
                            names = "--span",
                            paramLabel = "F",
                            defaultValue = "40 MHz",
                            description = "The width of the scan about resonance (default: 40 MHz).")
                    String span,
            @Mixin AtomFlags flags,
            @Mixin CurveFlags curve)
            throws IOException {
        AtomStudy atom = flags.read(plugins.catalog());
        double half = positive("--span", span) / 2;
        Table table = atom.spectrum(field, curve.evenly(-half, half));
        flags.console.print(table);
        String scanned = field == AtomStudy.Scan.RF ? "RF field" : field.name().toLowerCase(Locale.ROOT) + " laser";
        curve.draw(
                table,
                atom.rabi() == 0 ? "EIT spectrum" : "Autler-Townes spectrum",
                Axis.linear("Detuning of the " + scanned + " (MHz)"),
                1e-6,
                Axis.linear("Absorption, Im ρ12"),
                new Line("rho12_im", "RF Rabi frequency " + Numbers.hertz(atom.rabi())));
    }

    @Command(
            name = "sensitivity",
            description =
                    "The sensitivity in nV/cm/sqrt(Hz) by source of noise, and the best reference for the waveform.",
            footer = "  rydchirp atom sensitivity --rabi=0.6MHz --plot sensitivity.png")
    void sensitivity(
            @Option(
                            names = "--beats",
                            paramLabel = "F",
                            split = ",",
                            description =
                                    "The echoes' beats over the waveform, of either sign; 0 is an atom that follows at once (default: those of the scene).")
                    @Nullable
                    List<String> given,
            @Mixin AtomFlags flags,
            @Mixin CurveFlags curve)
            throws IOException {
        List<String> beats = given == null ? List.of() : given;
        AtomStudy atom = flags.read(plugins.catalog()).withBeats(beats(beats));
        flags.console.print(atom.sensitivity());
        Console.note("The first row is for a beat of 0, and the others are for "
                + (beats.isEmpty()
                        ? "the beats of targets all over scene.range and scene.velocity. --beats=0 gives the figures of an atom that follows at once, as the paper's does."
                        : "the beats that were given."));
        if (curve.plot != null) {
            Table table = atom.sensitivityAroundBest(curve.geometrically(1.0 / 8, 8));
            List<String> columns = table.columns();
            curve.draw(
                    table,
                    "Sensitivity over the waveform",
                    Axis.logarithmic("Reference Rabi frequency (MHz)"),
                    1e-6,
                    Axis.logarithmic("Sensitivity (nV/cm per root Hz)"),
                    new Line(columns.get(4), "total"),
                    new Line(columns.get(1), "shot"),
                    new Line(columns.get(2), "blackbody"),
                    new Line(columns.get(3), "electronic"));
        }
    }

    /** In rad/s. */
    private static double[] beats(List<String> given) {
        return given.stream()
                .mapToDouble(beat -> Quantities.angularFrequency("--beats", beat))
                .toArray();
    }

    /** A flag's frequency in rad/s, which must be above 0. */
    private static double positive(String flag, String frequency) {
        return 2 * PI * Require.positive(flag, Quantities.angularFrequency(flag, frequency) / (2 * PI), "Hz");
    }
}
