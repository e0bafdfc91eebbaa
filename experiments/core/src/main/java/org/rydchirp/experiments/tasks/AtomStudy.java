package org.rydchirp.experiments.tasks;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Progress;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.definition.Detunings;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.definition.Validity;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.atom.BeatResponse;
import org.rydchirp.physics.atom.Coherence;
import org.rydchirp.physics.atom.DensityMatrix;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.atom.MasterEquation;
import org.rydchirp.physics.atom.RfField;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.physics.readout.Readout;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.physics.readout.Sensitivity;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.physics.readout.Transfer;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;

/** The atom of a definition's receiver, by its master equation, as tables. Arguments are in rad/s and s, and the tables' frequencies in Hz. Immutable. */
public final class AtomStudy {
    /** From V/m to nV/cm. */
    private static final double NANOVOLTS_PER_CM = 1e7;

    private static final int WARM_DETUNINGS = 128;

    /** Atoms at rest have narrower resonances, and cost less. */
    private static final int COLD_DETUNINGS = 1024;

    private static final double MOST_RADIANS = 1e7;
    private static final long BYTES_BESIDE_TABLE = 16 << 20;
    private static final List<String> SENSITIVITY =
            List.of("rabi_hz", "shot_nv_cm_rthz", "blackbody_nv_cm_rthz", "electronic_nv_cm_rthz", "total_nv_cm_rthz");

    /** Whose detuning a spectrum scans. */
    public enum Scan {
        /** The coupling laser's. */
        COUPLING,
        /** The probe laser's. */
        PROBE,
        /** The RF field's. */
        RF
    }

    private final Setup setup;
    private final Sensor sensor;
    private final double rabi;
    private final double detuning;
    private final Progress progress;

    /** In place of those of the scene, if there are any. */
    private final List<Double> beats;

    private AtomStudy(Setup setup, Sensor sensor, double rabi, double detuning, List<Double> beats, Progress progress) {
        this.setup = setup;
        this.sensor = sensor;
        this.rabi = rabi;
        this.detuning = detuning;
        this.beats = beats;
        this.progress = progress;
    }

    /** With all fields on resonance, and the receiver's reference as the RF field. */
    public static AtomStudy of(Definition definition, Catalog catalog) {
        return of(definition, catalog, warning -> {});
    }

    /** The same. If the receiver has no atom, or its cell lies outside a formula's range, that goes to {@code warnings}. */
    public static AtomStudy of(Definition definition, Catalog catalog, Consumer<String> warnings) {
        SweepPoint point =
                Study.of(definition.with("receiver.readout", "master-equation"), catalog, aboutTheScene -> {}).point;
        Validity.ofCell(point.definition(), point.setup()).forEach(warnings);
        Receiver receiver = point.setup().receiver();
        if (!receiver.frontEnd().hasAtom()) {
            warnings.accept(
                    "The receiver " + receiver.frontEnd().id()
                            + " has no atom. These figures are for the cell that the other keys describe, which by default is the paper's.");
        }
        return new AtomStudy(
                point.setup().withRegion(point.sceneRegion()),
                receiver.sensor(),
                receiver.referenceRabi(),
                0,
                List.of(),
                (what, settled, computed, total) -> {});
    }

    /** The Rabi frequency of the RF field. */
    public double rabi() {
        return rabi;
    }

    /** A copy with another RF field; a Rabi frequency of 0 is plain EIT. */
    public AtomStudy withField(double rabi, double detuning) {
        return new AtomStudy(
                setup, sensor, Require.nonNegative("The Rabi frequency", rabi, "rad/s"), detuning, beats, progress);
    }

    /** A copy with the lasers detuned. */
    public AtomStudy withLaserDetunings(double probe, double coupling) {
        return new AtomStudy(
                setup,
                sensor.withLadder(sensor.ladder().withProbeDetuning(probe).withCouplingDetuning(coupling)),
                rabi,
                detuning,
                beats,
                progress);
    }

    /** A copy whose sensitivity over the waveform is for these beats in every frame; with none, for those of the scene. */
    public AtomStudy withBeats(double... beats) {
        return new AtomStudy(
                setup, sensor, rabi, detuning, Arrays.stream(beats).boxed().toList(), progress);
    }

    /** A copy that reports how many points of a curve are done. */
    public AtomStudy withProgress(Progress progress) {
        return new AtomStudy(setup, sensor, rabi, detuning, beats, progress);
    }

    /** The steady-state coherence ρ12. */
    public Table steady() {
        Coherence rho = MasterEquation.of(sensor.ladder()).vapourCoherence(rabi, detuning, sensor.vapourTemperature());
        return Table.of("steady", List.of("rho12_re", "rho12_im"), List.of(List.of(rho.re(), rho.im())));
    }

    /** ρ12 and the populations at ascending times, from the ground state, with the RF field chirped at a rate in rad/s². */
    public Table evolution(double chirpRate, double... times) {
        double end = Arrays.stream(times).max().orElse(0);
        Require.check(
                (chirpRate == 0 && sensor.vapourTemperature() == 0)
                        || (abs(chirpRate) * end
                                                + abs(detuning)
                                                + 10 * sensor.ladder().probeRabi())
                                        * end
                                < MOST_RADIANS,
                "--duration",
                end,
                "s",
                "shorter for a chirp or a warm vapour, which is followed step by step; does it lack its unit?");
        DoubleFunction<DensityMatrix> state = MasterEquation.of(sensor.ladder())
                .follow(DensityMatrix.ground(), RfField.chirp(rabi, detuning, chirpRate), sensor.vapourTemperature());
        return curve(
                "transient",
                List.of("time_s", "rho12_re", "rho12_im", "rho11", "rho22", "rho33", "rho44"),
                times,
                time -> {
                    DensityMatrix rho = state.apply(time);
                    return new double[] {
                        time,
                        rho.probeCoherence().re(),
                        rho.probeCoherence().im(),
                        rho.population(1),
                        rho.population(2),
                        rho.population(3),
                        rho.population(4)
                    };
                });
    }

    /** How well the atoms follow some beats. */
    public Table response(double... beats) {
        BeatResponse response = beatResponse();
        return curve("response", List.of("beat_hz", "gain_echo_above", "gain_echo_below"), beats, beat ->
                new double[] {beat / (2 * PI), response.gain(beat), response.gain(-beat)});
    }

    /** The bias Π, the complex response H and the sensitivity at some beats, of either sign. */
    public Table transfer(double... beats) {
        Transfer transfer = Transfer.of(sensor, rabi, detuning);
        return curve(
                "transfer",
                List.of("beat_hz", "bias_v", "h_re_m", "h_im_m", "sensitivity_v_per_m_rthz"),
                beats,
                beat -> {
                    Complex response = transfer.response(beat);
                    return new double[] {
                        beat / (2 * PI),
                        transfer.bias(),
                        response.getReal(),
                        response.getImaginary(),
                        transfer.sensitivity(beat)
                    };
                });
    }

    /** The −3 dB bandwidth. */
    public double bandwidth() {
        return beatResponse().bandwidth();
    }

    /** ρ12 and the probe's transmission as one field is scanned over some detunings. */
    public Table spectrum(Scan scan, double... detunings) {
        return curve("spectrum", List.of("detuning_hz", "rho12_re", "rho12_im", "transmission"), detunings, scanned -> {
            Ladder ladder = scan == Scan.COUPLING
                    ? sensor.ladder().withCouplingDetuning(scanned)
                    : scan == Scan.PROBE ? sensor.ladder().withProbeDetuning(scanned) : sensor.ladder();
            Coherence rho = MasterEquation.of(ladder)
                    .vapourCoherence(rabi, scan == Scan.RF ? scanned : detuning, sensor.vapourTemperature());
            return new double[] {scanned / (2 * PI), rho.re(), rho.im(), exp(-sensor.opticalDepthScale() * rho.im())};
        });
    }

    /**
     * The sensitivity by source of noise: at the RF field's detuning and a beat of 0, over the waveform, and over the
     * waveform with the best reference. Over the waveform, the echoes have the beats of targets all over the scene's region.
     */
    public Table sensitivity() {
        DoubleFunction<Sensitivity> swept = overTheWaveform();
        double best = Sensitivity.bestRabi(sensor, swept);
        return Table.of(
                "sensitivity",
                Stream.concat(Stream.of("case"), SENSITIVITY.stream()).toList(),
                List.of(
                        named(
                                "at a detuning of " + Numbers.hertz(detuning),
                                row(rabi, Sensitivity.of(sensor, readout(), rabi, detuning))),
                        named("over the waveform", row(rabi, swept.apply(rabi))),
                        named("over the waveform, best reference", row(best, swept.apply(best)))));
    }

    /** The sensitivity over the waveform, with references at some multiples of the best one. */
    public Table sensitivityAroundBest(double... multiples) {
        DoubleFunction<Sensitivity> swept = overTheWaveform();
        double best = Sensitivity.bestRabi(sensor, swept);
        return curve(
                "sensitivity", SENSITIVITY, multiples, multiple -> row(multiple * best, swept.apply(multiple * best)));
    }

    /** By the reference's Rabi frequency. Each frame has detunings and beats of its own. */
    private DoubleFunction<Sensitivity> overTheWaveform() {
        if (beats.equals(List.of(0.0)) && sensor.vapourTemperature() == 0) {
            Readout readout = readout();
            double[] all = Detunings.sweptBy(setup);
            return reference -> Sensitivity.of(sensor, readout, reference, all);
        }
        double[] rates = setup.waveform().rates();
        int perRate = max(
                8,
                (sensor.vapourTemperature() == 0 ? COLD_DETUNINGS : WARM_DETUNINGS)
                        / ChirpDesign.distinctRates(rates).length);
        // A burst that repeats its rates is no different from one round of them.
        int period = IntStream.rangeClosed(1, rates.length)
                .filter(n -> rates.length % n == 0
                        && IntStream.range(n, rates.length).allMatch(p -> rates[p] == rates[p - n]))
                .findFirst()
                .orElseThrow();
        double[] detunings = IntStream.range(0, period)
                .mapToObj(p ->
                        Detunings.quantiles(setup.withWaveform(setup.waveform().withRates(rates[p])), perRate))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        List<Target> grid = setup.region().gridCentres();
        double[][] own = IntStream.range(0, detunings.length)
                .mapToObj(i -> beats.isEmpty()
                        ? // A diagonal of the 5 × 5 grid, and the next detuning has the next, since all 25 would take
                        // five times as long.
                        IntStream.range(0, 5)
                                .mapToDouble(k -> setup.beat(i / perRate, grid.get(5 * k + (k + i) % 5)))
                                .toArray()
                        : beats.stream().mapToDouble(beat -> beat).toArray())
                .toArray(double[][]::new);
        return reference -> Sensitivity.atBeats(sensor, max(1, reference), detunings, own);
    }

    private Readout readout() {
        if (sensor.vapourTemperature() == 0) {
            return ReadoutModel.masterEquation().create(sensor);
        }
        // A table of a warm vapour would cost far more than the one point that is asked for.
        return new Readout() {
            @Override
            public double bias(double reference, double offset) {
                return Transfer.of(sensor, max(1, reference), offset).bias();
            }

            @Override
            public double slope(double reference, double offset) {
                return reference == 0
                        ? 0
                        : Transfer.of(sensor, reference, offset).response(0).getReal() / sensor.rabiPerField();
            }
        };
    }

    private static double[] row(double reference, Sensitivity found) {
        return new double[] {
            reference / (2 * PI),
            NANOVOLTS_PER_CM * found.shot(),
            NANOVOLTS_PER_CM * found.blackbody(),
            NANOVOLTS_PER_CM * found.electronic(),
            NANOVOLTS_PER_CM * found.total()
        };
    }

    private static List<Object> named(String name, double[] numbers) {
        return Stream.<Object>concat(Stream.of(name), Arrays.stream(numbers).boxed())
                .toList();
    }

    private BeatResponse beatResponse() {
        return MasterEquation.of(sensor.ladder()).beatResponse(rabi, detuning, sensor.vapourTemperature());
    }

    /** A table with a row for each value, worked out in their order and held as plain numbers. */
    private Table curve(String name, List<String> columns, double[] values, DoubleFunction<double[]> row) {
        int width = columns.size();
        long megabytes = (BYTES_BESIDE_TABLE + 3L * Double.BYTES * values.length * (width + 1) / 2) >> 20;
        if (megabytes > Runtime.getRuntime().maxMemory() >> 20) {
            throw new BadInputException("--points " + values.length + " needs a Java heap of about " + megabytes
                    + " MB. Give fewer, or raise it with -Xmx (JAVA_OPTS for the launcher).");
        }
        double[][] cells = new double[width][values.length];
        for (int i = 0; i < values.length; i++) {
            double[] own = row.apply(values[i]);
            for (int j = 0; j < width; j++) {
                cells[j][i] = own[j];
            }
            progress.update("points", i + 1L, i + 1L, values.length);
        }
        return Table.computed(
                name,
                columns,
                values.length,
                i -> Arrays.stream(cells).map(column -> column[i]).toList());
    }
}
