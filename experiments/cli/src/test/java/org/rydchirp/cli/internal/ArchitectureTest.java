package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.ReceiverModel;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Target;

/** Holds the arrows between the modules. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.rydchirp");
    private static final String[] SCIENCE = {
        "org.rydchirp.physics..", "org.rydchirp.waveform..", "org.rydchirp.bounds..", "org.rydchirp.estimation.."
    };

    @ParameterizedTest
    @CsvSource({
        "physics,",
        "waveform,physics",
        "bounds,physics waveform",
        "estimation,physics waveform bounds",
        "captures,physics waveform",
        "experiments,physics waveform bounds estimation captures",
        "report,physics waveform estimation experiments"
    })
    void aModuleUsesOnlyThoseBelowIt(String module, String below) {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("org.rydchirp." + module + "..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.rydchirp\\.(?!("
                        + (module + " " + Objects.toString(below, module)).replace(' ', '|') + ")\\.).*")
                .check(PRODUCT);
    }

    @Test
    void theScienceModulesArePlainLibraries() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAnyPackage(SCIENCE)
                // It reads a resource of its own jar.
                .and()
                .doNotHaveSimpleName("ConstantTable")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(
                                "com.google.inject..", "ch.qos..", "java.nio.file..", "java.io..")
                        // An option may name a file, which only a plugin opens.
                        .and(DescribedPredicate.not(JavaClass.Predicates.equivalentTo(Path.class))))
                .check(PRODUCT);
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAnyPackage(SCIENCE)
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(PRODUCT);
        ArchRuleDefinition.fields()
                .that()
                .areDeclaredInClassesThat()
                .resideInAnyPackage(SCIENCE)
                .and()
                .areStatic()
                .should()
                .beFinal()
                .check(PRODUCT);
    }

    @Test
    void anEstimatorNeverSeesTheTruth() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("org.rydchirp.estimation..")
                .and()
                .resideOutsideOfPackage("..contract..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Scene.class, Target.class, Simulator.class)
                .check(PRODUCT);
    }

    @Test
    void theCoreDrawsNothingAndOnlyTheCommandLineUsesLogback() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("org.rydchirp.experiments..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.awt..", "org.knowm..")
                .check(PRODUCT);
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackage("org.rydchirp.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("ch.qos..")
                .check(PRODUCT);
    }

    @Test
    void theBuiltInExperimentsUseOnlyThePublicRoute() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAnyPackage("..internal.studies..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.rydchirp\\..*\\.internal\\.(?!studies\\.|support\\.Numbers).*")
                .check(PRODUCT);
    }

    @Test
    void noOfferedSignatureShowsAnInternalType() {
        assertThat(PRODUCT.stream()
                        .filter(type -> !type.getPackageName().contains(".internal")
                                && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                                || member.getModifiers().contains(JavaModifier.PROTECTED))
                        .filter(member -> member.getAllInvolvedRawTypes().stream()
                                .anyMatch(type -> type.getName().matches("org\\.rydchirp.*\\.internal\\..*"))))
                .isEmpty();
    }

    /**
     * The released names force one cycle: an Experiment gives a Definition, Results have one, a Definition is made by a static
     * method and refuses with a BadInputException, and a Run gives Results.
     */
    @Test
    void onlyFourPackagesLieInACycle() {
        Map<String, Set<String>> reached = new TreeMap<>();
        PRODUCT.forEach(type -> type.getDirectDependenciesFromSelf().stream()
                .map(dependency ->
                        dependency.getTargetClass().getBaseComponentType().getPackageName())
                .filter(target -> target.startsWith("org.rydchirp") && !target.equals(type.getPackageName()))
                .forEach(reached.computeIfAbsent(type.getPackageName(), name -> new HashSet<>())::add));
        reached.forEach((through, beyond) -> reached.values().stream()
                .filter(targets -> targets.contains(through))
                .forEach(targets -> targets.addAll(Set.copyOf(beyond))));
        assertThat(reached.keySet())
                .filteredOn(name -> reached.get(name).contains(name))
                .containsExactly(
                        "org.rydchirp.experiments",
                        "org.rydchirp.experiments.definition",
                        "org.rydchirp.experiments.internal.service",
                        "org.rydchirp.experiments.results");
    }

    @Test
    void noCommandUsesTheInternalsOfTheCore() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("org.rydchirp.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.rydchirp.experiments.internal..")
                .check(PRODUCT);
    }

    @Test
    void fewInternalsCrossBetweenModules() {
        assertThat(PRODUCT.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(dependency ->
                                dependency.getTargetClass().getPackageName().matches("org\\.rydchirp\\..*internal.*")
                                        && !module(dependency.getTargetClass())
                                                .equals(module(dependency.getOriginClass())))
                        .map(dependency ->
                                dependency.getTargetClass().getPackageName().substring("org.rydchirp.".length()))
                        .filter(name -> !name.startsWith("physics.internal."))
                        .distinct())
                .containsOnly(
                        "waveform.internal.numerics",
                        "waveform.internal.echoes",
                        "waveform.internal.fft",
                        "bounds.internal.fisher",
                        "estimation.internal.check",
                        "captures.internal",
                        "experiments.internal.text",
                        "experiments.internal.files");
    }

    private static String module(JavaClass type) {
        return type.getPackageName().split("\\.", -1)[2];
    }

    @Test
    void onlyOneClassMapsAReceiversNameToItsFrontEnd() {
        Function<Predicate<JavaAccess<?>>, Stream<String>> callers =
                which -> filesThat(which).map(file -> file.replace(".java", ""));
        assertThat(callers.apply(
                        access -> access.getTargetOwner().getSimpleName().equals("Keys")
                                && access.getName().equals("MODEL")))
                .as("who reads receiver.model")
                .containsOnly("Keys", "Vocabulary");
        assertThat(callers.apply(access -> access.getTargetOwner().isEquivalentTo(ReceiverModel.class)
                        || (access.getTargetOwner().isEquivalentTo(Receiver.class)
                                && access.getName().equals("model"))))
                .as("who knows the kinds of receiver")
                .containsOnly("ReceiverModel", "FrontEnds", "CellFrontEnds", "FrontEnd");
    }

    private static Stream<String> filesThat(Predicate<JavaAccess<?>> access) {
        return PRODUCT.stream()
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .filter(access)
                .map(found -> found.getSourceCodeLocation().getSourceFileName())
                .distinct();
    }

    /** All others ask the echo's structure or the noise model. */
    @Test
    void fewFilesAskASignalModelForItsFlags() {
        assertThat(filesThat(access -> access.getTargetOwner().isAssignableTo(SignalModel.class)
                        && access.getName().matches("isGainTimesTone|hasStaticGain|hasATonePerChannel|isCalibrated")))
                .contains("SignalModel.java")
                .hasSizeLessThanOrEqualTo(6);
    }

    @Test
    void oneFileCallsTheFourierTransformsOfJTransforms() {
        assertThat(filesThat(access -> access.getTargetOwner().getPackageName().equals("org.jtransforms.fft")))
                .containsExactly("Fft.java");
    }
}
