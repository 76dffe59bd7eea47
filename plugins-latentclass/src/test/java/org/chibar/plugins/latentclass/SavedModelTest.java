package org.chibar.plugins.latentclass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.report.CaseScores;
import org.chibar.core.report.Result;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Records;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.io.ReadOptions;
import org.chibar.io.ResultReport;
import org.chibar.io.Rows;
import org.chibar.io.Tables;
import org.junit.jupiter.api.Test;

class SavedModelTest {
    /** Written by the first release that could. It must never change. */
    private static final Path VERSION_1 = Path.of("plugins-latentclass/src/test/data/model-1.json");

    private static final Map<String, Object> CASE =
            Map.of("q1", 3, "q2", 3, "q3", 2, "q4", 2, "q5", 3, "q6", 3, "age", 69.5, "site", "north", "sex", "f");

    @Test
    void version1OpensWholeAndScoresAsItDid() throws IOException {
        SavedModel model = SavedModel.read(VERSION_1);

        assertThat(model.posterior(CASE))
                .containsExactly(
                        new double[] {5.322923325800431E-28, 0.02016727172081943, 0.9798327282791806}, within(1e-12));
        assertThat(model.json()).isEqualTo(Files.readString(VERSION_1).replace("\r\n", "\n"));
    }

    @Test
    void aFitsPosteriorsAverageToItsSizesBeforeAndAfterSaving() {
        Table table = Tables.read(
                Path.of("examples/symptoms.csv"),
                ReadOptions.defaults().vars("q1:q6").by("sex").covariates("site"));
        Fit fit = Data.analysis(table, "none", 3).fit();
        CaseScores scores = SavedModel.of(
                        fit.details(ClassDetails.class).orElseThrow().model().json())
                .scores(table);
        Records records = table.records();

        assertThat(IntStream.range(0, records.size())
                                .mapToDouble(r -> records.count(r)
                                        * scores.of(
                                                        IntStream.range(0, 7)
                                                                .map(v -> table.level(records.pattern(r), v))
                                                                .toArray(),
                                                        records.values(r))[1])
                                .sum()
                        / table.total())
                .isCloseTo(fit.latentClasses().orElseThrow().size(1), within(1e-7));
    }

    @Test
    void oneNewRowIsReadByTheModelsColumns() throws IOException {
        SavedModel model = SavedModel.read(VERSION_1);
        List<String> names = List.copyOf(CASE.keySet());
        String file = "id," + String.join(",", names) + "\n17,"
                + names.stream().map(name -> CASE.get(name).toString()).collect(Collectors.joining(",")) + "\n";
        Rows rows = Tables.readRows(
                new ByteArrayInputStream(file.getBytes(StandardCharsets.UTF_8)),
                ReadOptions.defaults().expecting(model.columns()));
        StringWriter out = new StringWriter();
        ResultReport.of(Analysis.of(rows.table())
                        .set(LatentClassKeys.SAVED_MODEL, VERSION_1)
                        .run("classify", Result.class))
                .writeCsv("posteriors", rows, out);

        assertThat(Double.parseDouble(out.toString().lines().toList().get(1).split(",", -1)[5]))
                .isCloseTo(model.posterior(CASE)[1], within(1e-12));
    }

    @Test
    void aCaseWithNothingKnownGetsTheSizesAndAnUnknownLabelIsRefused() {
        SavedModel model = SavedModel.read(VERSION_1);

        assertThat(Arrays.stream(model.posterior(Map.of())).sum()).isCloseTo(1, within(1e-12));
        assertThatThrownBy(() -> model.posterior(Map.of("site", "east"))).hasMessageContaining("north, south, west");
        assertThatThrownBy(() -> model.posterior(Map.of("q7", 1))).hasMessageContaining("Unknown column");
    }

    @Test
    void aDamagedFileIsRefusedAndNeverCrashes() throws IOException {
        String json = Files.readString(VERSION_1);
        assertThatThrownBy(() -> SavedModel.of(json.replace("\"version\" : 1", "\"version\" : 2")))
                .hasMessageContaining("newer chibar");
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++) {
            int from = random.nextInt(json.length());
            try {
                SavedModel model = SavedModel.of(json.substring(0, from)
                        + json.substring(Math.min(json.length(), from + 1 + random.nextInt(trial % 2 == 0 ? 3 : 300))));
                assertThat(Arrays.stream(model.posterior(Map.of())).sum()).isCloseTo(1, within(1e-9));
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(1500);
    }
}
