package org.rydchirp.experiments;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.internal.files.ClassOrigin;
import org.rydchirp.experiments.internal.script.Language;
import org.rydchirp.experiments.internal.script.ScriptException;
import org.rydchirp.experiments.internal.script.ScriptProvider;
import org.rydchirp.experiments.internal.script.ScriptSource;
import org.rydchirp.experiments.internal.text.Causes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Loads services from the class path and from plugins, and turns each way in which that fails into a clear message. */
final class Plugins {
    private static final Logger LOG = LoggerFactory.getLogger(Plugins.class);

    private final Map<Path, List<Path>> entries = new LinkedHashMap<>();
    private final Set<Path> providing = new HashSet<>();
    private final Set<String> services = new TreeSet<>();
    private final Set<Path> scripts = new LinkedHashSet<>();
    private final ClassLoader loader;

    Plugins(List<Path> plugins, ClassLoader parent) {
        for (Path plugin : plugins) {
            if (Language.of(plugin).isPresent()) {
                scripts.add(plugin.toAbsolutePath().normalize());
            } else {
                entries.put(plugin, classPath(plugin));
            }
        }
        loader = classPath().isEmpty() ? parent : new URLClassLoader(urls(classPath()), parent);
    }

    /** The jars and folders of classes that all plugins come to. */
    List<Path> classPath() {
        return entries.values().stream().flatMap(List::stream).distinct().toList();
    }

    /** The jars, or the folder of classes, that one plugin path stands for. */
    private static List<Path> classPath(Path plugin) {
        try {
            Path real = plugin.toRealPath();
            if (!Files.isDirectory(real)) {
                new JarFile(real.toFile()).close();
                return List.of(real);
            }
            if (Files.isDirectory(real.resolve("META-INF/services"))) {
                return List.of(real);
            }
            try (Stream<Path> files = Files.list(real)) {
                return files.filter(
                                file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                        .sorted()
                        .flatMap(jar -> classPath(jar).stream())
                        .toList();
            }
        } catch (IOException e) {
            throw new BadInputException(
                    "The plugin " + plugin + " cannot be read: " + Causes.of(e)
                            + ". Give a jar, a folder of jars, or a script whose name ends in .py or .m.",
                    e);
        }
    }

    private static URL[] urls(List<Path> paths) {
        URL[] urls = new URL[paths.size()];
        try {
            for (int i = 0; i < urls.length; i++) {
                urls[i] = paths.get(i).toUri().toURL();
            }
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
        return urls;
    }

    <T> List<T> all(Class<T> service) {
        services.add(service.getName());
        try {
            List<T> found = ServiceLoader.load(service, loader).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
            found.forEach(each -> providing.add(ClassOrigin.of(each.getClass())));
            return found;
        } catch (UnsupportedClassVersionError e) {
            String reason = "It was built for a newer Java than this one, "
                    + Runtime.version().feature()
                    + ". Build it with maven.compiler.release 17, or run on a newer Java. (" + e.getMessage() + ")";
            throw refusal(service, reason, e);
        } catch (ServiceConfigurationError | LinkageError e) {
            Throwable cause = e.getCause() == null || e instanceof NoClassDefFoundError ? e : e.getCause();
            String rule =
                    ". Each line of the services file must name a public class in the jar that has a public constructor without arguments.";
            boolean misnamed = cause instanceof ServiceConfigurationError || cause instanceof NoSuchMethodException;
            throw refusal(
                    service, misnamed ? e.getMessage() + rule : "Loading it failed: " + Causes.ofCode(cause) + ".", e);
        }
    }

    private BadInputException refusal(Class<?> service, String reason, Throwable cause) {
        StringJoiner broken = new StringJoiner(", ").setEmptyValue("on the class path");
        classPath().stream().filter(entry -> failsAlone(service, entry)).forEach(entry -> broken.add(entry.toString()));
        return new BadInputException("The plugin " + broken + " cannot be used. " + reason, cause);
    }

    /** ServiceLoader does not say which jar failed, so each jar's services file is tried by itself. */
    private boolean failsAlone(Class<?> service, Path entry) {
        try (URLClassLoader own = new URLClassLoader(urls(List.of(entry)), null);
                URLClassLoader single = new URLClassLoader(urls(classPath()), loader.getParent()) {
                    @Override
                    public Enumeration<URL> getResources(String name) throws IOException {
                        return own.getResources(name);
                    }
                }) {
            ServiceLoader.load(service, single).forEach(provider -> {});
            return false;
        } catch (ServiceConfigurationError | LinkageError | IOException e) {
            return true;
        }
    }

    /** The estimators of the class path, the jars and the scripts, ordered by id. */
    List<EstimatorProvider> estimators(ScriptSettings settings) {
        List<EstimatorProvider> all = new ArrayList<>(all(EstimatorProvider.class));
        scripts.forEach(file -> all.add(script(file, settings)));
        return named(all, "estimator", EstimatorProvider::id);
    }

    private static EstimatorProvider script(Path file, ScriptSettings settings) {
        Language language = Language.of(file).orElseThrow();
        String program = language == Language.PYTHON ? settings.python() : settings.octave();
        try {
            return new ScriptProvider(new ScriptSource(file, language), program, settings.timeLimit());
        } catch (IOException e) {
            throw new BadInputException("The script " + file + " cannot be read: " + Causes.of(e) + ".", e);
        } catch (ScriptException e) {
            throw new BadInputException("The script " + file + " cannot be used: " + e + ".", e);
        }
    }

    /** Some providers, ordered by their names, which must be well formed and differ. */
    <T> List<T> named(List<T> providers, String what, Function<T, String> name) {
        Map<String, T> byName = new TreeMap<>();
        for (T provider : providers) {
            String id;
            try {
                id = String.valueOf(name.apply(provider));
            } catch (RuntimeException | LinkageError e) {
                throw new BadInputException(
                        "The " + what + " " + describe(provider) + " failed to give its name: " + Causes.ofCode(e)
                                + ".",
                        e);
            }
            if (!id.matches("[a-z0-9][a-z0-9-]*")) {
                throw new BadInputException("The " + what + " " + describe(provider) + " calls itself '" + id
                        + "'. Use lower-case letters, digits and hyphens.");
            }
            T other = byName.put(id, provider);
            if (other != null) {
                throw new BadInputException("Two " + what + "s are called '" + id + "': " + describe(other) + " and "
                        + describe(provider) + ". Remove one, or rename it.");
            }
            requireOneCopy(what, id, provider.getClass());
        }
        return List.copyOf(byName.values());
    }

    /** Of two jars with the same class, Java would silently use the first. */
    private void requireOneCopy(String what, String id, Class<?> type) {
        List<String> copies = loader.resources(type.getName().replace('.', '/') + ".class")
                .map(url -> url.toString().replaceAll("^(jar:)?file:|!/.*", ""))
                .distinct()
                .toList();
        if (copies.size() > 1 && !entries.isEmpty()) {
            throw new BadInputException(
                    "The " + what + " '" + id + "' (" + type.getName() + ") is in both " + copies.get(0) + " and "
                            + copies.get(1) + ". Remove one, and do not pack rydchirp itself into a plugin.");
        }
    }

    private static String describe(Object provider) {
        return provider instanceof ScriptProvider script
                ? script.source().file().toString()
                : provider.getClass().getName() + " in " + ClassOrigin.of(provider.getClass());
    }

    void requireEachUsed() {
        entries.forEach((plugin, path) -> {
            if (path.isEmpty() && Files.exists(plugin.resolve("pom.xml"))) {
                throw new BadInputException("The plugin " + plugin
                        + " is a Maven project. Build it with 'mvn package', and give the jar in "
                        + plugin.resolve("target") + ".");
            }
            if (path.isEmpty()) {
                throw new BadInputException(
                        "The plugin " + plugin
                                + " is a folder without jars. To use a script in it, name the script itself; a folder of classes needs META-INF/services.");
            }
            List<String> unread = path.stream()
                    .flatMap(Plugins::servicesOf)
                    .filter(name -> name.startsWith("org.rydchirp.") && !services.contains(name))
                    .toList();
            String cure = " A services file must be called one of " + String.join(", ", services)
                    + ". Any other stage is added by an experiment's module.";
            if (path.stream().noneMatch(providing::contains)) {
                throw new BadInputException("The plugin " + plugin + " provides nothing. "
                        + (unread.isEmpty()
                                ? "Its jar needs a file in META-INF/services that names your class."
                                : "rydchirp does not read its META-INF/services/" + unread.get(0) + ".")
                        + cure);
            }
            unread.forEach(name -> LOG.warn("META-INF/services/{} of {} is not read.{}", name, plugin, cure));
            path.stream()
                    .filter(jar -> !providing.contains(jar))
                    .forEach(
                            jar -> LOG.warn("{} provides no service of rydchirp, and is used only as a library.", jar));
        });
    }

    /** The names of the services files in a jar or a folder of classes. */
    private static Stream<String> servicesOf(Path entry) {
        String folder = "META-INF/services/";
        if (Files.isDirectory(entry)) {
            return Stream.ofNullable(entry.resolve(folder).toFile().list()).flatMap(Stream::of);
        }
        try (JarFile jar = new JarFile(entry.toFile())) {
            List<String> names = jar.stream().map(JarEntry::getName).toList();
            return names.stream().filter(name -> name.startsWith(folder)).map(name -> name.substring(folder.length()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
