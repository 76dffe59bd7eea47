package org.chibar.plugins.latentclass.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.InputException;
import org.chibar.core.numerics.Logs;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.LatentClasses;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.plugins.latentclass.em.Mixture;
import org.chibar.plugins.latentclass.regression.DesignMatrix;
import org.chibar.plugins.latentclass.regression.Link;
import org.chibar.plugins.latentclass.regression.Membership;
import org.chibar.plugins.latentclass.saved.Classifier;
import org.chibar.plugins.latentclass.shape.Shape;

/** The fitted classes, and what follows from them. */
final class Classes implements LatentClasses {
    /** What the floor inside EM leaves of a probability whose maximum is 0. */
    private static final double VANISHING = 1e-9;

    /** No larger probability is shown as 0, however small its class. */
    private static final double LARGEST_ZERO = 1e-5;

    /** A probability that expects more cases than this is not shown as 0. */
    static final double NO_CASES = 1e-3;

    final Mixture model;
    final Shape shape;
    /** All positive, so that any pattern has a posterior. */
    final double[] probabilities;

    final Sample sample;
    final Membership membership;
    final double[] coefficients;

    /** The link that was asked for, even if there is no covariate in the fit to use it on. */
    final Link link;

    private final double[] logs;
    private final BitSet active;

    Classes(Maximum maximum, Sample sample, Link link, BitSet active) {
        this.model = maximum.model();
        this.shape = model.shape;
        this.probabilities = maximum.probabilities();
        this.membership = maximum.membership();
        this.coefficients = maximum.coefficients();
        this.sample = sample;
        this.link = link;
        this.active = active;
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
        double[] profile = Arrays.stream(
                        shape.profile(probabilities, variable, Objects.checkIndex(latentClass, count())))
                .map(p -> isZero(model, p, size(latentClass)) ? 0 : p)
                .toArray();
        Shape.normalize(profile, 0, profile.length);
        return profile;
    }

    /** EM may stop with a probability still on its way to 0, and that has no standard error either. */
    boolean isOnBoundaryAt(int place) {
        return isNegligible(model, probabilities[place], size(shape.classAt(place)));
    }

    Effects effects() {
        return new Effects(sample.cases, membership, coefficients);
    }

    Classifier classifier() {
        return effects().classifier(shape, probabilities);
    }

    /** A pattern's likelihood in each class, over the largest, under these probabilities. */
    double[] likelihoods(double[] under, int pattern) {
        Table items = sample.cases.items;
        double[] likelihoods = new double[count()];
        Arrays.fill(likelihoods, 1);
        for (int item = 0; item < shape.items.size(); item++) {
            int level = items.level(pattern, item);
            double largest = 0;
            for (int w = 0; w < likelihoods.length && level != Table.MISSING; w++) {
                likelihoods[w] *= under[shape.at(item, w, level)];
                largest = Math.max(largest, likelihoods[w]);
            }
            for (int w = 0; w < likelihoods.length && level != Table.MISSING; w++) {
                likelihoods[w] = Math.max(Double.MIN_NORMAL, likelihoods[w] / largest);
            }
        }
        return likelihoods;
    }

    static boolean isZero(Mixture model, double probability, double size) {
        return probability * size < VANISHING && isNegligible(model, probability, size);
    }

    private static boolean isNegligible(Mixture model, double probability, double size) {
        return probability < LARGEST_ZERO && probability * size * model.patterns.total < NO_CASES;
    }

    @Override
    public boolean isActive(int latentClass, int variable, int level) {
        return active.get(shape.at(
                variable, Objects.checkIndex(latentClass, count()), Objects.checkIndex(level, shape.levels(variable))));
    }

    @Override
    public double[] posterior(int... levels) {
        Layout layout = sample.cases.layout;
        if (!layout.strata().isEmpty() && levels.length == layout.variables().size()) {
            return classifier()
                    .posterior(
                            levels,
                            Arrays.stream(effects().places())
                                    .mapToDouble(unknown -> Double.NaN)
                                    .toArray());
        }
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
        Logs.softmax(posterior);
        return posterior;
    }

    /** The mean entropy of a case's posterior, over the cases that answer something. */
    double meanEntropy() {
        DesignMatrix design = membership.design;
        double sum = 0;
        for (int p = 0; p < sample.cases.items.patternCount(); p++) {
            double[] likelihoods = likelihoods(probabilities, p);
            for (int r = design.firstRecord(p); r < design.firstRecord(p + 1); r++) {
                for (double share : Membership.posterior(shares(r), likelihoods.clone())) {
                    sum -= share > 0 ? design.counts[r] * share * Math.log(share) : 0;
                }
            }
        }
        return sum / model.patterns.total;
    }

    private double[] shares(int record) {
        return sample.isRegression() ? membership.shares(coefficients, record) : Arrays.copyOf(probabilities, count());
    }

    /** Each group's class sizes. */
    private double[][] groupSizes() {
        DesignMatrix design = membership.design;
        double[] cases = design.groupSizes();
        double[][] sizes = new double[design.groups][];
        Arrays.setAll(
                sizes,
                group -> design.groups > 1 && cases[group] > 0
                        ? new double[count()]
                        : Arrays.copyOf(probabilities, count()));
        for (int r = 0; r < design.records() && design.groups > 1; r++) {
            double[] own = shares(r);
            for (int w = 0; w < own.length && design.counts[r] > 0; w++) {
                sizes[design.groupOf[r]][w] += design.counts[r] * own[w] / cases[design.groupOf[r]];
            }
        }
        return sizes;
    }

    /** The chances of a table of the strata and some of the class and the items, in that order. */
    double[] joint(Layout margin) {
        List<String> names = shape.items.stream().map(Variable::name).toList();
        int[] items = margin.responses().stream()
                .mapToInt(variable -> names.indexOf(variable.name()))
                .toArray();
        double[][] profiles = new double[count() * items.length][];
        Arrays.setAll(
                profiles,
                k -> items[k % items.length] < 0
                        ? IntStream.range(0, count())
                                .mapToDouble(w -> w == k / items.length ? 1 : 0)
                                .toArray()
                        : profile(k / items.length, items[k % items.length]));
        return product(groupSizes(), profiles);
    }

    /** The expected count of every cell, for a table small enough to show, from the cases of each stratum. */
    double[] fitted(double[] totals) {
        int items = shape.items.size();
        double[][] sizes = groupSizes();
        Arrays.setAll(
                sizes,
                group -> Arrays.stream(sizes[group])
                        .map(size -> size * totals[group])
                        .toArray());
        double[][] profiles = new double[count() * items][];
        Arrays.setAll(profiles, k -> shape.profile(probabilities, k % items, k / items));
        return product(sizes, profiles);
    }

    /** For each group, the sum over the classes of its size times the outer product of the class's profiles. */
    private double[] product(double[][] sizes, double[][] profiles) {
        int each = profiles.length / count();
        double[] table = new double[0];
        for (int w = 0; w < count(); w++) {
            int own = w;
            double[] joint = Stream.of(sizes).mapToDouble(group -> group[own]).toArray();
            for (double[] profile : Arrays.copyOfRange(profiles, w * each, (w + 1) * each)) {
                double[] longer = new double[joint.length * profile.length];
                for (int cell = 0; cell < longer.length; cell++) {
                    longer[cell] = joint[cell / profile.length] * profile[cell % profile.length];
                }
                joint = longer;
            }
            table = Numerics.addScaled(joint, 1, table);
        }
        return table;
    }

    /** New cases, each with the group, the covariates and the blanks of one of the table's. */
    Table draw(UniformRandomProvider random) {
        Table items = sample.cases.items;
        return sample.cases.redrawn((record, pattern) -> {
            int w = pick(shares(record), 0, count(), random);
            int[] levels = new int[shape.items.size()];
            Arrays.setAll(
                    levels,
                    item -> items.level(pattern, item) == Table.MISSING
                            ? Table.MISSING
                            : pick(probabilities, shape.at(item, w, 0), shape.levels(item), random));
            return levels;
        });
    }

    private static int pick(double[] probabilities, int from, int length, UniformRandomProvider random) {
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
