package org.chibar.plugins.latentclass.constraint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Constraints;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.table.Layout;
import org.chibar.plugins.latentclass.shape.Shape;

/**
 * Constraints that the M step solves together: those on one item's class-by-category table, or those that compare items.
 */
public final class Block {

    /** A constraint that moves no more than this when the class sizes do is free of them. */
    private static final double SAME_VALUE = 1e-10;

    /** As the hypothesis states them. */
    public final Constraints stated;
    /** The same set, row for row, in the form that is easiest to solve. */
    public final Constraints solved;
    /** The item and class behind each run of cells. */
    public final int[] items;

    public final int[] classes;
    /** Where each cell lies in the model's array. */
    public final int[] places;
    /** Whether the constraints change with the sizes of the classes, as global log odds ratios do. */
    public final boolean usesSizes;

    private final Hypothesis hypothesis;
    private final int levels;

    private Block(
            Shape shape,
            int[] members,
            Hypothesis hypothesis,
            Constraints stated,
            Constraints solved,
            boolean usesSizes) {
        this.hypothesis = hypothesis;
        this.stated = stated;
        this.solved = solved;
        this.usesSizes = usesSizes;
        this.levels = shape.levels(members[0]);
        int groups = shape.classes * members.length;
        this.items =
                IntStream.range(0, groups).map(g -> members[g % members.length]).toArray();
        this.classes = IntStream.range(0, groups).map(g -> g / members.length).toArray();
        this.places = IntStream.range(0, groups * levels)
                .map(cell -> shape.at(items[cell / levels], classes[cell / levels], cell % levels))
                .toArray();
    }

    /** One item's block, from a hypothesis on the joint table of the class and the item. */
    static Block ofItem(Shape shape, int item, Hypothesis hypothesis, Layout layout) {
        Constraints stated = listed(hypothesis.on(layout));
        double[] probe = StochasticOrder.probe(layout.cellCount(), 1);
        double[] before = stated.slacks(layout.logProportions(probe));
        int levels = shape.levels(item);
        double[] after = stated.slacks(layout.logProportions(IntStream.range(0, probe.length)
                .mapToDouble(cell -> probe[cell] * (2 + Math.cos(Math.floorDiv(cell, levels))))
                .toArray()));
        boolean usesSizes =
                IntStream.range(0, before.length).anyMatch(row -> Math.abs(before[row] - after[row]) > SAME_VALUE);
        return new Block(
                shape,
                new int[] {item},
                hypothesis,
                stated,
                usesSizes ? stated : StochasticOrder.asLinear(stated).orElse(stated),
                usesSizes);
    }

    /** The block of items on one scale, from a hypothesis on a layout whose strata are the classes and these items. */
    static Block ofItems(Shape shape, int[] members, Hypothesis hypothesis, Layout layout) {
        Constraints stated = listed(hypothesis.on(layout));
        return new Block(shape, members, hypothesis, stated, stated, false);
    }

    /** The same constraints on another item with the same categories. */
    Block movedTo(Shape shape, int item) {
        return new Block(shape, new int[] {item}, hypothesis, stated, solved, usesSizes);
    }

    public int levels() {
        return levels;
    }

    public boolean isOneItem() {
        return stated.layout().strata().isEmpty();
    }

    double[] gather(double[] values) {
        double[] own = new double[places.length];
        for (int cell = 0; cell < own.length; cell++) {
            own[cell] = values[places[cell]];
        }
        return own;
    }

    /** The model's probabilities as the logs that these constraints, stated or solved, take. */
    public double[] logs(Constraints constraints, double[] probabilities) {
        boolean joint = constraints.layout().strata().isEmpty();
        double[] logs = new double[places.length];
        for (int cell = 0; cell < logs.length; cell++) {
            logs[cell] = Math.log(probabilities[places[cell]] * (joint ? probabilities[cell / levels] : 1));
        }
        return logs;
    }

    public double violation(double[] probabilities) {
        double[] slacks = solved.slacks(logs(solved, probabilities));
        double largest = 0;
        for (int row = 0; row < slacks.length; row++) {
            largest = Math.max(largest, solved.violation(row, slacks[row]));
        }
        return largest;
    }

    /** The constraints, followed by those that hold the classes at their sizes. */
    Constraints atSizes(double[] probabilities) {
        int count = classes.length;
        SparseMatrix totals = SparseMatrix.kronecker(List.of(SparseMatrix.identity(count), SparseMatrix.ones(levels)))
                .selectRows(IntStream.range(1, count).toArray());
        Parameters held = Parameters.logOfSums(SparseMatrix.identity(count - 1), totals)
                .plus(Arrays.stream(probabilities, 1, count)
                        .map(size -> -Math.log(size))
                        .toArray());
        return hypothesis.and(Hypothesis.of(layout -> held, Relation.EQUAL, 0)).on(stated.layout());
    }

    private static Constraints listed(Constraints constraints) {
        if (!constraints.isComplete()) {
            throw InputException.of(
                    "unlisted-constraints",
                    "This order generates its constraints, which latent-class cannot follow.",
                    "Use an order that lists them.");
        }
        return constraints;
    }
}
