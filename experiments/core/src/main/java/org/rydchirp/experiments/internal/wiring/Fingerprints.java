package org.rydchirp.experiments.internal.wiring;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import org.rydchirp.bounds.Bound;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.internal.files.ClassOrigin;
import org.rydchirp.experiments.internal.files.Digests;
import org.rydchirp.experiments.internal.keys.StageKind;
import org.rydchirp.experiments.internal.script.ScriptException;
import org.rydchirp.experiments.internal.script.ScriptProvider;
import org.rydchirp.experiments.internal.script.ScriptVersions;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.sensing.Setup;

/**
 * Digests of code, from the names and checksums of its files. They are the same whether a module is a folder, a jar of
 * its own or part of a larger one, so the command line and Spark agree.
 */
public final class Fingerprints {
    private static final String OWN = "org/rydchirp/";

    /** The modules whose code decides a trial's outcome, each by its package under {@code org.rydchirp} and one of its classes. */
    private static final Map<String, Class<?>> MODULES = new TreeMap<>();

    static {
        for (Class<?> type : List.of(Sensor.class, Setup.class, Bound.class, Estimator.class, Experiment.class)) {
            MODULES.put(type.getName().split("\\.", -1)[2], type);
        }
    }

    /**
     * Their packages that only check, schedule, sum up or put into words. Every other package counts, so one that moves costs
     * stored trials and never gives stale ones. A test holds that each of these exists.
     */
    static final List<String> BESIDE_TRIALS = List.of(
            "estimation/contract/",
            "experiments/results/",
            "experiments/tasks/",
            "experiments/internal/cell/",
            "experiments/internal/studies/",
            "experiments/internal/run/",
            "experiments/internal/store/",
            "experiments/internal/tally/",
            "experiments/internal/text/");

    /** The class among those that writes a trial's record, and so counts. */
    private static final String RECORD = Outcome.class.getName().replace('.', '/');

    /**
     * The libraries that compute: each one's package, and a class from each of its jars. JTransforms is left out, since Spark puts
     * its own version first, and one Fourier transform differs from another only in rounding.
     */
    private static final List<Library> LIBRARIES = List.of(
            new Library(
                    "Commons-RNG",
                    "org/apache/commons/rng/",
                    "UniformRandomProvider",
                    "core/BaseProvider",
                    "sampling/ListSampler"),
            new Library(
                    "EJML",
                    "org/ejml/",
                    "data/DMatrixRMaj",
                    "dense/row/CommonOps_DDRM",
                    "dense/row/CommonOps_FDRM",
                    "dense/row/CommonOps_ZDRM",
                    "dense/row/CommonOps_CDRM",
                    "sparse/csc/CommonOps_DSCC",
                    "sparse/csc/CommonOps_FSCC",
                    "simple/SimpleMatrix"),
            new Library("Hipparchus", "org/hipparchus/", "complex/Complex"));

    private record Library(String name, String folder, List<String> classes) {
        Library(String name, String folder, String... classes) {
            this(name, folder, Stream.of(classes).map(each -> folder + each).toList());
        }
    }

    private static final Supplier<Map<String, String>> PRODUCT =
            new Lazy<>(() -> product(Fingerprints.class.getClassLoader()));

    private Fingerprints() {}

    /** The digest of each of the product's modules, and of each library that it computes with. */
    public static Map<String, String> ofProduct() {
        return PRODUCT.get();
    }

    /** The same, with the classes that a class loader has. */
    public static Map<String, String> product(ClassLoader loader) {
        List<Library> parts = new ArrayList<>();
        MODULES.forEach((name, type) -> parts.add(new Library(name, OWN + name + "/", List.of(type.getName()))));
        parts.addAll(LIBRARIES);
        Map<Path, Map<String, Long>> jars = new HashMap<>();
        Map<String, String> digests = new LinkedHashMap<>();
        for (Library part : parts) {
            Map<String, Long> files = new TreeMap<>();
            for (Path source : part.classes.stream()
                    .map(name -> origin(name, loader))
                    .distinct()
                    .toList()) {
                // One jar may hold everything, and is then read once.
                Map<String, Long> all = Files.isDirectory(source)
                        ? checksums(source, part.folder)
                        : jars.computeIfAbsent(source, jar -> checksums(jar, "org/"));
                all.keySet().stream()
                        .filter(name -> name.startsWith(part.folder) && counts(name))
                        .forEach(name -> files.put(name, all.get(name)));
            }
            digests.put(part.name, Digests.ofText(files.toString()));
        }
        return digests;
    }

    private static boolean counts(String file) {
        return !file.startsWith(OWN)
                || file.startsWith(RECORD)
                || BESIDE_TRIALS.stream().noneMatch(folder -> file.startsWith(folder, OWN.length()));
    }

    private static Path origin(String name, ClassLoader loader) {
        try {
            return ClassOrigin.of(Class.forName(name.replace('/', '.'), false, loader));
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("The library class " + name + " is missing from the class path.", e);
        }
    }

    /** The digest of a plugin: its jars', or a script's version in a run's folder. */
    public static String ofPlugin(Object plugin, Catalog catalog, ScriptVersions scripts) {
        try {
            return plugin instanceof ScriptProvider script ? scripts.of(script) : ofJar(plugin, catalog);
        } catch (ScriptException e) {
            throw new BadInputException(e + ".", e);
        }
    }

    /** The digest of a plugin's jar and of the jars given with it; nothing for a part of the product itself. */
    static String ofJar(Object plugin, Catalog catalog) {
        Class<?> type = plugin.getClass();
        if (isBuiltIn(type)) {
            return "";
        }
        Path origin = ClassOrigin.of(type);
        Set<Path> others = Stream.concat(StageKind.allIn(catalog), catalog.experiments().stream())
                .map(each -> ClassOrigin.of(each.getClass()))
                .collect(Collectors.toSet());
        Stream<Path> libraries = catalog.classPath().stream().filter(jar -> !others.contains(jar));
        return Digests.ofText(Stream.concat(Stream.of(origin), libraries)
                .distinct()
                .map(jar -> Digests.ofText(checksums(jar, "").toString()))
                .sorted()
                .collect(joining(" ")));
    }

    /** The script or the jar that an estimator, a front end or an experiment came from. */
    public static Path origin(Object plugin) {
        return plugin instanceof ScriptProvider script ? script.source().file() : ClassOrigin.of(plugin.getClass());
    }

    private static Map<String, Long> checksums(Path source, String prefix) {
        Map<String, Long> checksums = new TreeMap<>();
        try {
            if (Files.isDirectory(source)) {
                try (Stream<Path> files = Files.walk(source.resolve(prefix))) {
                    for (Path file : files.filter(Files::isRegularFile).toList()) {
                        CRC32 crc = new CRC32();
                        crc.update(Files.readAllBytes(file));
                        checksums.put(
                                source.relativize(file).toString().replace(File.separatorChar, '/'), crc.getValue());
                    }
                }
            } else {
                try (ZipFile jar = new ZipFile(source.toFile())) {
                    jar.stream()
                            .filter(entry ->
                                    !entry.isDirectory() && entry.getName().startsWith(prefix))
                            .forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // A build's own notes, and package-info classes, come and go with how it was built.
        checksums
                .keySet()
                .removeIf(name -> name.startsWith("META-INF/maven/")
                        || name.equals("META-INF/MANIFEST.MF")
                        || name.endsWith("package-info.class"));
        return checksums;
    }

    static boolean isBuiltIn(Class<?> type) {
        return MODULES.entrySet().stream()
                .anyMatch(module -> type.getName().startsWith("org.rydchirp." + module.getKey() + ".")
                        && ClassOrigin.of(type).equals(ClassOrigin.of(module.getValue())));
    }
}
