package org.chibar.plugins.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.table.Table;
import org.chibar.io.FileLayout;
import org.chibar.io.ReadOptions;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Test;

class RealStudiesTest {
    private static final List<String> COLUMNS = List.of("school", "w", "q1", "q2", "q3", "q4", "q5", "q6");
    private static final ReadOptions DESIGN =
            ReadOptions.defaults().cluster("school").weights("w");
    private static final ReadOptions PLAIN = ReadOptions.defaults().vars("q1:q6");

    /** Pupils in schools, which differ in the trait and in how hard they find each item. */
    private static List<Object[]> pupils(int schools, int size, double spread, long seed) {
        Random random = new Random(seed);
        List<Object[]> rows = new ArrayList<>();
        for (int school = 0; school < schools; school++) {
            double[] effects = random.doubles(7)
                    .map(unused -> spread * random.nextGaussian())
                    .toArray();
            for (int n = 0; n < size; n++) {
                double trait = effects[6] + random.nextGaussian();
                rows.add(Stream.<Object>concat(
                                Stream.of(school, 1 + random.nextInt(4)),
                                IntStream.range(0, 6)
                                        .mapToObj(i -> random.nextDouble()
                                                        < 1 / (1 + Math.exp(0.6 * (i - 2) + effects[i] - 1.7 * trait))
                                                ? 1
                                                : 0))
                        .toArray());
            }
        }
        return rows;
    }

    private static Table table(List<Object[]> rows, ReadOptions options) {
        return Tables.fromArray(COLUMNS, rows.toArray(Object[][]::new), options.layout(FileLayout.CASES));
    }

    @Test
    void hIsThatOfTheCopiedCasesAndItsErrorTheJackknifes() {
        List<Object[]> rows = pupils(50, 20, 0.4, 1);
        Scalability h = Scalability.of(table(rows, DESIGN));
        List<Scalability> refits = IntStream.range(0, 50)
                .mapToObj(school -> Scalability.of(table(
                        rows.stream().filter(row -> !row[0].equals(school)).toList(), DESIGN)))
                .toList();
        List<Object[]> copies = rows.stream()
                .flatMap(row -> Collections.nCopies((Integer) row[1], row).stream())
                .toList();

        assertThat(h.h().value())
                .isCloseTo(Scalability.of(table(copies, PLAIN)).h().value(), within(1e-12));
        for (Function<Scalability, Coefficient> part : List.<Function<Scalability, Coefficient>>of(
                Scalability::h, own -> own.h("q2"), own -> own.h("q1", "q5").orElseThrow())) {
            double mean = refits.stream()
                    .map(part)
                    .mapToDouble(Coefficient::value)
                    .average()
                    .orElseThrow();
            double squares = refits.stream()
                    .map(part)
                    .mapToDouble(each -> Math.pow(each.value() - mean, 2))
                    .sum();
            assertThat(part.apply(h).standardError()).isCloseTo(Math.sqrt(49 / 50.0 * squares), withinPercentage(4));
        }
    }

    @Test
    void schoolsThatLookLikeASecondTraitAreAllowedFor() {
        List<Object[]> rows = pupils(8, 1500, 1.2, 2);
        Scale scale = Scale.of(table(rows, DESIGN));

        assertThat(Scale.of(table(rows, PLAIN)).verdict()).isEqualTo(Scale.Verdict.CONTRADICTED);
        assertThat(scale.verdict()).isNotIn(Scale.Verdict.CONTRADICTED, Scale.Verdict.UNTESTED);
        assertThat(scale.monotonicity("q1").pValue()).isPresent();
        assertThat(Data.everyFormat(scale)).contains("8 clusters").doesNotContain("NaN", "exact test");
    }

    @Test
    void aGateIsNotBlamedAndItsEffectOnHIsEstimated() {
        List<Object[]> rows = pupils(1, 4000, 0, 3);
        double asked = Scalability.of(table(rows, PLAIN)).h().value();
        rows.stream().filter(row -> row[2].equals(0) && row[3].equals(0)).forEach(row -> Arrays.fill(row, 4, 8, null));
        Scale scale = Scale.of(table(rows, PLAIN));

        assertThat(scale.verdict()).isEqualTo(Scale.Verdict.SCALE);
        assertThat(scale.reversed()).isEmpty();
        assertThat(scale.scalability().h().value()).isLessThan(asked - 0.04);
        assertThat(scale.unskippedH().orElseThrow()).isCloseTo(asked, within(0.02));
        assertThat(Data.everyFormat(scale)).contains("decided by q1, q2").doesNotContain("low H", "NaN");
    }
}
