package org.rydchirp.experiments.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.files.AtomicFile;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Series;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.experiments.results.Table;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/**
 * What an experiment made of a run when it ended, so that opening the run computes nothing.
 *
 * @param trials the sum over the rows of all summaries that they rest on, without those of the follow-ups
 */
public record KeptFindings(
        long trials,
        String description,
        List<String> followUps,
        List<String> sentences,
        List<Table> tables,
        List<Figure> figures) {
    static final String FILE = "findings.yaml";

    /** From a run's results without its follow-ups, and with them. */
    public static KeptFindings of(Results planned, Results whole) {
        List<String> parts = whole.parts().stream().map(Results::name).toList();
        List<String> followUps = parts.subList(planned.parts().size(), parts.size());
        return new KeptFindings(
                trialsOf(planned), whole.description(), followUps, whole.findings(), whole.tables(), whole.figures());
    }

    private static long trialsOf(Results results) {
        return results.summaries().stream().mapToLong(Summary::trials).sum()
                + results.parts().stream().mapToLong(KeptFindings::trialsOf).sum();
    }

    public static boolean areIn(Path folder) {
        return Files.exists(folder.resolve(FILE));
    }

    /** Those that a folder keeps for its results. If it has none for them, one sentence says so. */
    public static KeptFindings read(Path folder, Results results) throws IOException {
        long trials = trialsOf(results);
        try {
            KeptFindings kept = areIn(folder)
                    ? from(Fields.parse(Files.readString(folder.resolve(FILE))))
                    : PageFindings.read(folder, trials, results.description());
            if (kept.trials == trials && (areIn(folder) || !kept.sentences.isEmpty() || !kept.tables.isEmpty())) {
                return kept;
            }
            String none = "This run has no findings yet, since they are made when it ends. Give its command again.";
            return new KeptFindings(trials, results.description(), List.of(), List.of(none), List.of(), List.of());
        } catch (RuntimeException e) {
            throw new BadInputException(
                    folder.resolve(areIn(folder) ? FILE : "report.html")
                            + " is damaged, and holds the run's findings. Give the run's command again to make them anew.",
                    e);
        }
    }

    public void write(Path folder) throws IOException {
        Map<String, Object> all = new TreeMap<>();
        all.put("trials", trials);
        all.put("description", description);
        all.put("follow-ups", followUps);
        all.put("findings", sentences);
        all.put("tables", tables.stream().map(KeptFindings::plain).toList());
        all.put("figures", figures.stream().map(KeptFindings::plain).toList());
        DumpSettings settings = DumpSettings.builder()
                .setSchema(new CoreSchema())
                .setDereferenceAliases(true)
                .build();
        AtomicFile.write(folder.resolve(FILE), new Dump(settings).dumpToString(all));
    }

    private static KeptFindings from(Fields all) {
        return new KeptFindings(
                all.get("trials", Number.class).longValue(),
                all.text("description"),
                all.texts("follow-ups"),
                all.texts("findings"),
                all.list("tables", each -> table(new Fields(each))),
                all.list("figures", each -> figure(new Fields(each))));
    }

    private static Map<String, Object> plain(Table table) {
        List<List<Object>> rows = table.rows().stream().map(KeptFindings::plain).toList();
        return map(
                "name",
                table.name(),
                "columns",
                table.columns(),
                "main",
                table.brief().columns(),
                "rows",
                rows);
    }

    private static List<Object> plain(List<Object> row) {
        return row.stream()
                .map(cell -> cell instanceof Number ? cell : cell.toString())
                .toList();
    }

    private static Table table(Fields table) {
        return Table.of(table.text("name"), table.texts("columns"), table.list("rows", row -> (List<?>) row))
                .withMainColumns(table.texts("main").toArray(String[]::new));
    }

    private static Map<String, Object> plain(Figure figure) {
        return map(
                "name", figure.name(),
                "title", figure.title(),
                "caption", figure.caption(),
                "across", plain(figure.x()),
                "up", plain(figure.y()),
                "series", figure.series().stream().map(KeptFindings::plain).toList());
    }

    private static Figure figure(Fields figure) {
        List<Series> series = figure.list("series", each -> series(new Fields(each)));
        return Figure.of(
                        figure.text("name"),
                        figure.text("title"),
                        axis(figure.at("across")),
                        axis(figure.at("up")),
                        series)
                .withCaption(figure.text("caption"));
    }

    private static Map<String, Object> plain(Axis axis) {
        return map("label", axis.label(), "logarithmic", axis.isLogarithmic(), "names", axis.names());
    }

    private static Axis axis(Fields axis) {
        return axis(axis, axis.is("logarithmic"));
    }

    static Axis axis(Fields axis, boolean logarithmic) {
        return logarithmic ? Axis.logarithmic(axis.text("label")) : Axis.of(axis.text("label"), axis.texts("names"));
    }

    private static Map<String, Object> plain(Series series) {
        return map(
                "label", series.label(),
                "style", series.style().name(),
                "family", series.family(),
                "panel", series.panel(),
                "joined", series.isJoined(),
                "bound", series.isBound(),
                "at", Arrays.stream(series.x()).boxed().toList(),
                "values",
                        series.y().stream()
                                .map(y -> List.of(y.value(), y.low(), y.high()))
                                .toList());
    }

    private static Series series(Fields series) {
        String label = series.text("label");
        int family = series.get("family", Integer.class);
        double[] x = Fields.numbers(series.get("at", Object.class));
        List<Measured> y = series.list("values", Fields::numbers).stream()
                .map(each -> new Measured(each[0], each[1], each[2]))
                .toList();
        double[] values = y.stream().mapToDouble(Measured::value).toArray();
        Series plain = series.is("bound")
                ? Series.bound(label, family, x, values)
                : Series.of(label, Series.Style.valueOf(series.text("style")), family, x, y);
        return (series.is("joined") ? plain.joined() : plain).inPanel(series.text("panel"));
    }

    private static Map<String, Object> map(Object... namesAndValues) {
        Map<String, Object> map = new TreeMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            map.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return map;
    }

    /** A mapping of YAML or JSON. What it lacks, or has of another type, throws. */
    record Fields(Object mapping) {
        static Fields parse(String text) {
            return new Fields(new Load(LoadSettings.builder()
                            .setSchema(new CoreSchema())
                            .setCodePointLimit(Integer.MAX_VALUE)
                            .build())
                    .loadFromString(text));
        }

        <T> T get(String name, Class<T> type) {
            return type.cast(requireNonNull(((Map<?, ?>) mapping).get(name), name));
        }

        Fields at(String name) {
            return new Fields(get(name, Object.class));
        }

        String text(String name) {
            return get(name, String.class);
        }

        boolean is(String name) {
            return get(name, Boolean.class);
        }

        <T> List<T> list(String name, Function<Object, T> item) {
            return ((List<?>) get(name, Object.class)).stream().map(item).toList();
        }

        List<String> texts(String name) {
            return list(name, String.class::cast);
        }

        static double[] numbers(Object list) {
            return ((List<?>) list)
                    .stream().mapToDouble(each -> ((Number) each).doubleValue()).toArray();
        }
    }
}
