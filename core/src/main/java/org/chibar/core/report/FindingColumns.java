package org.chibar.core.report;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.chibar.core.Experimental;
import org.chibar.core.result.Finding;
import org.chibar.core.result.OddsRatio;

/**
 * The columns in which every report lists findings.
 *
 * @since 3
 */
@Experimental
public final class FindingColumns {
    /** What a reader needs to know of the sizes. */
    public static final String NOTE =
            "An odds ratio of 1 is no association. The p-values and the 95% intervals allow for all the places looked at; the estimates do not, and overstate a weak finding.";

    private FindingColumns() {}

    /** The table for a reader, where these are all the responses. */
    public static DataTable inWords(List<Finding> findings, List<String> responses) {
        DataTable.Builder<Finding> columns =
                DataTable.of("findings", findings).probability("adjusted", "adjusted p", Finding::adjusted);
        if (findings.stream().anyMatch(finding -> finding.oddsRatio().isPresent())) {
            columns.text(
                    "size",
                    "odds ratio",
                    finding -> finding.oddsRatio().map(OddsRatio::toString).orElse(""));
        }
        return (findings.stream().allMatch(finding -> finding.constraint().isPresent())
                        ? columns.text("variables", "should hold", Finding::subject)
                        : columns.text("variables", "finding", Finding::description)
                                .text("given", "given", finding -> finding.condition(responses)))
                .ranked()
                .build();
    }

    /** Adds an odds ratio's {@code value}, {@code lower} and {@code upper} for a program. */
    public static <T> DataTable.Builder<T> withOddsRatio(
            DataTable.Builder<T> columns, Function<T, Optional<OddsRatio>> ratio) {
        BiConsumer<String, Function<OddsRatio, Double>> column = (key, part) -> columns.number(
                "oddsRatio." + key, "", row -> ratio.apply(row).map(part).orElse(Double.NaN));
        column.accept("value", OddsRatio::value);
        column.accept("lower", OddsRatio::lower);
        column.accept("upper", OddsRatio::upper);
        return columns;
    }
}
