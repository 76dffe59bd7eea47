package org.chibar.inference.model;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.ConstraintSolver;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.Option;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.Solution;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/** Independent cases: one multinomial sample, or one for each stratum. */
public final class Multinomial implements Model {
    private static final Option TOLERANCE = new Option(
            "tolerance", "X", "Largest constraint violation and KKT residual in a converged fit (default 1e-9).");

    /** For {@link ServiceLoader}. */
    public Multinomial() {}

    @Override
    public String id() {
        return "multinomial";
    }

    @Override
    public String description() {
        return "Independent cases: one multinomial sample, or one per stratum";
    }

    @Override
    public List<Option> options() {
        return List.of(TOLERANCE);
    }

    @Override
    public Applicability supports(FitRequest request) {
        return request.table().incompleteTotal() > 0
                ? Applicability.no("some cases have missing values (--drop-incomplete leaves them out)")
                : Applicability.yes(50);
    }

    @Override
    public Fit fit(FitRequest request) {
        Table table = request.table();
        Context context = request.context();
        Constraints constraints = request.hypothesis().on(table.layout());
        double[] counts = table.cellCounts();
        LikelihoodProblem problem = LikelihoodProblem.of(counts, constraints)
                .withTolerance(
                        context.options().number(TOLERANCE, 1e-12, 1e-3).orElse(LikelihoodProblem.DEFAULT_TOLERANCE));
        Iterator<ConstraintSolver> solvers = context.solversToFit(problem).iterator();
        ConstraintSolver solver;
        Solution solution;
        do {
            solver = solvers.next();
            solution = solver.solve(problem, context);
        } while (!solution.certificate().converged() && solvers.hasNext());

        Fit.Builder fit =
                Fit.builder(table, request.hypothesis(), solution.certificate(), context.provenance(this, solver));
        CellFit cells = new CellFit(table.layout(), counts, solution);
        DataWarnings.of(table, cells.fitted()).forEach(fit::warning);
        return fit.likelihood(cells.logLikelihood(), cells.deviance())
                .iterations(solution.iterations())
                .fitted(cells.fitted())
                .constraints(new ConstraintView(problem, solution, cells.fitted()))
                .build();
    }

    @Override
    public boolean isMultinomial(Fit fit) {
        return fit.table().incompleteTotal() == 0;
    }

    @Override
    public Table simulate(Fit fit, UniformRandomProvider random) {
        Layout layout = fit.table().layout();
        double[] fitted = fit.fitted();
        double[] totals = layout.stratumTotals(fit.table().cellCounts());
        double[] counts = new double[fitted.length];
        int size = layout.stratumSize();
        for (int s = 0; s < totals.length; s++) {
            DiscreteSampler sampler =
                    GuideTableDiscreteSampler.of(random, Arrays.copyOfRange(fitted, s * size, (s + 1) * size));
            for (long left = Math.max(1, Math.round(totals[s])); left > 0; left--) {
                counts[s * size + sampler.sample()]++;
            }
        }
        return Table.of(layout, counts);
    }

    @Override
    public Optional<Polyhedron> localCone(Fit at, Hypothesis hypothesis) {
        Layout layout = at.table().layout();
        double[] fitted = at.fitted();
        if (Arrays.stream(fitted).anyMatch(count -> count == 0)) {
            return Optional.empty();
        }
        Constraints constraints = hypothesis.on(layout);
        double[] logs = layout.logProportions(fitted);
        SparseMatrix rows = constraints.jacobian(logs);
        if (!constraints.parameters().isLogContrast(layout)) {
            rows = SparseMatrix.stack(List.of(rows, constraints.stratumSums(i -> Math.exp(logs[i]))));
        }
        return Optional.of(Polyhedron.cone(rows.scaled(row -> 1, i -> 1 / Math.sqrt(fitted[i])))
                .withEqualities(row -> row >= constraints.size() || constraints.isEquality(row)));
    }
}
