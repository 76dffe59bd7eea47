package org.chibar.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceRule;
import java.util.List;
import org.chibar.core.ConvergenceException;
import org.chibar.core.Experimental;
import org.chibar.core.InputException;
import org.junit.jupiter.api.Test;

/** Checks which classes may use which, on the compiled code. */
class DependenciesTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.chibar");

    private static final String[] HOST = {"org.chibar.core..", "org.chibar.io..", "org.chibar.cli.."};

    /** A use of one package by another that closes a cycle, and the released signatures that force it. */
    private record Forced(String user, String used, String reason) {}

    private static final List<Forced> FORCED = List.of(new Forced(
            "core.result",
            "core.report",
            "FitDetails.describe returns a Document, and Document.provenance returns a Provenance"));

    private static String outerName(JavaClass type) {
        return type.getBaseComponentType()
                .getName()
                .replaceFirst("^org\\.chibar\\.", "")
                .replaceFirst("\\$.*", "");
    }

    private static boolean isParticular(JavaClass type) {
        return type.getName().contains("org.chibar")
                && ArchitectureTest.RELEASED.contains(outerName(type).replaceFirst(".*\\.", ""));
    }

    private static SliceRule noCyclesBut(List<Forced> forced) {
        SliceRule rule = slices().matching("org.chibar.(**)").should().beFreeOfCycles();
        for (Forced use : forced) {
            rule = rule.ignoreDependency(
                    resideInAnyPackage("org.chibar." + use.user), resideInAnyPackage("org.chibar." + use.used));
        }
        return rule;
    }

    @Test
    void noPackagesFormACycleUnlessAReleasedSignatureForcesIt() {
        noCyclesBut(FORCED).check(ALL);
    }

    @Test
    void theRuleSeesTheForcedCycles() {
        assertThat(noCyclesBut(List.of()).evaluate(ALL).getFailureReport().getDetails())
                .hasSameSizeAs(FORCED);
    }

    @Test
    void theReadersFlowOneWay() {
        List<String> stages =
                List.of("cell", "settings", "source", "stat", "xlsx", "category", "pattern", "layout", "describe");
        for (int k = 0; k + 1 < stages.size(); k++) {
            noClasses()
                    .that()
                    .resideInAPackage("org.chibar.io.read." + stages.get(k))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(stages.stream()
                            .skip(k + 1L)
                            .map(stage -> "org.chibar.io.read." + stage)
                            .toArray(String[]::new))
                    .check(ALL);
        }
    }

    @Test
    void theHostUsesNoProvider() {
        noClasses()
                .that()
                .resideInAnyPackage(HOST)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.chibar.plugins..",
                        "org.chibar.solvers..",
                        "org.chibar.parameterizations..",
                        "org.chibar.inference.*..")
                .check(ALL);
    }

    @Test
    void onlyFitKnowsAParticularResult() {
        assertThat(ALL.that(resideInAnyPackage(HOST)).stream()
                        .filter(type -> !isParticular(type))
                        .filter(type -> type.getDirectDependenciesFromSelf().stream()
                                .anyMatch(use -> isParticular(use.getTargetClass())))
                        .map(DependenciesTest::outerName)
                        .distinct())
                .containsExactly("core.result.Fit");
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.chibar.inference..",
                        "org.chibar.solvers..",
                        "org.chibar.parameterizations..",
                        "org.chibar.plugins.mtp2..")
                .should()
                .callMethodWhere(
                        describe("of latent classes", call -> call.getName().equals("latentClasses")))
                .check(ALL);
    }

    @Test
    void everyErrorHasACode() {
        noClasses()
                .that()
                .areNotAssignableTo(RuntimeException.class)
                .and()
                .resideOutsideOfPackage("org.chibar.cli..")
                .should()
                .callConstructorWhere(describe(
                        "of an error with no code",
                        call -> call.getTargetOwner().isEquivalentTo(InputException.class)
                                || call.getTargetOwner().isEquivalentTo(ConvergenceException.class)))
                .check(ALL);
    }

    @Test
    void theSharedNumericsPromiseNothing() {
        classes()
                .that()
                .resideInAPackage("org.chibar.core.numerics")
                .and()
                .arePublic()
                .should()
                .beAnnotatedWith(Experimental.class)
                .check(ALL);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(ALL.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.endsWith("-info")))
                .doesNotHaveDuplicates();
    }
}
