package org.rydchirp.cli.internal;

import static java.lang.Math.PI;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.run.DesignChecks;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.atom.BeatResponse;
import org.rydchirp.physics.atom.MasterEquation;
import org.rydchirp.physics.internal.Numbers;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.ReceiverModel;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.Waveform;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "design",
        description = "Check a waveform against the design rules, and compare it with the built-in schedules.",
        footer = "  rydchirp design --set waveform.schedule=mc-sym")
final class DesignCommand implements Action {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "A definition (default: every key at its default).")
    @Nullable
    Path file;

    @Mixin
    Settings settings = new Settings();

    @Mixin
    Console console = new Console();

    @Override
    public int run(Catalog catalog) {
        SweepPoint point = settings.point(file, catalog);
        Map<String, Table> sections = new LinkedHashMap<>();
        sections.put("Chirp rates", rates(point.setup().waveform()));
        sections.put("Design rules", rules(point));
        sections.put(
                "Condition number, Eq. (41), and closed-form bound at " + Numbers.brief(point.snr())
                        + " dB, at equal duration",
                schedules(point));
        if (console.format == Console.Format.CSV) {
            console.print(Table.of(
                    "design",
                    List.of("section", "item", "quantity", "value"),
                    sections.values().stream()
                            .flatMap(table -> table.rows().stream()
                                    .flatMap(row -> IntStream.range(1, row.size())
                                            .mapToObj(j -> List.of(
                                                    table.name(),
                                                    row.get(0),
                                                    table.columns().get(j),
                                                    row.get(j)))))
                            .toList()));
        } else {
            System.out.print(sections.entrySet().stream()
                    .map(section -> section.getKey() + "\n"
                            + section.getValue().toText().indent(2))
                    .collect(joining("\n")));
        }
        return 0;
    }

    private static Table rates(Waveform waveform) {
        return Table.of(
                "rates",
                List.of("frame", "rate_rad_per_s2", "sweep_mhz_per_us"),
                IntStream.range(0, waveform.frames())
                        .mapToObj(p -> List.<Object>of(p + 1, waveform.rate(p), waveform.rate(p) / PI / 1e12))
                        .toList());
    }

    private static Table rules(SweepPoint point) {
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
        if (point.setup().receiver().model() != ReceiverModel.FLAT) {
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

    private static Optional<double[]> scheduled(Schedule schedule, int frames, SweepPoint point) {
        try {
            return Optional.of(schedule.rates(frames, point.rateLimits()));
        } catch (IllegalArgumentException e) {
            Console.note(schedule.id() + " is left out. " + e.getMessage());
            return Optional.empty();
        }
    }

    private static Table schedules(SweepPoint point) {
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
        SceneBound bound =
                Bounds.CLOSED_FORM.evaluate(setup, Scene.of(Target.of(1, 1).withSnr(point.snr())));
        return List.of(
                name,
                rates.length,
                ChirpDesign.distinctRates(rates).length,
                ChirpDesign.conditionNumber(rates),
                bound.rangeSd(0),
                bound.velocitySd(0));
    }
}
