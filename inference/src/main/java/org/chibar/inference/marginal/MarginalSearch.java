package org.chibar.inference.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.fit.InteriorPoint;
import org.chibar.core.plugin.Execution;
import org.chibar.core.problem.Certificate;
import org.chibar.core.table.Table;

/** Maximizes the likelihood under statements about margins. Only those that would be broken otherwise enter the problem. */
final class MarginalSearch {
    private static final int MAX_STEPS = 300;

    /** The share of the mass that starts on unobserved cells. */
    private static final double FIRST_SPREAD = 0.02;

    /** The path goes on to this share of the tolerance, so that the mass on cells that need none can be dropped. */
    private static final double POLISH = 1e-5;

    /** It gives that up after this many steps, since the first certified point will do. */
    private static final int POLISHING_STEPS = 12;

    /** Unobserved mass below this share of the tolerance, per case, is dropped. */
    private static final double NEGLIGIBLE = 1e-3;

    /** The statements that entered. */
    final Hypothesis hypothesis;

    final Table fitted;
    final Certificate certificate;

    /** The multipliers of the statements that entered. */
    final double[] multipliers;

    final int steps;

    private MarginalSearch(
            Hypothesis hypothesis, Table fitted, Certificate certificate, double[] multipliers, int steps) {
        this.hypothesis = hypothesis;
        this.fitted = fitted;
        this.certificate = certificate;
        this.multipliers = multipliers;
        this.steps = steps;
    }

    static MarginalSearch of(Table table, Hypothesis stated, double tolerance, Execution execution) {
        List<Hypothesis> waiting = new ArrayList<>(stated.statements());
        MarginalSearch found = new MarginalSearch(
                Hypothesis.none(), table, new Certificate(0, 0, OptionalDouble.of(0), true), new double[0], 0);
        while (found.certificate.converged()) {
            Table fitted = found.fitted;
            List<Hypothesis> broken = waiting.stream()
                    .filter(statement -> isBroken(statement, fitted, tolerance))
                    .toList();
            if (broken.isEmpty()) {
                break;
            }
            waiting.removeAll(broken);

            found = solve(table, broken.stream().reduce(found.hypothesis, Hypothesis::and), tolerance, execution);
        }
        return found;
    }

    /** An undefined parameter counts as broken, since only the fit can tell. */
    private static boolean isBroken(Hypothesis statement, Table table, double tolerance) {
        MarginSet margins = statement.margins(table.layout());
        Constraints constraints = statement.onMargins(margins);
        double[] logs = margins.logProportions(margins.counts(table));
        constraints.parameters().requireDefinedAt(logs);
        double[] slacks = constraints.slacks(logs);
        return IntStream.range(0, slacks.length)
                .anyMatch(row -> !(constraints.violation(row, slacks[row]) <= tolerance));
    }

    private static MarginalSearch solve(Table table, Hypothesis hypothesis, double tolerance, Execution execution) {
        MarginSet margins = hypothesis.margins(table.layout());
        Constraints stated = hypothesis.onMargins(margins);
        Constraints constraints = stated.conditioned();
        MarginalProgram program = new MarginalProgram(table, margins, constraints);
        InteriorPoint path = new InteriorPoint(
                (logs, weight) -> new MarginalPoint(program, logs, weight),
                row -> row >= constraints.size() || constraints.isEquality(row),
                table.total(),
                POLISH * tolerance,
                program.start(FIRST_SPREAD),
                FIRST_SPREAD * table.total() / program.tree.cliques.size());
        double[] logs = path.logs();
        double[] multipliers = path.multipliers();
        Certificate best = new MarginalPoint(program, logs, 0).certificate(multipliers, tolerance);
        int step = 0;
        for (int polished = 0; step < MAX_STEPS && polished < POLISHING_STEPS && path.advance(); step++) {
            execution.checkCancelled();
            Certificate next = new MarginalPoint(program, path.logs(), 0).certificate(path.multipliers(), tolerance);
            if (next.converged() || !best.converged()) {
                best = next;
                logs = path.logs();
                multipliers = path.multipliers();
            }
            polished += !best.converged() ? 0 : next.converged() && path.isCertifiable() ? POLISHING_STEPS : 1;
        }
        if (!best.converged()) {
            refuseClashingEqualities(
                    constraints,
                    program.cells.transposeTimes(Arrays.stream(program.start(FIRST_SPREAD))
                            .map(Math::exp)
                            .toArray()));
        }
        return new MarginalSearch(
                hypothesis,
                best.converged() ? program.patterns(logs, NEGLIGIBLE * tolerance * table.total()) : table,
                best,
                stated.statedMultipliers(Arrays.copyOf(multipliers, constraints.size())),
                step);
    }

    /** Equalities clash if some combination of them has no slope but does have slack, as 0 ≤ x ≤ 1 gives in a type A test. */
    private static void refuseClashingEqualities(Constraints constraints, double[] margins) {
        double[] logs = Arrays.stream(margins).map(Math::log).toArray();
        int[] rows = IntStream.range(0, constraints.size())
                .filter(constraints::isEquality)
                .toArray();
        SparseMatrix slopes = constraints.jacobian(logs).selectRows(rows).transpose();
        double[] slacks = constraints.slacks(logs);
        SparseMatrix both = SparseMatrix.stack(List.of(
                slopes,
                SparseMatrix.of(
                        Arrays.stream(rows).mapToDouble(row -> slacks[row]).toArray())));
        if (rows.length > 0
                && both.transpose().rank(Integer.MAX_VALUE).orElseThrow()
                        > slopes.transpose().rank(Integer.MAX_VALUE).orElseThrow()) {
            throw InputException.of(
                    InputException.INFEASIBLE,
                    "No table satisfies the hypothesis, because its equalities contradict each other.",
                    "Remove one of them.");
        }
    }
}
