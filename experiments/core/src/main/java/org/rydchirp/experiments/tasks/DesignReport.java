package org.rydchirp.experiments.tasks;

import static java.lang.Math.PI;
import static java.lang.Math.max;
import static java.lang.Math.pow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.definition.Detunings;
import org.rydchirp.experiments.internal.definition.SweepGrid;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.trial.Preparation;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.atom.BeatResponse;
import org.rydchirp.physics.atom.MasterEquation;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.Waveform;

/** Checks a waveform against the design rules, and compares it with the built-in schedules. */
final class DesignReport {
    private final Consumer<String> warnings;

    DesignReport(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    Map<String, Table> sections(SweepPoint point) {

        Map<String, Table> sections = new LinkedHashMap<>();
        if (point.setup().receiver().frontEnd().hasAtom()) {
            sections.put(
                    "Cell",
                    Table.of(
                            "cell",
                            List.of("item", "value", "unit", "origin"),
                            point.cell().rows()));
        }
        sections.put("Chirp rates", rates(point.setup().waveform()));
        try {
            var unused = Preparation.requireUsable(point.setup());
        } catch (BadInputException e) {
            // The cell's table is what shows why.
            warnings.accept(e.getMessage() + " The design rules and the bounds are left out.");
            return sections;
        }
        sections.put("Design rules", rules(point));
        sections.put(
                "Condition number, Eq. (41), and " + boundFor(point.setup()).id() + " bound"
                        + (favoursSomeBeats(point)
                                ? " over the scene's region at " + Numbers.withPrefix(echoField(point), "V/m")
                                : " at " + Numbers.brief(point.snr()) + " dB")
                        + ", at equal duration",
                schedules(point));
        return sections;
    }

    private static Bound boundFor(Setup setup) {
        return Bounds.CLOSED_FORM.serves(setup) ? Bounds.CLOSED_FORM : Bounds.COHERENT;
    }

    /** Such a receiver gives each waveform another SNR, so they are compared at one echo field. */
    private static boolean favoursSomeBeats(SweepPoint point) {
        Setup setup = point.setup();
        return point.sceneRegion().gridCentres().stream()
                        .anyMatch(target -> setup.signalModel()
                                        .strength(setup.delayOf(target.range()), setup.dopplerOf(target.velocity()))
                                != 1)
                && setup.signalModel().amplitudePerField().isPresent();
    }

    private static double echoField(SweepPoint point) {
        return point.setup().withRegion(point.sceneRegion()).echoFieldOf(point.snr());
    }

    private static Table rates(Waveform waveform) {
        return Table.of(
                "rates",
                List.of("frame", "rate_rad_per_s2", "sweep_mhz_per_us"),
                IntStream.range(0, waveform.frames())
                        .mapToObj(p -> List.<Object>of(p + 1, waveform.rate(p), waveform.rate(p) / PI / 1e12))
                        .toList());
    }

    private Table rules(SweepPoint point) {
        List<List<Object>> rows = new ArrayList<>();
        point.rules().forEach(rule -> rows.add(row(rule.name(), rule.isMet(), rule.finding())));
        double[] rates = ChirpDesign.distinctRates(point.setup().waveform().rates());
        scheduled(Schedules.MC_ED, max(2, rates.length), point).ifPresent(edges -> {
            double share = ChirpDesign.variance(point.setup().waveform().rates()) / ChirpDesign.variance(edges);
            rows.add(row(
                    "edge rates, Eq. (43)",
                    share > 0.999,
                    "The rates have " + Numbers.rounded(100 * share, 3) + " % of the variance of mc-ed's."
                            + (share > 0.999 ? "" : " Rates nearer the edges would lower the range bound.")));
        });
        if (point.setup().receiver().frontEnd().hasAtom()) {
            rows.add(atom(point));
        }
        return Table.of("rules", List.of("rule", "verdict", "finding"), rows);
    }

    private static List<Object> row(String rule, boolean met, String finding) {
        return List.of(rule, met ? "met" : "broken", finding);
    }

    private static List<Object> atom(SweepPoint point) {
        Setup setup = point.setup();
        double temperature = setup.receiver().sensor().vapourTemperature();
        MasterEquation equation = MasterEquation.of(setup.receiver().sensor().ladder());
        double furthest =
                Arrays.stream(Detunings.sweptBy(setup)).map(Math::abs).max().orElseThrow();
        List<BeatResponse> responses = IntStream.rangeClosed(0, 8)
                .mapToObj(i -> equation.beatResponse(
                        setup.receiver().referenceRabi(), furthest * pow(i / 8.0, 2), temperature))
                .toList();
        DoubleSummaryStatistics bandwidth =
                responses.stream().mapToDouble(BeatResponse::bandwidth).summaryStatistics();
        double beat = setup.highestBeat();
        double kept = responses.stream()
                .mapToDouble(response -> max(response.gain(beat), response.gain(-beat)))
                .max()
                .orElseThrow();
        boolean follows = beat <= bandwidth.getMin();
        return row(
                "atom's bandwidth",
                follows || favoursSomeBeats(point),
                (temperature == 0 ? "Atoms at rest have" : "The warm vapour has") + " a -3 dB bandwidth of "
                        + Numbers.hertz(bandwidth.getMin()) + " to "
                        + Numbers.hertz(bandwidth.getMax()) + " over the sweep; the highest beat is "
                        + Numbers.hertz(beat) + "."
                        + (follows
                                ? ""
                                : favoursSomeBeats(point)
                                        ? " The receiver's model takes that into account; 'optimise' looks for a waveform that suits the atom."
                                        : " The atom could not follow: that beat keeps at most about "
                                                + Numbers.rounded(100 * kept, 2)
                                                + " % of its swing. Like the paper, the simulator assumes that it does; receiver.model: transfer-function does not."));
    }

    private Optional<double[]> scheduled(Schedule schedule, int frames, SweepPoint point) {
        try {
            return Optional.of(schedule.rates(frames, point.rateLimits()));
        } catch (IllegalArgumentException e) {
            warnings.accept(schedule.id() + " is left out. " + e.getMessage());
            return Optional.empty();
        }
    }

    private Table schedules(SweepPoint point) {
        int frames = point.setup().waveform().frames();
        List<List<Object>> rows = new ArrayList<>(
                List.of(compared("this waveform", point.setup().waveform().rates(), point)));
        if (point.setup().receiver().frontEnd().isCostlyToPrepare()) {
            warnings.accept(
                    "Other schedules get no bound, since each needs a kernel of its own. For one of them, give --set waveform.schedule=NAME.");
        }
        for (Schedule schedule : Schedules.values()) {
            scheduled(schedule, frames, point)
                    .ifPresent(rates -> rows.add(compared(
                            schedule.id(),
                            IntStream.range(0, frames)
                                    .mapToDouble(p -> rates[p % rates.length])
                                    .toArray(),
                            point)));
        }
        return Table.of(
                "schedules",
                List.of("schedule", "frames", "distinct_rates", "condition_number", "range_sd_m", "velocity_sd_mps"),
                rows);
    }

    private static List<Object> compared(String name, double[] rates, SweepPoint point) {
        Setup own = point.setup();
        boolean same = Arrays.equals(rates, own.waveform().rates());
        Setup setup = same ? own : own.withWaveform(own.waveform().withRates(rates));
        List<Object> row = new ArrayList<>(List.of(
                name, rates.length, ChirpDesign.distinctRates(rates).length, ChirpDesign.conditionNumber(rates)));
        if (!same && own.receiver().frontEnd().isCostlyToPrepare()) {
            Collections.addAll(row, Double.NaN, Double.NaN);
            return row;
        }
        SceneBound bound = favoursSomeBeats(point)
                ? SweepGrid.of(
                                point.definition()
                                        .with("waveform.rates", rates)
                                        .with("waveform.repeats", 1)
                                        .with("scene.echo-field", echoField(point)),
                                point.vocabulary())
                        .point(0)
                        .meanBound(boundFor(own))
                : boundFor(own).evaluate(setup, Scene.of(Target.of(1, 1).withSnr(point.snr())));
        Collections.addAll(row, bound.rangeSd(0), bound.velocitySd(0));
        return row;
    }
}
