package org.chibar.core.fit;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.RandomAccess;
import java.util.function.IntToDoubleFunction;
import org.chibar.core.Message;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.problem.LikelihoodProblem;
import org.chibar.core.result.Estimate;
import org.chibar.core.result.Fit;
import org.chibar.core.result.FittedConstraint;
import org.chibar.core.result.ScoredConstraints;
import org.chibar.core.table.Layout;

/**
 * The constraints of a solved likelihood problem. Labels and evidence are worked out only for those that are read.
 *
 * @since 2
 */
public final class FittedConstraints extends AbstractList<FittedConstraint> implements RandomAccess, ScoredConstraints {

    /** The precision assumed of a table that a model found by its own means. */
    private static final double ATTACHED_TOLERANCE = 1e-7;

    /** The observed proportions break a constraint only by more than this. */
    private static final double VIOLATED = 1e-12;

    private final Constraints constraints;
    private final IntToDoubleFunction evidence;
    private final IntToDoubleFunction observed;
    private final IntToDoubleFunction fitted;
    private final BitSet violated = new BitSet();
    private final BitSet active = new BitSet();
    private final double[] multipliers;
    private final double atBound;

    private FittedConstraints(
            Constraints constraints,
            double[] observedLogs,
            double[] fittedLogs,
            double[] multipliers,
            double atBound,
            double cases,
            IntToDoubleFunction evidence) {
        this.constraints = constraints;
        this.evidence = evidence;
        this.observed = values(constraints.parameters(), observedLogs);
        this.fitted = values(constraints.parameters(), fittedLogs);
        this.multipliers = multipliers;
        this.atBound = atBound;
        constraints.slacks(observedLogs, (from, count, slacks) -> {
            for (int k = 0; k < count; k++) {
                if (constraints.violation(from + k, slacks[k]) > VIOLATED) {
                    violated.set(from + k);
                }
            }
        });
        constraints.slacks(fittedLogs, (from, count, slacks) -> {
            for (int k = 0; k < count; k++) {
                // Between empty cells the parameter is 0/0, and only the multiplier shows that it binds.
                if ((Double.isNaN(slacks[k]) ? multipliers[from + k] > atBound * cases : Math.abs(slacks[k]) <= atBound)
                        && !constraints.isEquality(from + k)) {
                    active.set(from + k);
                }
            }
        });
    }

    /** Only log-linear parameters come in millions, and one of those is quickly worked out again. */
    private static IntToDoubleFunction values(Parameters parameters, double[] logs) {
        if (parameters.isLogLinear()) {
            double[] own = logs.clone();
            return row -> parameters.logCoefficients().dot(row, own);
        }
        double[] values = parameters.values(logs);
        return row -> values[row];
    }

    /**
     * The constraints at the logs of the observed and of the fitted proportions.
     *
     * @param atBound the slack up to which an inequality is active
     * @param evidence the {@linkplain FittedConstraint#evidence evidence} against a row that is violated
     */
    public static FittedConstraints of(
            Constraints constraints,
            double[] observedLogs,
            double[] fittedLogs,
            double[] multipliers,
            double atBound,
            double cases,
            IntToDoubleFunction evidence) {
        return new FittedConstraints(
                constraints, observedLogs, fittedLogs, multipliers.clone(), atBound, cases, evidence);
    }

    /**
     * The {@linkplain Parameters#scorings scorings} that the constraints rest on.
     *
     * @since 3
     */
    @Override
    public List<String> scorings() {
        return constraints.parameters().scorings();
    }

    /** Gives a fit its constraints and ranks, for a model whose parameters are those of {@code table}. */
    public static void attach(
            Fit.Builder fit, double[] counts, Constraints constraints, double[] table, double[] multipliers) {
        attach(
                fit,
                counts,
                constraints,
                table,
                multipliers,
                ATTACHED_TOLERANCE,
                LocalCones.finiteLogs(constraints.layout(), table));
    }

    static void attach(
            Fit.Builder fit,
            double[] counts,
            Constraints constraints,
            double[] table,
            double[] multipliers,
            double tolerance,
            double[] point) {
        Layout layout = constraints.layout();
        SingleConstraintTests tests =
                new SingleConstraintTests(LikelihoodProblem.of(EmptyStrata.padded(layout, counts), constraints));
        new FittedConstraints(
                        constraints,
                        layout.logProportions(counts),
                        layout.logProportions(table),
                        multipliers,
                        100 * tolerance,
                        Arrays.stream(table).sum(),
                        tests::statistic)
                .attachTo(fit, new Ranks(constraints, point, table));
    }

    @Override
    public FittedConstraint get(int index) {
        return new Row(Objects.checkIndex(index, size()));
    }

    @Override
    public int size() {
        return constraints.size();
    }

    private void attachTo(Fit.Builder fit, Ranks ranks) {
        fit.constraints(this).ranks(() -> ranks.adjusted(constraints::isEquality), () -> activeRank(ranks));
        if (ranks.hasEmptyCells()) {
            OptionalInt nominal = ranks.nominal(constraints::isEquality);
            OptionalInt adjusted = ranks.adjusted(constraints::isEquality);
            if (nominal.isPresent() && adjusted.isPresent() && adjusted.getAsInt() < nominal.getAsInt()) {
                fit.message(Message.of(
                        "degrees-adjusted",
                        "The degrees of freedom are {adjusted} and not {nominal}, because strata or margins with no cases say nothing about the other constraints.",
                        adjusted.getAsInt(),
                        nominal.getAsInt()));
            }
        }
    }

    private OptionalInt activeRank(Ranks ranks) {
        OptionalInt equalities = ranks.adjusted(constraints::isEquality);
        OptionalInt all = ranks.adjusted(row -> constraints.isEquality(row) || active.get(row));
        return all.isPresent() && equalities.isPresent()
                ? OptionalInt.of(all.getAsInt() - equalities.getAsInt())
                : OptionalInt.empty();
    }

    private final class Row implements FittedConstraint {
        private final int row;

        Row(int row) {
            this.row = row;
        }

        @Override
        public Estimate estimate() {
            double value = fitted.applyAsDouble(row);
            return Estimate.of(
                    constraints.parameters().label(row),
                    observed.applyAsDouble(row),
                    Math.abs(value - bound()) <= atBound ? bound() : value);
        }

        @Override
        public Coordinates coordinates() {
            return constraints.parameters().coordinates(row);
        }

        @Override
        public Relation relation() {
            return constraints.relation(row);
        }

        @Override
        public double bound() {
            return constraints.bound(row);
        }

        @Override
        public double multiplier() {
            return multipliers[row];
        }

        @Override
        public boolean isActive() {
            return active.get(row);
        }

        @Override
        public boolean isViolated() {
            return violated.get(row);
        }

        @Override
        public double evidence() {
            return isViolated() ? evidence.applyAsDouble(row) : 0;
        }

        @Override
        public String toString() {
            return constraints.parameters().label(row) + " " + relation().symbol() + " " + bound();
        }
    }
}
