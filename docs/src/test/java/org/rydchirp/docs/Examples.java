package org.rydchirp.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Builds the examples as projects of their own, against the artifacts of this build and without installing those. */
final class Examples {
    /** A stand-in for a checkout, in which the examples are built. */
    static final Path PLACE = Shell.ROOT.resolve("docs/target/place");

    private static final Path REPOSITORY = Shell.ROOT.resolve("docs/target/repository");
    private static final Map<String, String> MODULES = Map.of(
            "parent",
            ".",
            "bom",
            "bom",
            "physics-core",
            "physics-core",
            "waveform",
            "waveform",
            "bounds",
            "bounds",
            "estimation",
            "estimation",
            "experiments",
            "experiments/core",
            "captures",
            "experiments/captures");
    private static final Set<String> BUILT = new HashSet<>();

    private Examples() {}

    /** The folder of an example, built. */
    static synchronized Path built(String name) throws IOException, InterruptedException {
        if (BUILT.isEmpty()) {
            Shell.run(Shell.ROOT, "rm", "-rf", PLACE, REPOSITORY).succeeded();
            Files.createDirectories(PLACE.resolve("docs"));
            Shell.run(Shell.ROOT, "cp", "-R", "docs/examples", PLACE.resolve("docs"))
                    .succeeded();
            makeRepository();
        }
        Path folder = PLACE.resolve("docs/examples").resolve(name);
        if (BUILT.add(name)) {
            maven(folder, "package");
        }
        return folder;
    }

    static String maven(Path folder, String goal) throws IOException, InterruptedException {
        return Shell.start(
                        folder,
                        Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1"),
                        List.of(
                                System.getProperty("rydchirp.maven"),
                                "-B",
                                "-q",
                                "-Dmaven.repo.local=" + REPOSITORY,
                                goal))
                .finish()
                .succeeded()
                .out();
    }

    /** Links to all of the user's repository but its rydchirp, which is replaced by this build's. */
    private static void makeRepository() throws IOException {
        Path own = Path.of(System.getProperty("rydchirp.repository"));
        Files.createDirectories(REPOSITORY.resolve("org/rydchirp"));
        for (Path entry : Stream.concat(Shell.list(own).stream(), Shell.list(own.resolve("org")).stream())
                .toList()) {
            Path link = REPOSITORY.resolve(own.relativize(entry));
            if (!Files.exists(link)) {
                Files.createSymbolicLink(link, entry);
            }
        }
        String version = System.getProperty("rydchirp.version");
        for (Map.Entry<String, String> module : MODULES.entrySet()) {
            String name = "rydchirp-" + module.getKey();
            Path source = Shell.ROOT.resolve(module.getValue());
            Path target = Files.createDirectories(REPOSITORY.resolve("org/rydchirp/" + name + "/" + version));
            Files.copy(source.resolve("pom.xml"), target.resolve(name + "-" + version + ".pom"));
            String jar = name + "-" + version + ".jar";
            if (Files.exists(source.resolve("target/" + jar))) {
                Files.copy(source.resolve("target/" + jar), target.resolve(jar));
            }
        }
    }
}
