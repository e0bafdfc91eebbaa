package org.rydchirp.experiments.tasks;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Progress;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.cell.Validity;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.atom.BeatResponse;
import org.rydchirp.physics.atom.Coherence;
import org.rydchirp.physics.atom.DensityMatrix;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.atom.MasterEquation;
import org.rydchirp.physics.atom.RfField;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.physics.readout.NoiseSource;
import org.rydchirp.physics.readout.Sensitivity;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.physics.readout.Transfer;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Setup;

/** The atom of a definition's receiver, by its master equation, as tables. Arguments are in rad/s and s, and the tables' frequencies in Hz. Immutable. */
public final class AtomStudy {
    /** From V/m to nV/cm. */
    private static final double NANOVOLTS_PER_CM = 1e7;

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
    private final double[] beats;

    private AtomStudy(Setup setup, Sensor sensor, double rabi, double detuning, double[] beats, Progress progress) {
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

    /** The same. If the receiver has no atom, has added noise that these tables leave out, or its cell lies outside a formula's range, that goes to {@code warnings}. */
    public static AtomStudy of(Definition definition, Catalog catalog, Consumer<String> warnings) {
        SweepPoint point = Study.quiet(definition.with("receiver.readout", "master-equation"), catalog).point;
        Validity.ofCell(point.definition(), point.setup()).forEach(warnings);
        Receiver receiver = point.setup().receiver();
        if (!receiver.frontEnd().hasAtom()) {
            warnings.accept(
                    "The receiver " + receiver.frontEnd().id()
                            + " has no atom. These figures are for the cell that the other keys describe, which by default is the paper's.");
        }
        for (NoiseSource added : receiver.addedNoise()) {
            warnings.accept(
                    "The atom's sensitivities leave out the added noise " + added.name() + ". 'bound' allows for it.");
        }
        Setup setup = point.setup().withRegion(point.sceneRegion());
        return new AtomStudy(setup, receiver.sensor(), receiver.referenceRabi(), 0, new double[0], Study.SILENT);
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
        Ladder detuned = sensor.ladder().withProbeDetuning(probe).withCouplingDetuning(coupling);
        return new AtomStudy(setup, sensor.withLadder(detuned), rabi, detuning, beats, progress);
    }

    /** A copy whose sensitivity over the waveform is for these beats in every frame; with none, for those of the scene. */
    public AtomStudy withBeats(double... beats) {
        return new AtomStudy(setup, sensor, rabi, detuning, beats.clone(), progress);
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
        double radians =
                (abs(chirpRate) * end + abs(detuning) + 10 * sensor.ladder().probeRabi()) * end;
        boolean inClosedForm = chirpRate == 0 && sensor.vapourTemperature() == 0;
        String cure = "shorter for a chirp or a warm vapour, which is followed step by step; does it lack its unit?";
        Require.check(inClosedForm || radians < MOST_RADIANS, "--duration", end, "s", cure);
        DoubleFunction<DensityMatrix> state = MasterEquation.of(sensor.ladder())
                .follow(DensityMatrix.ground(), RfField.chirp(rabi, detuning, chirpRate), sensor.vapourTemperature());
        List<String> columns = List.of("time_s", "rho12_re", "rho12_im", "rho11", "rho22", "rho33", "rho44");
        return curve("transient", columns, times, time -> {
            DensityMatrix rho = state.apply(time);
            Coherence probe = rho.probeCoherence();
            return new double[] {
                time, probe.re(), probe.im(), rho.population(1), rho.population(2), rho.population(3), rho.population(4)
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
        List<String> columns = List.of("beat_hz", "bias_v", "h_re_m", "h_im_m", "sensitivity_v_per_m_rthz");
        return curve("transfer", columns, beats, beat -> {
            Complex h = transfer.response(beat);
            return new double[] {
                beat / (2 * PI), transfer.bias(), h.getReal(), h.getImaginary(), transfer.sensitivity(beat)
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
        DoubleFunction<Sensitivity> swept = SweptSensitivity.of(setup, sensor, beats);
        double best = Sensitivity.bestRabi(sensor, swept);
        Sensitivity still = SweptSensitivity.still(sensor, rabi, detuning);
        List<List<Object>> rows = List.of(
                named("at a detuning of " + Numbers.hertz(detuning), row(rabi, still)),
                named("over the waveform", row(rabi, swept.apply(rabi))),
                named("over the waveform, best reference", row(best, swept.apply(best))));
        return Table.of(
                "sensitivity",
                Stream.concat(Stream.of("case"), SENSITIVITY.stream()).toList(),
                rows);
    }

    /** The sensitivity over the waveform, with references at some multiples of the best one. */
    public Table sensitivityAroundBest(double... multiples) {
        DoubleFunction<Sensitivity> swept = SweptSensitivity.of(setup, sensor, beats);
        double best = Sensitivity.bestRabi(sensor, swept);
        return curve("sensitivity", SENSITIVITY, multiples, times -> row(times * best, swept.apply(times * best)));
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
        IntFunction<List<Double>> kept =
                i -> Arrays.stream(cells).map(column -> column[i]).toList();
        return Table.computed(name, columns, values.length, kept);
    }
}
