package org.rydchirp.cli.internal;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Quantities;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.atom.BeatResponse;
import org.rydchirp.physics.atom.Coherence;
import org.rydchirp.physics.atom.DensityMatrix;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.atom.MasterEquation;
import org.rydchirp.physics.atom.RfField;
import org.rydchirp.physics.internal.Numbers;
import org.rydchirp.physics.internal.Require;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "atom",
        description = "Solve the atom's master equation.",
        footer = "  rydchirp atom steady --rabi=5MHz --detuning=2MHz",
        subcommands = {
            AtomCommand.Steady.class,
            AtomCommand.Transient.class,
            AtomCommand.Response.class,
            AtomCommand.Scan.class,
            SensitivityCommand.class
        })
final class AtomCommand {
    private static final int DETUNINGS_PER_TRACE = 32;

    /** A sample of the detunings that a waveform sweeps through, in rad/s, staggered from trace to trace. */
    static double[] detunings(Setup setup) {
        Waveform waveform = setup.waveform();
        return IntStream.range(0, waveform.traces() * DETUNINGS_PER_TRACE)
                .mapToDouble(i -> {
                    int trace = i / DETUNINGS_PER_TRACE;
                    return setup.detuning(
                            trace / waveform.subcarriers(),
                            trace % waveform.subcarriers(),
                            waveform.frameDuration()
                                    * (i % DETUNINGS_PER_TRACE + (0.5 + 0.618 * trace) % 1)
                                    / DETUNINGS_PER_TRACE);
                })
                .toArray();
    }

    @Command(
            name = "steady",
            description = "The steady-state coherence rho12.",
            footer = "  rydchirp atom steady --rabi=5MHz --detuning=2MHz --gamma3=2kHz --vapour=300K")
    static final class Steady implements Action {
        @Mixin
        AtomFlags flags = new AtomFlags();

        @Override
        public int run(Catalog catalog) {
            AtomFlags.Atom atom = flags.read(catalog);
            Coherence rho = MasterEquation.of(atom.sensor().ladder())
                    .probeCoherence(atom.rabi(), atom.detuning(), atom.sensor().vapourTemperature());
            flags.console.print(
                    Table.of("steady", List.of("rho12_re", "rho12_im"), List.of(List.of(rho.re(), rho.im()))));
            return 0;
        }
    }

    @Command(
            name = "transient",
            description = "rho12 and the populations over time, from the ground state.",
            footer = "  rydchirp atom transient --rabi=5MHz --duration=2us --plot transient.png")
    static final class Transient implements Action {
        private static final double MOST_RADIANS = 1e7;

        @CommandLine.Option(
                names = "--duration",
                paramLabel = "TIME",
                description = "How long to follow the atom (default: 2 us).")
        String duration = "2 us";

        @CommandLine.Option(
                names = "--chirp",
                paramLabel = "RATE",
                description = "Sweep the RF detuning at this chirp rate.")
        String chirp = "0";

        @Mixin
        AtomFlags flags = new AtomFlags();

        @Mixin
        CurveFlags curve = new CurveFlags();

        @Override
        public int run(Catalog catalog) throws IOException {
            AtomFlags.Atom atom = flags.read(catalog);
            double end = Require.positive("--duration", Quantities.time("--duration", duration), "s");
            double rate = Quantities.chirpRate("--chirp", chirp);
            Require.check(
                    rate == 0
                            || (abs(rate) * end
                                                    + abs(atom.detuning())
                                                    + 10
                                                            * atom.sensor()
                                                                    .ladder()
                                                                    .probeRabi())
                                            * end
                                    < MOST_RADIANS,
                    "--duration",
                    end,
                    "s",
                    "shorter for a chirp, which is followed step by step; does it lack its unit?");
            double[] times = curve.evenly(0, end);
            List<DensityMatrix> states = atom.atRest("transient")
                    .evolve(DensityMatrix.ground(), RfField.chirp(atom.rabi(), atom.detuning(), rate), times);
            Table table = Table.of(
                    "transient",
                    List.of("time_s", "rho12_re", "rho12_im", "rho11", "rho22", "rho33", "rho44"),
                    IntStream.range(0, times.length)
                            .mapToObj(i -> {
                                DensityMatrix rho = states.get(i);
                                return List.of(
                                        times[i],
                                        rho.probeCoherence().re(),
                                        rho.probeCoherence().im(),
                                        rho.population(1),
                                        rho.population(2),
                                        rho.population(3),
                                        rho.population(4));
                            })
                            .toList());
            flags.console.print(table);
            curve.draw(
                    table,
                    "Transient from the ground state",
                    Axis.linear("Time (µs)"),
                    1e6,
                    Axis.linear("Element of the density matrix"),
                    "rho12_im",
                    "Im ρ12",
                    "rho12_re",
                    "Re ρ12",
                    "rho33",
                    "ρ33",
                    "rho44",
                    "ρ44");
            return 0;
        }
    }

    @Command(
            name = "response",
            description = "How well the atom follows a beat, and its -3 dB bandwidth.",
            footer = "  rydchirp atom response --rabi=4MHz --detuning=6.25MHz --plot response.png")
    static final class Response implements Action {
        @CommandLine.Option(names = "--from", paramLabel = "F", description = "The lowest beat (default: 1 kHz).")
        String from = "1 kHz";

        @CommandLine.Option(names = "--to", paramLabel = "F", description = "The highest beat (default: 10 MHz).")
        String to = "10 MHz";

        @Mixin
        AtomFlags flags = new AtomFlags();

        @Mixin
        CurveFlags curve = new CurveFlags();

        @Override
        public int run(Catalog catalog) throws IOException {
            AtomFlags.Atom atom = flags.read(catalog);
            BeatResponse response = atom.atRest("response").beatResponse(atom.rabi(), atom.detuning());
            Table table = Table.of(
                    "response",
                    List.of("beat_hz", "gain_echo_above", "gain_echo_below"),
                    Arrays.stream(curve.geometrically(positive("--from", from), positive("--to", to)))
                            .mapToObj(beat -> List.of(beat / (2 * PI), response.gain(beat), response.gain(-beat)))
                            .toList());
            flags.console.print(table);
            String bandwidth = "-3 dB bandwidth: " + Numbers.hertz(response.bandwidth());
            flags.console.say(bandwidth);
            curve.draw(
                    table,
                    "Response to a beat; " + bandwidth,
                    Axis.logarithmic("Beat frequency (Hz)"),
                    1,
                    Axis.logarithmic("Swing of Im ρ12 over its static value"),
                    "gain_echo_above",
                    "echo above the reference",
                    "gain_echo_below",
                    "echo below the reference");
            return 0;
        }
    }

    static double positive(String flag, String frequency) {
        return 2 * PI * Require.positive(flag, Quantities.angularFrequency(flag, frequency) / (2 * PI), "Hz");
    }

    @Command(
            name = "spectrum",
            description = "The probe's transmission as a laser is scanned: EIT, or Autler-Townes with an RF field.",
            footer = "  rydchirp atom spectrum --rabi=20MHz --span=60MHz --plot spectrum.png")
    static final class Scan implements Action {
        enum Field {
            COUPLING,
            PROBE,
            RF
        }

        @CommandLine.Option(
                names = "--scan",
                paramLabel = "coupling|probe|rf",
                description = "Whose detuning to scan (default: coupling).")
        Field field = Field.COUPLING;

        @CommandLine.Option(
                names = "--span",
                paramLabel = "F",
                description = "The width of the scan about resonance (default: 40 MHz).")
        String span = "40 MHz";

        @Mixin
        AtomFlags flags = new AtomFlags();

        @Mixin
        CurveFlags curve = new CurveFlags();

        @Override
        public int run(Catalog catalog) throws IOException {
            AtomFlags.Atom atom = flags.read(catalog);
            Sensor sensor = atom.sensor();
            double half = positive("--span", span) / 2;
            Table table = Table.of(
                    "spectrum",
                    List.of("detuning_hz", "rho12_re", "rho12_im", "transmission"),
                    Arrays.stream(curve.evenly(-half, half))
                            .mapToObj(detuning -> {
                                Ladder ladder = field == Field.COUPLING
                                        ? sensor.ladder().withCouplingDetuning(detuning)
                                        : field == Field.PROBE
                                                ? sensor.ladder().withProbeDetuning(detuning)
                                                : sensor.ladder();
                                Coherence rho = MasterEquation.of(ladder)
                                        .probeCoherence(
                                                atom.rabi(),
                                                field == Field.RF ? detuning : atom.detuning(),
                                                sensor.vapourTemperature());
                                return List.of(
                                        detuning / (2 * PI),
                                        rho.re(),
                                        rho.im(),
                                        exp(-sensor.opticalDepth() * rho.im()));
                            })
                            .toList());
            flags.console.print(table);
            curve.draw(
                    table,
                    atom.rabi() == 0 ? "EIT spectrum" : "Autler-Townes spectrum",
                    Axis.linear("Detuning of the "
                            + (field == Field.RF ? "RF field" : field.name().toLowerCase(Locale.ROOT) + " laser")
                            + " (MHz)"),
                    1e-6,
                    Axis.linear("Absorption, Im ρ12"),
                    "rho12_im",
                    "RF Rabi frequency " + Numbers.hertz(atom.rabi()));
            return 0;
        }
    }
}
