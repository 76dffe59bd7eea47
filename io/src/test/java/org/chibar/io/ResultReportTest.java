package org.chibar.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.chibar.core.report.CaseScores;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Figure;
import org.chibar.core.report.Result;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ResultReportTest {
    private static final String HOSTILE = "=<b>\"x\"</b>";

    private static Document.Builder document() {
        return Document.titled("Title");
    }

    private static String csv(Result result, String table, Rows rows) throws IOException {
        StringWriter out = new StringWriter();
        ResultReport.of(result).writeCsv(table, rows, out);
        return out.toString();
    }

    @Test
    void aTableIsInEveryFormat() throws IOException {
        Document document = document()
                .value("scale.H.value", 0.5)
                .table(DataTable.of("scale.itemRows", List.of(1.0, Double.NaN, Double.NEGATIVE_INFINITY))
                        .text("name", "item", x -> HOSTILE)
                        .number("H.value", "H", x -> x)
                        .ranked()
                        .build())
                .build();
        ResultReport report = ResultReport.of(document).withTop(2);

        assertThat(report.json().replaceAll("\\s", ""))
                .contains("\"scale\":{\"H\":{\"value\":0.5},\"itemRows\":[{", "\"H\":{\"value\":null}}]")
                .doesNotContain("Infinity");
        assertThat(report.text()).contains("1.0000", "undefined", "and 1 more (`top = N`");
        assertThat(report.html()).contains("&#60;b&#62;").doesNotContain("<b>");
        assertThat(csv(document, "item-rows", null).lines())
                .hasSize(4)
                .startsWith("name,H.value")
                .allMatch(line -> !line.startsWith("="))
                .anyMatch(line -> line.endsWith(",-Inf"));
        assertThatThrownBy(() -> csv(document, "rows", null)).hasMessageContaining("scale.itemRows");
    }

    @ParameterizedTest
    @EnumSource(Figure.Kind.class)
    void aFigureOfAnyValuesIsDrawnWithoutNaN(Figure.Kind kind) throws IOException {
        double[][] awkward = {
            {-2, 3},
            {0, 0},
            {7, 7},
            {Double.NaN, Double.NaN},
            {Double.NEGATIVE_INFINITY, 1},
            {1e-320, 2e-320},
            {-1.7e308, 1.7e308},
            {1e15, 1e15 + 1},
            {1.7e308, 1.7e308}
        };
        for (double[] values : awkward) {
            Document document = document()
                    .figure(Figure.of(kind, "f", "Caption", List.of(HOSTILE, "b"))
                            .withSeries(HOSTILE, values)
                            .withPoints("other", values))
                    .build();
            ResultReport report = ResultReport.of(document);

            assertThat(report.html() + report.text() + report.json())
                    .contains("Caption")
                    .doesNotContain("NaN");
            assertThat(report.html()).doesNotContain("<b>", "Infinity");
            assertThat(csv(document, "f", null).lines()).hasSize(5);
        }
        assertThat(ResultReport.of(document()
                                .figure(Figure.of(kind, "f", "Empty", List.of()))
                                .build())
                        .html())
                .contains("Empty");
    }

    @Test
    void aWideMapKeepsItsValuesAndMarksTheNegativeOnes() {
        Figure map = Figure.of(Figure.Kind.MAP, "f", "Wide.", List.of("a"));
        for (int column = 0; column < 20; column++) {
            map = map.withSeries("s" + column, column - 1);
        }
        assertThat(ResultReport.of(Document.titled("T").figure(map).build()).html())
                .contains("title=\"\u22121.00\">\u2212</td>", "title=\"18.00\"></td>");
    }

    @Test
    void barsInTextRunFromZero() {
        assertThat(ResultReport.of(document()
                                .figure(Figure.of(Figure.Kind.BARS, "f", "", List.of("a", "b"))
                                        .withSeries("s", -1, 3))
                                .build())
                        .text())
                .contains("-1.0000  " + "#".repeat(10) + "\n", "3.0000  " + " ".repeat(10) + "#".repeat(30) + "\n");
    }

    @Test
    void casesAreScoredInTheOrderOfTheInput() throws IOException {
        Rows rows = Tables.readRows(
                new ByteArrayInputStream("a,b\n1,1\n0,\n0,0\n1,1\n".getBytes(StandardCharsets.UTF_8)),
                ReadOptions.defaults());
        Document document = document()
                .cases(new CaseScores("scores", rows.table().layout(), List.of("sum"), levels ->
                        new double[] {levels[1] == Table.MISSING ? Double.NaN : levels[0] + levels[1]}))
                .build();

        assertThat(csv(document, "scores", rows).lines())
                .containsExactly("row,line,count,answered,sum", "1,2,1,2,2", "2,3,1,1,", "3,4,1,2,0", "4,5,1,2,2");
        assertThatThrownBy(() -> csv(document, "scores", null)).hasMessageContaining("needs the input's rows");
    }

    @Test
    void noKeyCanHideAnother() {
        for (String key : List.of("a.b", "a", "a.b.c", "warnings", "provenance.seed", "no key")) {
            assertThatThrownBy(() -> document().value("a.b", 1).value(key, 2))
                    .as(key)
                    .isInstanceOf(IllegalArgumentException.class);
        }
    }
}
