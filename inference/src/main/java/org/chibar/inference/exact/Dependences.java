package org.chibar.inference.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.problem.Polyhedron;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.ProjectionProblem;
import org.chibar.core.problem.Solution;
import org.chibar.core.table.Layout;

/** Works out which dependences a hypothesis states, so that neither its wording nor a redundant statement changes a p-value. */
public final class Dependences {
    /** Constraints in any other form are compared with MTP2's in a table of up to this many cells. */
    private static final int COMPARED_CELLS = 4096;

    /** The same where that takes a projection for each constraint. */
    private static final int PROJECTED_CELLS = 100;

    /** A row lies in a cone if it is this near, relative to its length. */
    private static final double IN_CONE = 1e-7;

    private Dependences() {}

    /** Those that the inequalities state, less any that another implies; none unless all inequalities are accounted for. */
    public static List<Dependence> of(TestRequest request) {
        Hypothesis hypothesis = request.hypothesis();
        Layout layout = request.table().layout();
        List<Dependence> kept = new ArrayList<>();
        for (Dependence next : hypothesis.dependences(layout)) {
            if (kept.stream().noneMatch(earlier -> implies(earlier, next))) {
                kept.removeIf(earlier -> implies(next, earlier));
                kept.add(next);
            }
        }
        if (kept.isEmpty()
                && hypothesis.hasInequalities()
                && layout.size() <= COMPARED_CELLS
                && isMtp2(hypothesis.on(layout), request.context())) {
            List<String> names = layout.names();
            int strata = layout.strata().size();
            kept.add(
                    Dependence.of(names.subList(strata, names.size()), Dependence.Pooling.NONE, Dependence.Pooling.NONE)
                            .alsoGiven(names.subList(0, strata)));
        }
        return kept;
    }

    /** One for each type A test, since the types of log odds ratio share their equality model. */
    static Collection<Dependence> withOwnEqualities(TestRequest request) {
        return of(request).stream()
                .collect(Collectors.toMap(
                        d -> List.of(Set.copyOf(d.variables()), Set.copyOf(d.given()), d.isNegative()),
                        d -> d,
                        (a, b) -> a,
                        LinkedHashMap::new))
                .values();
    }

    private static boolean implies(Dependence one, Dependence other) {
        if (one.isNegative() != other.isNegative()
                || !Set.copyOf(one.given()).equals(Set.copyOf(other.given()))
                || !Set.copyOf(one.variables()).equals(Set.copyOf(other.variables()))
                || (other.isGivenAnyFunction() && !one.isGivenAnyFunction())) {
            return false;
        }
        boolean inOrder = implies(one.first(), other.first()) && implies(one.second(), other.second());
        boolean swapped = implies(one.first(), other.second()) && implies(one.second(), other.first());
        return one.variables().equals(other.variables())
                ? inOrder
                : swapped && (inOrder || one.variables().size() == 2);
    }

    private static boolean implies(Dependence.Pooling one, Dependence.Pooling other) {
        return one == other || one == Dependence.Pooling.NONE || other == Dependence.Pooling.BOTH;
    }

    /** Whether each of MTP2's constraints follows from these, and each of these from MTP2's. */
    private static boolean isMtp2(Constraints constraints, Context context) {
        Layout layout = constraints.layout();
        if (LocalAssociation.isOrderOf(constraints)) {
            return true;
        }
        IntToDoubleFunction least = row -> constraints.relation(row).sign() * constraints.bound(row);
        if (layout.size() > PROJECTED_CELLS
                || layout.responses().size() < 2
                || !constraints.isLogContrast()
                || !constraints.isComplete()
                || IntStream.range(0, constraints.size())
                        .anyMatch(row -> constraints.isEquality(row) || least.applyAsDouble(row) > 0)) {
            return false;
        }
        SparseMatrix stated = constraints.oriented(constraints.parameters().logCoefficients());
        SparseMatrix binding = stated.selectRows(IntStream.range(0, stated.rows())
                .filter(row -> least.applyAsDouble(row) == 0)
                .toArray());
        SparseMatrix local = LocalAssociation.on(layout).logCoefficients();
        return binding.rows() >= local.rows()
                && local.rows() > 0
                && follows(local, binding, context)
                && follows(stated, local, context);
    }

    /** By Farkas's lemma a row follows from others if its negative projects to 0 on their cone. */
    private static boolean follows(SparseMatrix rows, SparseMatrix from, Context context) {
        Polyhedron cone = Polyhedron.cone(from);
        return IntStream.range(0, rows.rows()).allMatch(row -> {
            double[] target = new double[rows.columns()];
            rows.addRowTo(row, -1 / rows.rowNorm(row), target);
            Problem projection = ProjectionProblem.of(cone, target);
            Solution nearest = context.solve(projection);
            return nearest.certificate().converged()
                    && Arrays.stream(nearest.point()).allMatch(x -> Math.abs(x) < IN_CONE);
        });
    }
}
