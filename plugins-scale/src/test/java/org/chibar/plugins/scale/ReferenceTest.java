package org.chibar.plugins.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.chibar.io.ReadOptions;
import org.chibar.io.ResultReport;
import org.junit.jupiter.api.Test;

/** The values are those of the R package mokken 3.1.2. */
class ReferenceTest {
    private static final ReadOptions DS14 = ReadOptions.defaults().exclude("Male", "Age");
    private static final List<String> NA = List.of("Na2", "Na4", "Na5", "Na7", "Na9", "Na12", "Na13");
    private static final List<String> SI = List.of("Si1*", "Si3*", "Si6", "Si8", "Si10", "Si11", "Si14");

    private static double[] each(Scalability h, ToDoubleFunction<Coefficient> figure) {
        return h.items().stream().map(h::h).mapToDouble(figure).toArray();
    }

    @Test
    void communality() {
        Scale scale = Scale.of(Data.named("acl-communality", ReadOptions.defaults()));
        Scalability h = scale.scalability();
        List<String> items = h.items();

        assertThat(h.h().value()).isCloseTo(0.2635151, within(5e-8));
        assertThat(h.h().standardError()).isCloseTo(0.0201477, within(5e-8));
        assertThat(each(h, Coefficient::value))
                .containsExactly(
                        new double[] {0.3039, 0.2651, 0.2360, 0.3191, 0.1160, 0.2880, 0.2455, 0.3085, 0.2994, 0.2522},
                        within(5e-5));
        assertThat(each(h, Coefficient::standardError))
                .containsExactly(
                        new double[] {0.0295, 0.0340, 0.0341, 0.0278, 0.0328, 0.0279, 0.0297, 0.0318, 0.0316, 0.0357},
                        within(5e-5));
        assertThat(h.h(items.get(0), items.get(1)).orElseThrow().value()).isCloseTo(0.5283, within(5e-5));
        assertThat(scale.cronbachAlpha()).hasValueCloseTo(0.7465871, within(5e-8));
        assertThat(scale.lambda2()).hasValueCloseTo(0.7568063, within(5e-8));
        assertThat(scale.molenaarSijtsma()).hasValueCloseTo(0.7577465, within(5e-8));
        assertThat(scale.selection(0.3).stream()
                        .map(names -> names.stream()
                                .map(name -> items.indexOf(name) + 1)
                                .toList()))
                .containsExactly(List.of(1, 2, 4, 9), List.of(6, 7, 8, 10));
        assertThat(scale.monotonicity.curves().stream().map(curve -> curve.violations))
                .containsExactly(0, 0, 0, 0, 1, 0, 0, 0, 0, 0);
        assertThat(scale.monotonicity(items.get(4)).largestViolation()).isCloseTo(0.07, within(0.005));
        assertThat(scale.monotonicity(items.get(4)).pValue().orElseThrow()).isGreaterThan(0.05);
        assertThat(scale.verdict()).isEqualTo(Scale.Verdict.TOO_WEAK);
    }

    @Test
    void ds14HasTwoSubscalesThatTheDefaultBoundMerges() {
        Scale scale = Scale.of(Data.named("ds14", DS14.reverse("Si1*", "Si3*")).completeCases());

        assertThat(scale.scalability().h().value()).isCloseTo(0.3605211, within(5e-8));
        assertThat(scale.scalability().h().standardError()).isCloseTo(0.0180431, within(5e-8));
        assertThat(scale.selection(0.3))
                .singleElement()
                .satisfies(items -> assertThat(items).hasSize(13).doesNotContain("Si3*"));
        assertThat(scale.selection(0.45))
                .containsExactly(
                        NA, SI.stream().filter(item -> !item.equals("Si3*")).toList());
        assertThat(scale.groups().stream().map(Subscale::items)).containsExactlyInAnyOrder(NA, SI);
        assertThat(scale.verdict()).isEqualTo(Scale.Verdict.CONTRADICTED);
        assertThat(scale.reversed()).isEmpty();
    }

    @Test
    void ds14IsSeparatedAsItComesWithBlanksAndReversedItems() {
        Scale scale = Scale.of(Data.named("ds14", DS14));

        assertThat(scale.reversed()).containsExactly("Si1*", "Si3*");
        assertThat(scale.groups().stream().map(Subscale::items)).containsExactlyInAnyOrder(NA, SI);
        assertThat(ResultReport.of(scale).text()).contains("descriptive", "reverse = Si1*, Si3*");
    }

    @Test
    void transitiveReasoning() {
        Scalability h =
                Scalability.of(Data.named("transreas", ReadOptions.defaults().exclude("Groep")));

        assertThat(h.h().value()).isCloseTo(0.0905140, within(5e-8));
        assertThat(each(h, Coefficient::value))
                .containsExactly(
                        new double[] {
                            0.171, -0.135, 0.138, -0.025, 0.048, 0.092, 0.081, 0.178, 0.188, 0.206, 0.282, 0.396
                        },
                        within(5e-4));
    }
}
