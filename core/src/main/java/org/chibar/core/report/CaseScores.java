package org.chibar.core.report;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/**
 * Numbers for each case, such as a score, which are written as CSV beside the rows of the input. Immutable.
 *
 * @since 2
 */
public final class CaseScores {
    private final String key;
    private final List<Variable> variables;
    private final List<String> columns;
    private final BiFunction<int[], double[], double[]> scores;

    /**
     * Takes the name of the table, and how to score a case.
     *
     * @param scores one value per column, from a case's level of each variable; a level may be {@link Table#MISSING}
     */
    public CaseScores(String key, Layout layout, List<String> columns, Function<int[], double[]> scores) {
        this(key, layout, columns, (levels, unused) -> scores.apply(levels));
    }

    /** The same for scores that take the case's covariates too. */
    public CaseScores(String key, Layout layout, List<String> columns, BiFunction<int[], double[], double[]> scores) {
        this(key, layout.variables(), columns, scores);
    }

    private CaseScores(
            String key, List<Variable> variables, List<String> columns, BiFunction<int[], double[], double[]> scores) {
        this.key = key;
        this.variables = variables;
        this.columns = List.copyOf(columns);
        this.scores = scores;
    }

    CaseScores withKey(String other) {
        return new CaseScores(other, variables, columns, scores);
    }

    /** The name of the table. */
    public String key() {
        return key;
    }

    /** The variables that a case must have. */
    public List<Variable> variables() {
        return variables;
    }

    /** The names of the values. */
    public List<String> columns() {
        return columns;
    }

    /** The values of a case with these levels. NaN stands for undefined. */
    public double[] of(int... levels) {
        return of(levels, new double[0]);
    }

    /** The values of a case with these levels and covariates. */
    public double[] of(int[] levels, double[] covariates) {
        return scores.apply(levels.clone(), covariates.clone());
    }
}
