package org.chibar.core.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final Layout LAYOUT = Layout.of(Variable.coded("a", 2), Variable.coded("b", 3));

    @Test
    void patternsAreSummedWithTheLastVariableFastest() {
        Table table = Table.builder(LAYOUT)
                .add(new int[] {1, 0}, 2)
                .add(new int[] {0, 2}, 1)
                .add(new int[] {1, 0}, 3)
                .build();
        assertThat(table.cellCounts()).containsExactly(0, 0, 1, 5, 0, 0);
        assertThat(table).isEqualTo(Table.of(LAYOUT, 0, 0, 1, 5, 0, 0));
        assertThat(table.withoutEmptyCategories().cellCounts()).containsExactly(0, 1, 5, 0);
    }

    @Test
    void incompleteCasesAreKeptUntilDropped() {
        Table table = Table.builder(LAYOUT)
                .add(new int[] {1, Table.MISSING}, 2)
                .add(new int[] {0, 2}, 1)
                .build();
        assertThat(table.margin(0)).containsExactly(1, 2);
        assertThatThrownBy(table::cellCounts).isInstanceOf(InputException.class);
        assertThat(table.completeCases().notes()).containsExactly("Left out 2 of 3 cases for missing values.");
    }

    @Test
    void weightsStayWeightsInEveryTableThatIsDerived() {
        Table.Builder cases = Table.builder(LAYOUT).add(new int[] {0, 0}, 20).add(new int[] {1, Table.MISSING}, 30);
        assertThat(cases.build().isWeighted()).isFalse();
        Table weighted = cases.weighted().build();
        assertThat(weighted.completeCases().withoutEmptyCategories().isWeighted())
                .isTrue();
        assertThat(Table.of(LAYOUT, 1.5, 0, 0, 0, 0, 0).isWeighted()).isTrue();
    }

    @Test
    void aThousandItemsAreHeldButNotLaidOut() {
        Layout wide = Layout.of(IntStream.range(0, 1000)
                .mapToObj(i -> Variable.coded("x" + i, 2))
                .toList());
        Table table = Table.builder(wide).add(new int[1000], 1).build();
        assertThat(table.patternCount()).isEqualTo(1);
        assertThatThrownBy(table::cellCounts).hasMessageContaining("too large for memory");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY, 0, 1e300})
    void refusesImpossibleCounts(double count) {
        assertThatThrownBy(() -> Table.of(LAYOUT, count, 0, 0, 0, 0, 0)).isInstanceOf(InputException.class);
    }
}
