package org.chibar.inference.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.chibar.core.plugin.Options;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.result.Intervals;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestResult;
import org.chibar.core.table.Table;
import org.chibar.inference.Analysis;
import org.chibar.io.FileLayout;
import org.chibar.io.ReadOptions;
import org.chibar.io.Tables;

/** Tables from rows of numbers, for tests of designs. */
final class DesignData {
    private DesignData() {}

    static Table table(String header, List<double[]> rows, ReadOptions options) {
        return Tables.fromArray(
                List.of(header.split(",", -1)),
                rows.stream().map(row -> Arrays.stream(row).boxed().toArray()).toArray(Object[][]::new),
                options.layout(FileLayout.CASES));
    }

    static Intervals intervals(Analysis analysis, String term) {
        return analysis.intervals(Plugins.load().term(term, Options.none()), 0.95);
    }

    static double[] errors(Intervals intervals) {
        return intervals.intervals().stream()
                .mapToDouble(each -> each.standardError().orElseThrow())
                .toArray();
    }

    static double[] estimates(Intervals intervals) {
        return intervals.intervals().stream()
                .mapToDouble(each -> each.estimate().fitted().orElseThrow())
                .toArray();
    }

    static PValue first(TestResult result, String method) {
        assertThat(result.pValues().keySet()).first().isEqualTo(method);
        assertThat(result.pValue(method).doubt()).isEmpty();
        return result.pValue(method);
    }
}
