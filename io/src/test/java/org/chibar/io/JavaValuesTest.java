package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chibar.io.Texts.DEFAULTS;
import static org.chibar.io.Texts.read;

import java.util.List;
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
}
