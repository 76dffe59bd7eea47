package org.chibar.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.HypothesisLanguage;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Parameterization;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.plugin.Provider;
import org.chibar.core.table.Table;
import org.chibar.io.ReadOptions;
import org.chibar.io.Tables;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class BundledProvidersTest {
    private static final Plugins PLUGINS = Plugins.load();

    @TestFactory
    Stream<DynamicTest> parameterizations() {
        return PLUGINS.all(Parameterization.class).stream()
                .flatMap(provider -> Contracts.tests(new ParameterizationContract(provider) {}));
    }

    @TestFactory
    Stream<DynamicTest> solvers() {
        return PLUGINS.all(ConstraintSolver.class).stream()
                .flatMap(provider -> Contracts.tests(new ConstraintSolverContract(provider) {}));
    }

    @Tag("slow")
    @TestFactory
    Stream<DynamicTest> nullDistributions() {
        return PLUGINS.all(NullDistribution.class).stream()
                .flatMap(provider -> Contracts.tests(new NullDistributionContract(provider) {
                    @Override
                    protected String model() {
                        return Set.of("exact", "monte-carlo").contains(provider.id()) ? "fixed-margins" : super.model();
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> directTests() {
        return PLUGINS.all(DirectTest.class).stream()
                .flatMap(provider -> Contracts.tests(new DirectTestContract(provider) {
                    @Override
                    protected List<Hypothesis> hypotheses() {
                        // The named order says which way the trend goes, which the trend test by Rao and Scott needs.
                        return provider.id().equals("rao-scott-trend")
                                ? List.of(PLUGINS.order("tp2"))
                                : super.hypotheses();
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> models() {
        return PLUGINS.all(Model.class).stream()
                .flatMap(provider -> Contracts.tests(new ModelContract(provider) {
                    @Override
                    protected Options options() {
                        return Options.none().with("classes", 2).with("starts", 4);
                    }
                }));
    }

    @Tag("slow")
    @TestFactory
    Stream<DynamicTest> analyses() {
        return PLUGINS.all(AnalysisProvider.class).stream()
                .flatMap(provider -> Contracts.tests(new AnalysisProviderContract(provider) {
                    @Override
                    protected Options options() {
                        return Options.none()
                                .with("estimate", "a=1")
                                .with("covariance", 1)
                                .with("constraint", "a >= 0")
                                .with("n", 30)
                                .with("simulations", 3)
                                .with("draws", 10)
                                .with("saved", "plugins-latentclass/src/test/data/model-1.json");
                    }

                    @Override
                    protected Hypothesis hypothesis() {
                        return provider.id().equals("doses") ? PLUGINS.order("rising") : super.hypothesis();
                    }

                    @Override
                    protected List<Table> tables() {
                        return switch (provider.id()) {
                            case "classify" -> List.of(answers());
                            // Its integrals take seconds for each of the others.
                            case "compare" -> super.tables().subList(1, 2);
                            default -> super.tables();
                        };
                    }
                }));
    }

    /** What the saved model asks for. */
    private static Table answers() {
        return Tables.read(
                Path.of("examples/symptoms.csv"),
                ReadOptions.defaults().vars("q1:q6").by("sex").covariates("age", "site"));
    }

    @TestFactory
    Stream<DynamicTest> languages() {
        return PLUGINS.all(HypothesisLanguage.class).stream()
                .flatMap(provider -> Contracts.tests(new HypothesisLanguageContract(provider, "lor(x1, x2) >= 0") {}));
    }

    @Test
    void aMissingProviderNamesItsArtifact() {
        assertThat(PLUGINS.problems()).isEmpty();
        assertThat(PLUGINS.all(Provider.class)).hasSizeGreaterThan(30).allSatisfy(provider -> {
            String artifact = "chibar-"
                    + provider.getClass()
                            .getPackageName()
                            .replaceAll("org.chibar.(plugins.\\w+|\\w+).*", "$1")
                            .replace('.', '-');
            assertThatThrownBy(() -> Plugins.of().get(Provider.class, provider.id()))
                    .hasMessageContaining(artifact);
            if (provider instanceof Parameterization parameterization) {
                parameterization
                        .orders(Options.none())
                        .forEach(order -> assertThatThrownBy(() -> Plugins.of().order(order.name()))
                                .hasMessageContaining(artifact));
            }
        });
    }
}
