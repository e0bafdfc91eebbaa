package org.rydchirp.experiments.tasks;

import static java.lang.Math.PI;
import static java.lang.Math.max;
import static java.lang.Math.pow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.cell.Detunings;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.sweep.SweepGrid;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.internal.trial.Preparation;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.atom.BeatResponse;
import org.rydchirp.physics.atom.MasterEquation;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.Waveform;

/** Checks a waveform against the design rules, and compares it with the built-in schedules. */
final class DesignReport {
    private final SweepPoint point;
    private final Setup setup;
    private final Waveform waveform;
    private final Consumer<String> warnings;

    DesignReport(SweepPoint point, Consumer<String> warnings) {
        this.point = point;
        this.warnings = warnings;
        setup = point.setup();
        waveform = setup.waveform();
    }

    Map<String, Table> sections() {
        Map<String, Table> sections = new LinkedHashMap<>();
        if (setup.receiver().frontEnd().hasAtom()) {
            List<String> items = List.of("item", "value", "unit", "origin");
            sections.put("Cell", Table.of("cell", items, point.cell().rows()));
        }
        List<String> columns = List.of("frame", "rate_rad_per_s2", "sweep_mhz_per_us");
        IntFunction<List<Object>> rate = p -> List.of(p + 1, waveform.rate(p), waveform.rate(p) / PI / 1e12);
        sections.put("Chirp rates", Table.computed("rates", columns, waveform.frames(), rate));
        try {
            var unused = Preparation.requireUsable(setup);
        } catch (BadInputException e) {
            // The cell's table is what shows why.
            warnings.accept(e.getMessage() + " The design rules and the bounds are left out.");
            return sections;
        }
        sections.put("Design rules", rules());
        String level = favoursSomeBeats()
                ? " over the scene's region at " + Numbers.withPrefix(echoField(), "V/m")
                : " at " + Numbers.brief(point.snr()) + " dB";
        String title = "Condition number, Eq. (41), and " + bound().id() + " bound" + level + ", at equal duration";
        sections.put(title, schedules());
        return sections;
    }

    private Bound bound() {
        return Bounds.CLOSED_FORM.serves(setup) ? Bounds.CLOSED_FORM : Bounds.COHERENT;
    }

    /** Such a receiver gives each waveform another SNR, so they are compared at one echo field. */
    private boolean favoursSomeBeats() {
        SignalModel model = setup.signalModel();
        Predicate<Target> differs =
                at -> model.strength(setup.delayOf(at.range()), setup.dopplerOf(at.velocity())) != 1;
        return point.sceneRegion().gridCentres().stream().anyMatch(differs)
                && model.amplitudePerField().isPresent();
    }

    private double echoField() {
        return setup.withRegion(point.sceneRegion()).echoFieldOf(point.snr());
    }

    private Table rules() {
        List<List<Object>> rows = new ArrayList<>();
        point.rules().forEach(rule -> rows.add(row(rule.name(), rule.isMet(), rule.finding())));
        double[] rates = ChirpDesign.distinctRates(waveform.rates());
        scheduled(Schedules.MC_ED, max(2, rates.length)).ifPresent(edges -> {
            double share = ChirpDesign.variance(waveform.rates()) / ChirpDesign.variance(edges);
            rows.add(row(
                    "edge rates, Eq. (43)",
                    share > 0.999,
                    "The rates have " + Numbers.rounded(100 * share, 3) + " % of the variance of mc-ed's."
                            + (share > 0.999 ? "" : " Rates nearer the edges would lower the range bound.")));
        });
        if (setup.receiver().frontEnd().hasAtom()) {
            rows.add(atom());
        }
        return Table.of("rules", List.of("rule", "verdict", "finding"), rows);
    }

    private static List<Object> row(String rule, boolean met, String finding) {
        return List.of(rule, met ? "met" : "broken", finding);
    }

    private List<Object> atom() {
        double temperature = setup.receiver().sensor().vapourTemperature();
        MasterEquation equation = MasterEquation.of(setup.receiver().sensor().ladder());
        double furthest =
                Arrays.stream(Detunings.sweptBy(setup)).map(Math::abs).max().orElseThrow();
        double beat = setup.highestBeat();
        DoubleSummaryStatistics bandwidth = new DoubleSummaryStatistics();
        double kept = 0;
        for (int i = 0; i <= 8; i++) {
            double detuning = furthest * pow(i / 8.0, 2);
            BeatResponse response = equation.beatResponse(setup.receiver().referenceRabi(), detuning, temperature);
            bandwidth.accept(response.bandwidth());
            kept = max(kept, max(response.gain(beat), response.gain(-beat)));
        }
        String finding = (temperature == 0 ? "Atoms at rest have" : "The warm vapour has") + " a -3 dB bandwidth of "
                + Numbers.hertz(bandwidth.getMin()) + " to " + Numbers.hertz(bandwidth.getMax())
                + " over the sweep; the highest beat is " + Numbers.hertz(beat) + ".";
        boolean follows = beat <= bandwidth.getMin();
        String cure = favoursSomeBeats()
                ? " The receiver's model takes that into account; 'optimise' looks for a waveform that suits the atom."
                : " The atom could not follow: that beat keeps at most about " + Numbers.rounded(100 * kept, 2)
                        + " % of its swing. Like the paper, the simulator assumes that it does; receiver.model: transfer-function does not.";
        return row("atom's bandwidth", follows || favoursSomeBeats(), follows ? finding : finding + cure);
    }

    private Optional<double[]> scheduled(Schedule schedule, int frames) {
        try {
            return Optional.of(schedule.rates(frames, point.rateLimits()));
        } catch (IllegalArgumentException e) {
            warnings.accept(schedule.id() + " is left out. " + e.getMessage());
            return Optional.empty();
        }
    }

    private Table schedules() {
        List<List<Object>> rows = new ArrayList<>(List.of(compared("this waveform", waveform.rates())));
        if (setup.receiver().frontEnd().isCostlyToPrepare()) {
            warnings.accept(
                    "Other schedules get no bound, since each needs a kernel of its own. For one of them, give --set waveform.schedule=NAME.");
        }
        for (Schedule schedule : Schedules.values()) {
            scheduled(schedule, waveform.frames())
                    .map(rates -> Each.array(waveform.frames(), p -> rates[p % rates.length]))
                    .ifPresent(rates -> rows.add(compared(schedule.id(), rates)));
        }
        return Table.of(
                "schedules",
                List.of("schedule", "frames", "distinct_rates", "condition_number", "range_sd_m", "velocity_sd_mps"),
                rows);
    }

    private List<Object> compared(String name, double[] rates) {
        Optional<SceneBound> bound = boundWith(rates);
        return List.of(
                name,
                rates.length,
                ChirpDesign.distinctRates(rates).length,
                ChirpDesign.conditionNumber(rates),
                bound.map(found -> found.rangeSd(0)).orElse(Double.NaN),
                bound.map(found -> found.velocitySd(0)).orElse(Double.NaN));
    }

    private Optional<SceneBound> boundWith(double[] rates) {
        boolean same = Arrays.equals(rates, waveform.rates());
        if (!same && setup.receiver().frontEnd().isCostlyToPrepare()) {
            return Optional.empty();
        }
        if (favoursSomeBeats()) {
            Document other = point.definition()
                    .with("waveform.rates", rates)
                    .with("waveform.repeats", 1)
                    .with("scene.echo-field", echoField());
            return Optional.of(SweepGrid.of(other, point.vocabulary()).point(0).meanBound(bound()));
        }
        Setup other = same ? setup : setup.withWaveform(waveform.withRates(rates));
        return Optional.of(bound().evaluate(other, Scene.of(Target.of(1, 1).withSnr(point.snr()))));
    }
}
