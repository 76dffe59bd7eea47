package org.chibar.inference.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.constraint.Term;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FormulaCoefficient;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.result.Trait;
import org.chibar.inference.linearization.TermErrors;
import org.chibar.inference.model.Multinomial;

/** Works out the coefficients of a hypothesis's model formulas, with standard errors by the delta method. */
public final class Formulas {
    /** A coefficient with a smaller error is fixed by the equalities, and has nothing to test. */
    private static final double FIXED = 1e-7;

    private Formulas() {}

    /** The fit with its coefficients. */
    public static Fit addedTo(Fit fit, Model model, Context context) {
        Map<String, Term> formulas = fit.hypothesis().coefficients();
        if (formulas.isEmpty()) {
            return fit;
        }
        boolean ofCases = SamplingWeights.doubt(fit.table()).isEmpty();
        double degrees = fit.table()
                .design()
                .filter(unused -> fit.table().hasComplexDesign())
                .map(design -> Math.max(1.0, (double) design.degreesOfFreedom()))
                .orElse(Double.POSITIVE_INFINITY);
        List<FormulaCoefficient> all = new ArrayList<>();
        formulas.forEach((formula, term) -> {
            List<Estimate> estimates = fit.estimates(term);
            double[] errors = !ofCases
                    ? new double[0]
                    : fit.table().hasComplexDesign()
                            ? designErrors(fit, term, model, context)
                            : errors(fit, term, model, context);
            for (int k = 0; k < estimates.size(); k++) {
                OptionalDouble value = estimates.get(k).fitted();
                boolean known = errors.length == estimates.size() && Double.isFinite(value.orElse(Double.NaN));
                all.add(new FormulaCoefficient(
                        formula,
                        estimates.get(k).label(),
                        value,
                        known ? OptionalDouble.of(errors[k]) : OptionalDouble.empty(),
                        known && errors[k] > FIXED && !fit.hypothesis().hasInequalities()
                                ? OptionalDouble.of(2
                                        * Distributions.studentSurvival(
                                                Math.abs(value.orElseThrow()) / errors[k], degrees))
                                : OptionalDouble.empty()));
            }
        });
        Fit.Builder builder = fit.toBuilder(fit.provenance()).coefficients(all);
        if (ofCases
                && all.stream()
                        .anyMatch(coefficient -> coefficient.standardError().isEmpty())) {
            builder.message(
                    Message.of(
                            "no-standard-errors",
                            "Some coefficients have no standard error, because the model has no normal approximation at this fit, as when a fitted count is 0."));
        } else if (ofCases && fit.hypothesis().hasInequalities()) {
            builder.message(
                    Message.of(
                            "boundary-intervals",
                            "The coefficients' standard errors allow for the equalities alone, and do not hold near a bound of the inequalities."));
        }
        return builder.build();
    }

    private static double[] designErrors(Fit fit, Term term, Model model, Context context) {
        if (!(model instanceof Multinomial)) {
            return new double[0];
        }
        TermErrors errors =
                new TermErrors(model, new FitRequest(fit.table(), fit.hypothesis(), context), fit.table(), term);
        return IntStream.range(0, fit.estimates(term).size())
                .mapToObj(errors::standardError)
                .flatMapToDouble(OptionalDouble::stream)
                .toArray();
    }

    /** Where the estimate is standard normal, an error is the length of a gradient's part that the equalities leave free. */
    public static double[] errors(Fit fit, Term term, Model model, Context context) {
        Hypothesis both = fit.hypothesis().withoutInequalities().and(Hypothesis.of(term, Relation.AT_LEAST, 0));
        Polyhedron cone = model.traits(fit).contains(Trait.IRREGULAR)
                ? null
                : model.localCone(fit, both, context).orElse(null);
        if (cone == null) {
            return new double[0];
        }
        SparseMatrix rows = cone.matrix();
        Polyhedron equalities = Polyhedron.cone(rows.selectRows(
                        IntStream.range(0, rows.rows()).filter(cone::isEquality).toArray()))
                .withEqualities(row -> true);
        List<Solution> free = IntStream.range(0, rows.rows())
                .filter(row -> !cone.isEquality(row))
                .mapToObj(row -> context.solve(
                        ProjectionProblem.of(equalities, rows.selectRows(row).toArray()[0])))
                .toList();
        return free.stream().allMatch(solution -> solution.certificate().converged())
                ? free.stream()
                        .mapToDouble(
                                solution -> SparseMatrix.of(solution.point()).rowNorm(0))
                        .toArray()
                : new double[0];
    }
}
