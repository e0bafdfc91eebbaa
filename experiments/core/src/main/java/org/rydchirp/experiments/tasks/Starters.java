package org.rydchirp.experiments.tasks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.internal.files.AtomicFile;
import org.rydchirp.experiments.internal.files.ClassOrigin;
import org.rydchirp.experiments.internal.text.Nearest;
import org.rydchirp.waveform.sensing.FrontEnd;

/** Writes a folder with a working estimator, receiver or experiment to start from. */
public final class Starters {
    /** The files of each kind, as they are called in its folder of resources. */
    private static final Map<String, List<String>> FILES = new TreeMap<>(Map.of(
            "estimator",
            mavenProject("StarterProvider", EstimatorProvider.class),
            "experiment",
            mavenProject("StarterExperiment", Experiment.class),
            "receiver",
            mavenProject("StarterFrontEnd", FrontEnd.class),
            "python-estimator",
            List.of("starter_name.py", "test_starter_name.py"),
            "octave-estimator",
            List.of("starter_name.m")));

    private static final Pattern WORD_START = Pattern.compile("(?:^|-)(.)");

    private Starters() {}

    private static List<String> mavenProject(String type, Class<?> service) {
        return List.of(
                "../pom.xml",
                "src/main/java/org/example/" + type + ".java",
                "src/test/java/org/example/" + type + "Test.java",
                "src/main/resources/META-INF/services/" + service.getName());
    }

    /**
     * Writes a starter. One in Java compiles against the jar that is running, so nothing has to be installed first.
     *
     * @param kind {@code estimator}, {@code python-estimator}, {@code octave-estimator}, {@code receiver} or {@code experiment}
     * @param folder a new or empty folder, whose own name becomes the starter's
     * @return what to do next, which is also in the folder's {@code README.txt}
     * @throws BadInputException if the kind is unknown, the name is unfit or taken, or the folder holds files
     */
    public static String write(String kind, Path folder, Catalog catalog) throws IOException {
        String chosen = Nearest.find(
                "kind of starter", kind, List.copyOf(FILES.keySet()), each -> each, BadInputException::new);
        String name = String.valueOf(folder.getFileName());
        requireFree(
                name,
                switch (chosen) {
                    case "experiment" -> catalog.experiments().stream().map(Experiment::name);
                    case "receiver" -> catalog.frontEnds().stream().map(FrontEnd::id);
                    default -> catalog.estimators().stream().map(EstimatorProvider::id);
                },
                folder);
        Map<String, String> words = new HashMap<>();
        words.put("starter-name", name);
        words.put("starter_name", name.replace('-', '_'));
        words.put(
                "Starter",
                WORD_START.matcher(name).replaceAll(first -> first.group(1).toUpperCase(Locale.ROOT)));
        words.put("starter-folder", folder.toString().matches("[\\w./-]+") ? folder.toString() : "'" + folder + "'");
        String jar = ClassOrigin.of(Starters.class).toString();
        words.put("starter-jar", jar.replace("&", "&amp;").replace("<", "&lt;"));
        Pattern word = Pattern.compile(String.join("|", words.keySet()));
        UnaryOperator<String> filled = text -> word.matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(requireNonNull(words.get(match.group()))));
        for (String file : requireNonNull(FILES.get(chosen))) {
            AtomicFile.write(
                    folder.resolve(filled.apply(file.replace("../", ""))),
                    filled.apply(resource(file.startsWith("../") ? file.substring(3) : chosen + "/" + file)));
        }
        String next = filled.apply(resource(chosen + "/README.txt"));
        AtomicFile.write(folder.resolve("README.txt"), next);
        return next;
    }

    private static void requireFree(String name, Stream<String> taken, Path folder) {
        if (!name.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*")) {
            throw new BadInputException("A starter cannot be called '" + name
                    + "'. Use lower-case letters, digits and hyphens, and begin with a letter.");
        }
        if (taken.anyMatch(name::equals)) {
            throw new BadInputException("'" + name + "' is installed already. Choose another name.");
        }
        String[] files = folder.toFile().list();
        if (Files.exists(folder) && (files == null || files.length > 0)) {
            throw new BadInputException(
                    folder + " exists already, and is left as it is. Choose another name, or remove it.");
        }
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(Starters.class.getResourceAsStream("/rydchirp-starters/" + name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
