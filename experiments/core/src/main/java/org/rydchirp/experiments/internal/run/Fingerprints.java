package org.rydchirp.experiments.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import org.rydchirp.bounds.Bound;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.internal.Plugins;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.sensing.Setup;

/**
 * Digests of code, from the names and checksums of its files. They are the same whether a module is a folder, a jar of
 * its own or part of a larger one, so the command line and Spark agree.
 */
final class Fingerprints {
    /** The modules whose code decides a trial's outcome. */
    static final Map<String, Class<?>> MODULES = new TreeMap<>(Map.of(
            "physics",
            Sensor.class,
            "waveform",
            Setup.class,
            "bounds",
            Bound.class,
            "estimation",
            Estimator.class,
            "experiments",
            Experiment.class));

    private Fingerprints() {}

    static String ofModule(String name) {
        return ofFiles(Plugins.origin(requireNonNull(MODULES.get(name))), "org/rydchirp/" + name + "/");
    }

    /** The digest of a plugin's jar and of the jars given with it; nothing for a class of the product itself. */
    static String ofPlugin(Class<?> type, Catalog catalog) {
        Path origin = Plugins.origin(type);
        if (MODULES.entrySet().stream()
                .anyMatch(module -> type.getName().startsWith("org.rydchirp." + module.getKey() + ".")
                        && origin.equals(Plugins.origin(module.getValue())))) {
            return "";
        }
        Set<Path> others = Stream.of(catalog.estimators(), catalog.experiments())
                .flatMap(List::stream)
                .map(each -> Plugins.origin(each.getClass()))
                .collect(Collectors.toSet());
        Stream<Path> libraries = catalog.plugins().stream()
                .flatMap(plugin -> Plugins.classPath(plugin).stream())
                .filter(jar -> !others.contains(jar));
        return ofText(Stream.concat(Stream.of(origin), libraries)
                .distinct()
                .map(jar -> ofFiles(jar, ""))
                .sorted()
                .collect(joining(" ")));
    }

    private static String ofFiles(Path source, String prefix) {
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
        return ofText(checksums.toString());
    }

    static String ofText(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)), 0, 10);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
