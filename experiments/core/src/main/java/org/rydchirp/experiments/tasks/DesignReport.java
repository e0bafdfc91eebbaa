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
import java.util.stream.IntStream;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.internal.definition.DesignChecks;
import org.rydchirp.experiments.internal.definition.Detunings;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.atom.BeatResponse;
import org.rydchirp.physics.atom.MasterEquation;
import org.rydchirp.physics.internal.text.Numbers;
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
        sections.put("Design rules", rules(point));
        sections.put(
                "Condition number, Eq. (41), and "
                        + (Bounds.CLOSED_FORM.serves(point.setup()) ? "closed-form" : "coherent") + " bound at "
                        + Numbers.brief(point.snr()) + " dB, at equal duration",
                schedules(point));
        return sections;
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
        DesignChecks.rules(point).forEach(rule -> rows.add(row(rule.name(), rule.isMet(), rule.finding())));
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
            rows.add(atom(point.setup()));
        }
        return Table.of("rules", List.of("rule", "verdict", "finding"), rows);
    }

    private static List<Object> row(String rule, boolean met, String finding) {
        return List.of(rule, met ? "met" : "broken", finding);
    }

    private static List<Object> atom(Setup setup) {
        MasterEquation equation = MasterEquation.of(setup.receiver().sensor().ladder());
        double furthest =
                Arrays.stream(Detunings.sweptBy(setup)).map(Math::abs).max().orElseThrow();
        List<BeatResponse> responses = IntStream.rangeClosed(0, 8)
                .mapToObj(i -> equation.beatResponse(setup.receiver().referenceRabi(), furthest * pow(i / 8.0, 2)))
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
                follows,
                "Atoms at rest have a -3 dB bandwidth of " + Numbers.hertz(bandwidth.getMin()) + " to "
                        + Numbers.hertz(bandwidth.getMax()) + " over the sweep; the highest beat is "
                        + Numbers.hertz(beat) + "."
                        + (follows
                                ? ""
                                : " The atom could not follow: that beat keeps at most about "
                                        + Numbers.rounded(100 * kept, 2)
                                        + " % of its swing. Like the paper, the simulator assumes that it does."));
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
        Setup setup = point.setup().withWaveform(point.setup().waveform().withRates(rates));
        Bound used = Bounds.CLOSED_FORM.serves(setup) ? Bounds.CLOSED_FORM : Bounds.COHERENT;
        SceneBound bound = used.evaluate(setup, Scene.of(Target.of(1, 1).withSnr(point.snr())));
        return List.of(
                name,
                rates.length,
                ChirpDesign.distinctRates(rates).length,
                ChirpDesign.conditionNumber(rates),
                bound.rangeSd(0),
                bound.velocitySd(0));
    }
}
