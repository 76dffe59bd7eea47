package org.chibar.plugins.latentclass.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.InputException;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.LatentClasses;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.em.Mixture;
import org.chibar.plugins.latentclass.em.Shape;

/** The fitted classes, and what follows from them. */
final class Classes implements LatentClasses {
    /** What the floor inside EM leaves of a probability whose maximum is 0. */
    private static final double VANISHING = 1e-9;

    /** No larger probability is shown as 0, however small its class. */
    private static final double LARGEST_ZERO = 1e-5;

    /** Nor is one that expects more cases than this. */
    private static final double NO_CASES = 1e-3;

    final Mixture model;
    final Shape shape;
    /** All positive, so that any pattern has a posterior. */
    final double[] probabilities;
    /** The log-likelihood that G² is measured from. */
    final Saturated saturated;

    private final double[] logs;
    private final BitSet active;

    Classes(Mixture model, double[] probabilities, BitSet active, Saturated saturated) {
        this.model = model;
        this.shape = model.shape;
        this.probabilities = probabilities;
        this.active = active;
        this.saturated = saturated;
        this.logs = Arrays.stream(probabilities).map(Math::log).toArray();
    }

    @Override
    public int count() {
        return shape.classes;
    }

    @Override
    public double size(int latentClass) {
        return probabilities[Objects.checkIndex(latentClass, count())];
    }

    @Override
    public double[] profile(int latentClass, int variable) {
        int from = shape.at(variable, Objects.checkIndex(latentClass, count()), 0);
        double[] profile = Arrays.stream(probabilities, from, from + shape.levels(variable))
                .map(p -> isZero(model, p, size(latentClass)) ? 0 : p)
                .toArray();
        Shape.normalize(profile, 0, profile.length);
        return profile;
    }

    static boolean isZero(Mixture model, double probability, double size) {
        return probability < LARGEST_ZERO
                && probability * size < VANISHING
                && probability * size * model.patterns.total < NO_CASES;
    }

    @Override
    public boolean isActive(int latentClass, int variable, int level) {
        return active.get(shape.at(
                variable, Objects.checkIndex(latentClass, count()), Objects.checkIndex(level, shape.levels(variable))));
    }

    @Override
    public double[] posterior(int... levels) {
        if (levels.length != shape.items.size()) {
            throw InputException.of(
                    "shape-mismatch",
                    "A case has {size} levels for {expected} items.",
                    "Give one level per item.",
                    levels.length,
                    shape.items.size());
        }
        double[] posterior = Arrays.copyOf(logs, count());
        for (int item = 0; item < levels.length; item++) {
            if (levels[item] < Table.MISSING || levels[item] >= shape.levels(item)) {
                throw InputException.of(
                        "unknown-level",
                        "Variable '{variable}' has no level {level}.",
                        "Use 0 to {highest}, or Table.MISSING.",
                        shape.items.get(item).name(),
                        levels[item],
                        shape.levels(item) - 1);
            }
            for (int w = 0; w < count() && levels[item] != Table.MISSING; w++) {
                posterior[w] += logs[shape.at(item, w, levels[item])];
            }
        }
        double largest = Arrays.stream(posterior).max().orElseThrow();
        Arrays.setAll(posterior, w -> Math.exp(posterior[w] - largest));
        Shape.normalize(posterior, 0, posterior.length);
        return posterior;
    }

    /** The mean entropy of a case's posterior, over the cases that answer something. */
    double meanEntropy(Table table) {
        double sum = 0;
        int[] levels = new int[shape.items.size()];
        for (int p = 0; p < table.patternCount(); p++) {
            boolean answers = false;
            for (int item = 0; item < levels.length; item++) {
                levels[item] = table.level(p, item);
                answers |= levels[item] != Table.MISSING;
            }
            for (double share : posterior(levels)) {
                sum -= answers && share > 0 ? table.count(p) * share * Math.log(share) : 0;
            }
        }
        return sum / model.patterns.total;
    }

    /** The expected count of every cell, for a table small enough to show. */
    double[] fitted(int cells, double total) {
        double[] fitted = new double[cells];
        for (int w = 0; w < count(); w++) {
            double[] joint = {total * size(w)};
            for (int item = 0; item < shape.items.size(); item++) {
                double[] longer = new double[joint.length * shape.levels(item)];
                for (int cell = 0, levels = shape.levels(item); cell < longer.length; cell++) {
                    longer[cell] = joint[cell / levels] * probabilities[shape.at(item, w, cell % levels)];
                }
                joint = longer;
            }
            for (int cell = 0; cell < cells; cell++) {
                fitted[cell] += joint[cell];
            }
        }
        return fitted;
    }

    /** New cases, each of which leaves out the items that one of the table's did. */
    Table draw(Table table, UniformRandomProvider random) {
        Table.Builder drawn = Table.builder(table.layout());
        int[] levels = new int[shape.items.size()];
        for (int p = 0; p < table.patternCount(); p++) {
            for (long left = Math.max(1, Math.round(table.count(p))); left > 0; left--) {
                int w = pick(0, count(), random);
                for (int item = 0; item < levels.length; item++) {
                    levels[item] = table.level(p, item) == Table.MISSING
                            ? Table.MISSING
                            : pick(shape.at(item, w, 0), shape.levels(item), random);
                }
                drawn.add(levels, 1);
            }
        }
        return drawn.build();
    }

    private int pick(int from, int length, UniformRandomProvider random) {
        double left = random.nextDouble() - probabilities[from];
        int index = 0;
        while (left >= 0 && index + 1 < length) {
            left -= probabilities[from + ++index];
        }
        return index;
    }

    @Override
    public String toString() {
        return count() + (count() == 1 ? " latent class" : " latent classes") + " of " + shape.items.size()
                + " items, with the sizes "
                + IntStream.range(0, count())
                        .mapToObj(w -> Numbers.decimal(size(w)))
                        .collect(Collectors.joining(", "));
    }
}
