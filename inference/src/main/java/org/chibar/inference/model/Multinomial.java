package org.chibar.inference.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.result.Fit;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;

/** Independent cases: one multinomial sample, or one for each stratum. Responses may be missing at random. */
public final class Multinomial implements Model {
    /** For {@link ServiceLoader}. */
    public Multinomial() {}

    @Override
    public String id() {
        return "multinomial";
    }

    @Override
    public String description() {
        return "Independent cases: one multinomial sample, or one per stratum; responses may be missing at random";
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.TOLERANCE, OptionKey.STARTS);
    }

    @Override
    public Applicability supports(FitRequest request) {
        return Applicability.yes(50);
    }

    @Override
    public Fit fit(FitRequest request) {
        Table table = request.table();
        CellFitter fitter = new CellFitter(table, request.hypothesis(), request.context());
        if (table.incompleteTotal() > 0) {
            IncompleteFit incomplete = new IncompleteFit(table, fitter, request.context());
            return build(
                    request,
                    incomplete.lastStep(),
                    incomplete.certificate(),
                    incomplete.saturated(),
                    incomplete::describe);
        }
        double[] counts = table.cellCounts();
        CellFit cells = fitter.fit(counts);
        return build(
                request,
                cells,
                cells.solution().certificate(),
                counts,
                fit -> fit.likelihood(
                                CellFit.saturatedLogLikelihood(table.layout(), counts) - cells.deviance() / 2,
                                cells.deviance())
                        .iterations(cells.solution().iterations()));
    }

    private Fit build(
            FitRequest request,
            CellFit cells,
            Certificate certificate,
            double[] observed,
            Consumer<Fit.Builder> likelihood) {
        Fit.Builder fit = Fit.builder(
                request.table(),
                request.hypothesis(),
                certificate,
                request.context().provenance(this, cells.solver()));
        likelihood.accept(fit.counts(observed, cells.fitted()));
        if (request.replicateOf().isEmpty()) {
            ConstraintView constraints = cells.constraints(observed);
            fit.constraints(constraints).ranks(constraints::degreesOfFreedom, constraints::activeRank);
            DataWarnings.of(request.table(), cells.fitted()).forEach(fit::message);
        }
        return fit.build();
    }

    @Override
    public boolean isMultinomial(Fit fit) {
        return fit.table().incompleteTotal() == 0;
    }

    @Override
    public boolean hasIndependentCases() {
        return true;
    }

    @Override
    public Table simulate(Fit fit, UniformRandomProvider random, Context context) {
        return MultinomialSamples.draw(fit, random);
    }

    @Override
    public Optional<Polyhedron> localCone(Fit at, Hypothesis hypothesis, Context context) {
        Layout layout = at.table().layout();
        double[] fitted = at.fitted();
        Constraints constraints = hypothesis.on(layout);
        double[] logs = Arrays.stream(layout.logProportions(fitted))
                .map(log -> Math.max(log, -700))
                .toArray();
        SparseMatrix jacobian = constraints.jacobian(logs);
        if (!constraints.isComplete() && at.hypothesis().hasInequalities()) {
            // Away from the equality fit, the constraints that are not listed matter too.
            return Optional.empty();
        }

        // An empty cell has no variance. That is harmless unless a constraint takes the log of it.
        if (IntStream.range(0, jacobian.entries())
                .anyMatch(e -> fitted[jacobian.column(e)] == 0 && Math.abs(jacobian.value(e)) > 1e-100)) {
            return Optional.empty();
        }
        boolean complete = isMultinomial(at);
        SparseMatrix rows = complete && constraints.isLogContrast()
                ? jacobian
                : SparseMatrix.stack(List.of(jacobian, constraints.stratumSums(i -> Math.exp(logs[i]))));
        return (complete
                        ? Optional.of(rows.scaled(row -> 1, i -> fitted[i] > 0 ? 1 / Math.sqrt(fitted[i]) : 0))
                        : new IncompleteData(at.table()).whiten(rows, fitted))
                .map(whitened -> LocalCones.of(whitened, constraints, logs, 1e-7));
    }
}
