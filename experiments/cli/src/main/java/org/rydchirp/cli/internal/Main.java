package org.rydchirp.cli.internal;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.captures.CaptureException;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.tasks.Invocation;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point, and the flags that every command has. */
@Command(
        name = "rydchirp",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        usageHelpWidth = 100,
        sortOptions = false,
        description = "Radar sensing with Rydberg-atom receivers and multi-chirp AFDM.",
        footerHeading = "%nExample:%n",
        footer = "  rydchirp run paper")
public final class Main {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    /** A command with many flags is a class. One with few is a method, whose parameters are its flags. */
    private static final List<AnnotatedElement> COMMANDS = List.of(
            RunCommand.class,
            SimulateCommand.class,
            EstimateCommand.class,
            method(CaptureCommands.class, "score"),
            method(StudyCommands.class, "bound"),
            method(StudyCommands.class, "design"),
            OptimiseCommand.class,
            method(CaptureCommands.class, "inspect"),
            AtomCommands.class,
            method(PluginCommands.class, "list"),
            method(PluginCommands.class, "check"),
            method(PluginCommands.class, "start"),
            method(FolderCommands.class, "merge"),
            method(FolderCommands.class, "replay"),
            method(FolderCommands.class, "report"),
            method(PluginCommands.class, "schema"),
            method(PluginCommands.class, "completion"));

    @Option(
            names = "--plugins",
            paramLabel = "JAR|DIR|SCRIPT",
            scope = ScopeType.INHERIT,
            description =
                    "Load estimators, receivers and experiments from a jar or a folder, or an estimator from a .py or .m file. Repeatable.")
    void addPlugins(List<Path> given) {
        plugins.addAll(given);
    }

    @Option(
            names = "--python",
            paramLabel = "PATH",
            scope = ScopeType.INHERIT,
            description = "The Python, or the virtual environment, for .py plugins (default: python3).")
    String python = "";

    @Option(
            names = "--octave",
            paramLabel = "PATH",
            scope = ScopeType.INHERIT,
            description = "The Octave for .m plugins (default: octave-cli).")
    String octave = "";

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            scope = ScopeType.INHERIT,
            description = "How long a script may take for one measurement (default: 60s).")
    String timeLimit = "";

    @Option(names = "--verbose", scope = ScopeType.INHERIT, description = "Show stack traces and debugging logs.")
    boolean verbose;

    private final Set<Path> plugins = new LinkedHashSet<>();

    @Nullable
    Catalog catalog;

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"rydchirp " + Invocation.version()};
        }
    }

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        // Guice's generated classes need sun.misc.Unsafe, which newer JVMs warn of; reflection does as well here.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        Interrupts.install(Thread.currentThread());
        Heartbeat.start();
        System.exit(execute(args));
    }

    /** Runs a command, and returns its exit status. */
    static int execute(String... given) {
        // "help run" is another way to write "run --help".
        String[] args = given.length > 0 && given[0].equals("help")
                ? Stream.concat(Arrays.stream(given).skip(1), Stream.of("--help"))
                        .toArray(String[]::new)
                : given;
        Main main = new Main();
        return main.parser(args)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler(Main::misuse)
                .setExecutionStrategy(main::run)
                .execute(args);
    }

    /** Picocli takes a while to read a command's flags, so only the command that is named gets read, if one is. */
    CommandLine parser(String... args) {
        List<AnnotatedElement> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine parser = new CommandLine(this);
        (named.isEmpty() ? COMMANDS : named).forEach(parser::addSubcommand);
        CommandLine atom = parser.getSubcommands().get("atom");
        if (atom != null) {
            AtomCommands.NAMES.forEach(name -> atom.addSubcommand(method(AtomCommands.class, name)));
        }
        return parser;
    }

    private static Method method(Class<?> commands, String name) {
        return CommandLine.getCommandMethods(commands, name).get(0);
    }

    private static int misuse(CommandLine.ParameterException e, String[] args) {
        Console.error(String.valueOf(e.getMessage()));
        CommandLine.UnmatchedArgumentException.printSuggestions(
                e, e.getCommandLine().getErr());
        System.err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private int run(CommandLine.ParseResult parsed) {
        if (CommandLine.printHelpIfRequested(parsed)) {
            return 0;
        }
        CommandLine last =
                parsed.asCommandLineList().get(parsed.asCommandLineList().size() - 1);
        if (!last.getSubcommands().isEmpty()) {
            last.usage(System.err);
            return BAD_INPUT;
        }
        Logging.setVerbose(verbose);
        try {
            catalog = Catalog.including(List.copyOf(plugins), Invocation.scripts(python, octave, timeLimit));
            int status = call(parsed);
            return System.out.checkError()
                    ? fail("Standard output could not be written.", new IOException(), FAILED)
                    : status;
        } catch (BadInputException | CaptureException | UnsupportedSetupException e) {
            return fail(String.valueOf(e.getMessage()), e, BAD_INPUT);
        } catch (IllegalArgumentException e) {
            // The libraries refuse bad values in this way; from anywhere else it is a fault in that code.
            boolean refusal = e.getStackTrace().length > 0
                    && e.getStackTrace()[0]
                            .getClassName()
                            .matches("org\\.rydchirp\\.(physics|waveform|captures|experiments)\\..*");
            return refusal ? fail(String.valueOf(e.getMessage()), e, BAD_INPUT) : fault(e);
        } catch (CancellationException e) {
            return fail(
                    "The work was stopped. Give the same command to go on; finished trials and tables are kept.",
                    e,
                    FAILED);
        } catch (OutOfMemoryError e) {
            String cure = "Raise it with -Xmx (JAVA_OPTS for the launcher), or use fewer --threads or a smaller setup.";
            long heap = Runtime.getRuntime().maxMemory() >> 20;
            return fail("This needs more than the Java heap of " + heap + " MB. " + cure, e, BAD_INPUT);
        } catch (IOException e) {
            String file = e instanceof FileSystemException failure ? " " + failure.getFile() : "";
            return fail(
                    "Cannot write" + file + ": " + Invocation.cause(e) + ".", e, file.isEmpty() ? FAILED : BAD_INPUT);
        } catch (UncheckedIOException | IllegalStateException e) {
            return fail(String.valueOf(e.getMessage()), e, FAILED);
        } catch (Throwable e) {
            return fault(e);
        }
    }

    /** Throws what the command threw, without picocli's wrapper. */
    private static int call(CommandLine.ParseResult parsed) throws Throwable {
        try {
            return new CommandLine.RunLast().execute(parsed);
        } catch (CommandLine.ExecutionException e) {
            throw requireNonNullElse(e.getCause(), e);
        }
    }

    private int fault(Throwable fault) {
        return fail(Invocation.cause(fault) + (verbose ? "" : ". --verbose shows the stack trace."), fault, FAILED);
    }

    private int fail(String message, Throwable cause, int status) {
        Console.error(message);
        if (verbose) {
            cause.printStackTrace(System.err);
        }
        return status;
    }
}
