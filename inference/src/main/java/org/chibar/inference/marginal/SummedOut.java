package org.chibar.inference.marginal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.result.Fit;
import org.chibar.core.result.Trait;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/**
 * A request without the variables that no statement names. The likelihood is that of the named variables times that of
 * the others given them, which is free. So the fit is the same, unless a named variable has missing values.
 *
 * @param request the request for the margin of the named variables
 */
public record SummedOut(Table whole, FitRequest request) {
    /** A fit has the counts of the full table up to this many cells. */
    static final int KEPT_CELLS = 1 << 21;

    /** Empty if no variable can go. */
    public static Optional<SummedOut> of(FitRequest request) {
        Table table = request.table();
        Layout layout = table.layout();
        // A small table with missing values is fitted whole, so that it has all its fitted counts.
        if (layout.hasStructuralZeros()
                || request.hypothesis().statements().isEmpty()
                || (table.incompleteTotal() > 0 && layout.size() <= MarginalFit.INCOMPLETE_CELLS)) {
            return Optional.empty();
        }
        List<Layout> margins = request.hypothesis().margins(layout).margins();
        int[] kept = IntStream.range(0, layout.variables().size())
                .filter(v -> margins.stream()
                        .anyMatch(margin ->
                                margin.variables().contains(layout.variables().get(v))))
                .toArray();
        if (kept.length == layout.variables().size()) {
            return Optional.empty();
        }
        return Optional.of(margin(table, kept))
                .filter(margin -> margin.incompleteTotal() == 0)
                .map(margin -> new SummedOut(table, request.withTable(margin)));
    }

    /** The table of the strata and the variables that some hypotheses name. */
    public static Table margin(Table table, List<Hypothesis> hypotheses) {
        Layout layout = table.layout();
        int[] named = hypotheses.stream()
                .flatMap(hypothesis -> hypothesis.margins(layout).margins().stream())
                .flatMap(margin -> margin.names().stream())
                .distinct()
                .mapToInt(layout::indexOf)
                .sorted()
                .toArray();
        return named.length == layout.variables().size() ? table : margin(table, named);
    }

    /** The table of the variables at these positions, which start with the strata. */
    public static Table margin(Table table, int[] kept) {
        Layout layout = table.layout();
        return table.recoded(
                Layout.stratified(
                        layout.strata(),
                        Arrays.stream(kept)
                                .skip(layout.strata().size())
                                .mapToObj(layout.variables()::get)
                                .toList()),
                pattern -> Arrays.stream(kept).map(v -> table.level(pattern, v)).toArray());
    }

    /** The full table's fit from the margin's, or the margin's with a note if the full table is too large to hold. */
    public Fit expand(Fit fit) {
        Layout layout = whole.layout();
        if (layout.size() > KEPT_CELLS || whole.incompleteTotal() > 0) {
            return fit.toBuilder(fit.provenance())
                    .message(Message.of(
                            "variables-summed-out",
                            "The {count} variables that the hypothesis does not name are summed out, which changes no statistic. The fit is that of the margin of the others.",
                            layout.variables().size()
                                    - request.table().layout().variables().size()))
                    .build();
        }
        double[] counts = whole.cellCounts();
        double[] observed = fit.observed();
        double[] fitted = fit.fitted();
        int[] into = layout.cellsIn(fit.table().layout());
        double[] expanded = new double[counts.length];
        double within = 0;
        for (int cell = 0; cell < counts.length; cell++) {
            double share = observed[into[cell]] > 0
                    ? counts[cell] / observed[into[cell]]
                    : (double) observed.length / counts.length;
            expanded[cell] = fit.deviance() == 0 ? counts[cell] : share * fitted[into[cell]];
            within += counts[cell] > 0 ? counts[cell] * Math.log(share) : 0;
        }
        Fit.Builder full = Fit.builder(whole, fit.hypothesis(), fit.certificate(), fit.provenance())
                .likelihood(fit.logLikelihood() + within, fit.deviance())
                .iterations(fit.iterations())
                .counts(counts, expanded)
                .constraints(fit.constraints())
                .ranks(fit::degreesOfFreedom, fit::activeRank)
                .traits(fit.traits().toArray(Trait[]::new))
                .details(new MarginTables(
                        fit.hypothesis().margins(fit.table().layout()),
                        fit.table(),
                        Table.of(fit.table().layout(), fitted)));
        List<Message> given = DataWarnings.ofCounts(whole);
        fit.messages().stream().filter(message -> !given.contains(message)).forEach(full::message);
        return full.build();
    }
}
