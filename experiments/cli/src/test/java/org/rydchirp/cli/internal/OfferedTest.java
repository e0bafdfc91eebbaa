package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rydchirp.experiments.Catalog;
import picocli.CommandLine;

/** Holds the promise that what a release offers stays: its types and members, commands and flags, ids and options. */
class OfferedTest {
    @Test
    void nothingIsTakenAwayAndNothingIsAddedUnseen() throws IOException, URISyntaxException {
        List<String> offered = Stream.of(javaApi(), commands(new Main().parser()), installed())
                .flatMap(lines -> lines)
                .toList();
        Path current = Files.write(Path.of("target", "offered.txt"), offered);
        List<String> promised = Files.readAllLines(
                Path.of(getClass().getResource("/offered.txt").toURI()));
        assertThat(promised.stream().filter(line -> !offered.contains(line)))
                .as("What was promised and is gone; put it back")
                .isEmpty();
        assertThat(offered.stream().filter(line -> !promised.contains(line)))
                .as(
                        "What is newly offered; hide it or, to keep it for good, copy %s to src/test/resources",
                        current.toAbsolutePath())
                .isEmpty();
    }

    private static Stream<String> javaApi() {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.rydchirp").stream()
                        .filter(type -> !type.getPackageName().contains(".internal"))
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(OfferedTest::isVisible)
                        .sorted(Comparator.comparing(Class::getName))
                        .flatMap(OfferedTest::describe);
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static Stream<String> describe(Class<?> type) {
        Stream<String> parents = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .map(parent -> "extends " + parent.getTypeName());
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .filter(member ->
                        !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
                .map(member -> member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString())
                .map(text -> text.replace(type.getName() + ".", ""));
        return Stream.concat(
                Stream.of(Modifier.toString(type.getModifiers()) + " " + type.getName()),
                Stream.concat(parents, members)
                        .map(text -> "    " + type.getSimpleName() + ": "
                                + text.replaceAll("\\b(java|org\\.rydchirp)\\.([a-z]+\\.)*(?=[A-Z])", ""))
                        .sorted());
    }

    private static Stream<String> commands(CommandLine command) {
        String name = command.getCommandSpec().qualifiedName();
        Stream<String> flags = command.getCommandSpec().options().stream()
                .filter(option -> !option.inherited() && !option.usageHelp() && !option.versionHelp())
                .map(option -> name + " " + option.longestName())
                .sorted();
        return Stream.of(
                        Stream.of(name),
                        flags,
                        command.getSubcommands().values().stream().flatMap(OfferedTest::commands))
                .flatMap(lines -> lines);
    }

    private static Stream<String> installed() {
        Catalog catalog = Catalog.installed();
        return Stream.concat(
                catalog.estimators().stream()
                        .flatMap(estimator -> estimator.options().stream()
                                .map(option -> "estimator " + estimator.id() + ", option " + option.name())),
                catalog.experiments().stream().map(experiment -> "experiment " + experiment.name()));
    }
}
