package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.Texts.read;

import java.util.List;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.junit.jupiter.api.Test;

class JavaValuesTest {
    enum Dose {
        SMALL,
        MIDDLING,
        LARGE
    }

    record Patient(int id, Dose dose, Boolean cured) {}

    record Cell(String dose, double count) {}

    @Test
    void arraysGiveTheFilesTable() {
        assertThat(Tables.fromArray(List.of("a", "b"), new int[][] {{1, 10}, {0, 2}, {9, 2}}, DEFAULTS.missing("9")))
                .isEqualTo(read("a,b~1,10~0,2~,2"));
        assertThat(Tables.fromArray(
                        List.of("a", "b", "count"),
                        new Object[][] {{"yes", 1.0, 2}, {"no", Double.NaN, 1.125}, {null, 2, 3L}},
                        DEFAULTS))
                .isEqualTo(read("a,b,count~yes,1,2~no,,1.125~,2,3"));
    }

    @Test
    void theMissingConstantGetsAWarningWhoseAdviceWorks() {
        List<String> names = List.of("a", "b");
        int[][] items = {{0, 1}, {1, 0}, {Table.MISSING, 1}, {1, 1}};
        Table table = Tables.fromArray(names, items, DEFAULTS);
        assertThat(table).isEqualTo(read("a,b~0,1~1,0~-1,1~1,1"));
        assertThat(table.messages()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo("possible-missing-code");
            assertThat(warning.text()).contains("in 'a' was", "`missing = -1`");
        });
        Object[][] boxed = {{0, 1}, {1, 0}, {Table.MISSING, 1}, {1, 1}};
        assertThat(Tables.fromArray(names, boxed, DEFAULTS).messages()).isEqualTo(table.messages());

        Table advised = Tables.fromArray(names, items, DEFAULTS.missing("-1"));
        assertThat(advised).isEqualTo(read("a,b~0,1~1,0~,1~1,1"));
        assertThat(advised.messages()).isEmpty();
        assertThat(Tables.fromArray(names, items, DEFAULTS.levels("a", "-1", "0", "1"))
                        .messages())
                .isEmpty();
    }

    @Test
    void thatWarningIsNotGivenTwiceOrForOtherScales() {
        List<String> name = List.of("a");
        assertThat(Tables.fromArray(name, new int[][] {{-1}, {0}, {1}, {2}, {3}, {3}}, DEFAULTS)
                        .messages())
                .hasSize(1);
        assertThat(Tables.fromArray(name, new int[][] {{-2}, {-1}, {0}, {1}, {2}, {2}}, DEFAULTS)
                        .messages())
                .isEmpty();
        assertThat(Tables.fromArray(name, new int[][] {{-1}, {1}, {1}}, DEFAULTS)
                        .messages())
                .isEmpty();
        assertThat(Tables.fromArray(name, new Object[][] {{"-1"}, {"0"}, {"1"}, {"1"}}, DEFAULTS)
                        .messages())
                .isEmpty();
    }

    @Test
    void recordsGiveTheFilesTableWithEnumsInTheirDeclaredOrder() {
        List<Patient> patients = List.of(
                new Patient(1, Dose.LARGE, true), new Patient(2, Dose.SMALL, false), new Patient(3, Dose.SMALL, null));
        assertThat(Tables.fromRecords(patients, DEFAULTS.exclude("id")))
                .isEqualTo(read(
                        "dose,cured~LARGE,true~SMALL,false~SMALL,",
                        DEFAULTS.levels("dose", "SMALL", "MIDDLING", "LARGE")));
        assertThat(Tables.fromRecords(List.of(new Cell("high", 2), new Cell("low", 5)), DEFAULTS))
                .isEqualTo(read("dose,count~low,5~high,2"));
    }

    @Test
    void misshapenValuesAreRefused() {
        assertThatThrownBy(() -> Tables.fromArray(List.of("a", "b"), new int[][] {{1, 0}, {1}}, DEFAULTS))
                .hasMessageContaining("Line 2 has 1 cells");
        assertThatThrownBy(() -> Tables.fromCrossTab(
                        Variable.coded("a", 2), Variable.coded("b", 2), new int[][] {{1, 2, 3}, {4}}))
                .hasMessageContaining("not 2 rows of 2");
        assertThatThrownBy(() -> Tables.fromRecords(List.of(), DEFAULTS)).hasMessageContaining("no records");
        assertThatThrownBy(() ->
                        Tables.fromRecords(List.of(new Cell("low", 1), new Patient(1, Dose.LARGE, true)), DEFAULTS))
                .hasMessageContaining("one class");
    }

    @Test
    void anEnumConstantThatIsMissingInOneVariableIsNoLevelOfIt() {
        enum Pain {
            LOW,
            HIGH,
            UNSURE
        }
        record Visit(Pain before, Pain after) {}
        Table table = Tables.fromRecords(
                List.of(new Visit(Pain.UNSURE, Pain.LOW), new Visit(Pain.LOW, Pain.UNSURE)),
                ReadOptions.defaults().missingIn("bef*", "UNSURE"));
        assertThat(Texts.levels(table, 0)).containsExactly("LOW", "HIGH");
        assertThat(Texts.levels(table, 1)).containsExactly("LOW", "HIGH", "UNSURE");
    }
}
