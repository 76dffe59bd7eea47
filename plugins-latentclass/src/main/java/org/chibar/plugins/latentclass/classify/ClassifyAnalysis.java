package org.chibar.plugins.latentclass.classify;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.chibar.core.Message;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.AnalysisRequest;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Options;
import org.chibar.core.report.CaseScores;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.table.ExpectedColumns;
import org.chibar.core.table.Records;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.LatentClassKeys;
import org.chibar.plugins.latentclass.SavedModel;
import org.chibar.plugins.latentclass.model.LatentClassModel;

/** Scores new cases by a saved model. */
public final class ClassifyAnalysis implements AnalysisProvider {
    @Override
    public String id() {
        return "classify";
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public String description() {
        return "Give new cases their latent class probabilities, by a saved model.";
    }

    @Override
    public boolean usesCovariates() {
        return true;
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(LatentClassKeys.SAVED_MODEL);
    }

    @Override
    public List<Option> tables() {
        return List.of(LatentClassModel.POSTERIORS);
    }

    @Override
    public Optional<ExpectedColumns> columns(Options options) {
        return Optional.of(model(options).columns());
    }

    @Override
    public Document run(AnalysisRequest request) {
        Table table = request.table();
        SavedModel model = model(request.options());
        CaseScores scores = model.scores(table);
        Records records = table.records();
        double[] expected = new double[model.classes()];
        double[] modal = new double[model.classes()];
        double unplaced = 0;
        for (int r = 0; r < records.size(); r++) {
            double[] posterior = scores.of(table.levels(records.pattern(r)), records.values(r));
            for (int w = 0; w < expected.length; w++) {
                expected[w] += records.count(r) * posterior[w];
            }
            modal[(int) posterior[expected.length] - 1] += records.count(r);
            unplaced += Arrays.stream(records.values(r)).anyMatch(Double::isNaN) ? records.count(r) : 0;
        }
        return Document.titled("Latent classes of new cases")
                .table(DataTable.ofRows("classes", expected.length)
                        .count("class", "class", w -> w + 1)
                        .count("modal", "likeliest for", w -> modal[w])
                        .number("expected", "expected cases", w -> expected[w])
                        .build())
                .text(Document.Role.NOTE, Message.of("case-scores", "`posteriors` writes each row's chances."))
                .cases(scores)
                .data(table)
                .warnings(
                        unplaced == 0
                                ? List.of()
                                : List.of(Message.of(
                                        "missing-covariate",
                                        "{cases:,.0f} cases lack a covariate, and are scored from the overall class sizes.",
                                        unplaced)))
                .build();
    }

    private static SavedModel model(Options options) {
        return SavedModel.read(options.require(LatentClassKeys.SAVED_MODEL));
    }
}
