package org.chibar.plugins.mtp2;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.result.Fit;
import org.chibar.core.result.Provenance;
import org.chibar.core.result.Quantity;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/**
 * Overlapping lists of one population. A variable's higher category means "on the list", so those on no list are
 * unseen, and the likelihood is conditional on being seen (Bartolucci and Forcina 2000, section 2).
 */
public final class CaptureRecapture extends NamedProvider implements Model {
    public CaptureRecapture() {
        super(
                "capture-recapture",
                "Overlapping lists (1 = on the list) where those on none are unseen; bounds their number");
    }

    @Override
    public Applicability supports(FitRequest request) {
        Layout layout = request.table().layout();
        if (layout.responses().size() < 2 || layout.responses().stream().anyMatch(list -> list.size() != 2)) {
            return Applicability.no("it needs two or more lists, each coded 0 and 1");
        }
        if (request.table().incompleteTotal() > 0) {
            return Applicability.no("some cases have missing values");
        }
        return Applicability.onRequest("only the user knows that a cell is unseen");
    }

    @Override
    public Fit fit(FitRequest request) {
        Layout layout = request.table().layout();
        Constraints constraints = request.hypothesis().on(layout);
        if (!constraints.isLogContrast() || !constraints.isComplete()) {
            throw InputException.of(
                    "unsupported-hypothesis",
                    "capture-recapture needs log-linear constraints, since sums would include the unseen cell.",
                    "Use an order such as mtp2.");
        }
        int size = layout.stratumSize();
        Table seen = request.table().withStructuralZeros(cell -> cell % size == 0);
        Fit fit = multinomial(request.context()).fit(new FitRequest(seen, request.hypothesis(), request.context()));
        Provenance inner = fit.provenance();
        Fit.Builder result =
                fit.toBuilder(new Provenance(inner.version(), inner.seed(), id(), inner.solver(), inner.options()));
        double unseen =
                unseen(request.hypothesis().on(Layout.stratified(layout.strata(), layout.responses())), fit.fitted());
        result.quantity(new Quantity(
                        "unseenLowerBound", "Fewest unseen cases that the hypothesis allows at this fit", unseen))
                .quantity(new Quantity(
                        "populationLowerBound", "Smallest population, seen and unseen", unseen + seen.total()));
        if (unseen > 0) {
            result.message(
                    Double.isFinite(unseen)
                            ? Message.of(
                                    "not-a-confidence-limit",
                                    "The bound on the unseen cases is an estimate, not a confidence limit.")
                            : Message.of(
                                    "infinite-bound",
                                    "The bound on the unseen cases is infinite, because some lists have no fitted overlap."));
        }
        return result.build();
    }

    @Override
    public Table simulate(Fit fit, UniformRandomProvider random, Context context) {
        return multinomial(context).simulate(fit, random, context);
    }

    @Override
    public Optional<Polyhedron> localCone(Fit at, Hypothesis hypothesis, Context context) {
        return multinomial(context).localCone(at, hypothesis, context);
    }

    private static Model multinomial(Context context) {
        return context.plugins().get(Model.class, "chibar.multinomial");
    }

    /** Each constraint in which one unseen cell has a positive coefficient sets a floor under it. */
    private static double unseen(Constraints constraints, double[] fitted) {
        int size = constraints.layout().stratumSize();
        SparseMatrix rows = constraints.oriented(constraints.parameters().logCoefficients());
        double[] slacks = constraints.slacks(IntStream.range(0, fitted.length)
                .mapToDouble(i -> i % size == 0 ? 0 : Math.log(fitted[i]))
                .toArray());
        double[] floors = new double[constraints.layout().stratumCount()];
        for (int row = 0; row < rows.rows(); row++) {
            int[] unseen = IntStream.range(rows.start(row), rows.start(row + 1))
                    .filter(e -> rows.column(e) % size == 0)
                    .toArray();
            if (unseen.length == 1
                    && (rows.value(unseen[0]) > 0 || constraints.isEquality(row))
                    && !Double.isNaN(slacks[row])) {
                int stratum = rows.column(unseen[0]) / size;
                floors[stratum] = Math.max(floors[stratum], Math.exp(-slacks[row] / rows.value(unseen[0])));
            }
        }
        return Arrays.stream(floors).sum();
    }
}
