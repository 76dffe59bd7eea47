package org.chibar.core.constraint;

import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.table.Variable;

/**
 * The groups of categories that one type of logit compares, at each cut of a variable. The Kronecker products of two
 * variables' matrices give their log odds ratios. Immutable.
 *
 * @since 2
 */
public final class Cuts {
    private final Variable variable;
    private final Dependence.Pooling pooling;

    /** The cuts of a variable, with these categories pooled. */
    public Cuts(Variable variable, Dependence.Pooling pooling) {
        this.variable = variable;
        this.pooling = pooling;
    }

    /** The variable. */
    public Variable variable() {
        return variable;
    }

    /** M in {@code K·log(M·p)}: the lower and then the upper group of each cut. */
    public SparseMatrix sums() {
        SparseMatrix.Builder sums = SparseMatrix.builder(variable.size());
        for (int cut = 0; cut + 1 < variable.size(); cut++) {
            IntStream.rangeClosed(pooling.poolsBelow() ? 0 : cut, cut).forEach(level -> sums.add(level, 1));
            sums.endRow();
            IntStream.range(cut + 1, pooling.poolsAbove() ? variable.size() : cut + 2)
                    .forEach(level -> sums.add(level, 1));
            sums.endRow();
        }
        return sums.build();
    }

    /** The lower group of each cut. With both sides pooled, that is the distribution function. */
    public SparseMatrix below() {
        return side(0);
    }

    /** The upper group of each cut. */
    public SparseMatrix above() {
        return side(1);
    }

    /** K in {@code K·log(M·p)}: each upper group less its lower one. */
    public SparseMatrix contrasts() {
        return SparseMatrix.kronecker(List.of(SparseMatrix.identity(variable.size() - 1), SparseMatrix.differences(2)));
    }

    /** The logits of the variable alone, labelled and located. */
    public Parameters logits() {
        return Parameters.logOfSums(contrasts(), sums())
                .arranged(List.of(Axis.steps(variable)))
                .labelled(cut -> "logit of " + label(cut))
                .located(cut -> Coordinates.of(Coordinates.Position.cut(variable, cut)));
    }

    /** A cut in words, such as {@code grade (<=2 to >=3)}. */
    public String label(int cut) {
        return variable.name() + " (" + (pooling.poolsBelow() && cut > 0 ? "<=" : "")
                + variable.levels().get(cut) + " to " + (pooling.poolsAbove() && cut + 2 < variable.size() ? ">=" : "")
                + variable.levels().get(cut + 1) + ")";
    }

    private SparseMatrix side(int side) {
        return sums().selectRows(IntStream.range(0, variable.size() - 1)
                .map(cut -> 2 * cut + side)
                .toArray());
    }
}
