package org.chibar.plugins.latentclass.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.table.Records;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.plugins.latentclass.ClassEstimate;
import org.chibar.plugins.latentclass.errors.Covariance;
import org.chibar.plugins.latentclass.errors.Information;
import org.chibar.plugins.latentclass.errors.ProfileLogits;
import org.chibar.plugins.latentclass.regression.Cases;
import org.chibar.plugins.latentclass.regression.DesignMatrix;
import org.chibar.plugins.latentclass.regression.Membership;

/** The standard errors of a fit's sizes, profiles and coefficients. */
final class StandardErrors {
    private static final int MAX_PARAMETERS = 1500;

    /** About a minute's work. */
    private static final double MAX_WORK = 2e11;

    final ProfileLogits logits;

    /** Of the profiles' parameters and then the coefficients. */
    final Optional<Covariance> covariance;

    /** Why there is no covariance, if there is none. */
    final String obstacle;

    private final Classes classes;
    private final Membership membership;
    private final int size;

    StandardErrors(Classes classes, ClassConstraints constraints, boolean identified) {
        this.classes = classes;
        this.membership = classes.membership;
        this.logits = new ProfileLogits(classes.shape, classes.probabilities, classes::isOnBoundaryAt);
        this.size = logits.size() + classes.coefficients.length;
        Table items = classes.sample.cases.items;
        SparseMatrix binding = constraints.binding();
        Optional<String> known = !identified
                ? Optional.of("the model is not identified")
                : size > MAX_PARAMETERS || (double) size * size * items.patternCount() > MAX_WORK
                        ? Optional.of("the model is too large")
                        : binding.rows() > 0 && classes.model.blocks.stream().anyMatch(block -> block.usesSizes)
                                ? Optional.of("an active constraint depends on the class sizes")
                                : Optional.empty();
        this.covariance = known.isPresent()
                ? Optional.empty()
                : Covariance.inverting(
                                Information.of(
                                        membership,
                                        classes.coefficients,
                                        items,
                                        pattern -> classes.likelihoods(classes.probabilities, pattern),
                                        logits,
                                        classes.model.context.execution()),
                                IntStream.range(0, binding.rows())
                                        .mapToObj(row -> logits.of(binding, row, size))
                                        .toList())
                        .map(this::underDesign);
        this.obstacle =
                known.orElse("the likelihood is flat in some direction, as with an empty class or two that coincide");
    }

    /** Under a sampling design, the sandwich. */
    private Covariance underDesign(Covariance inverse) {
        Table table = classes.sample.table;
        if (!table.hasComplexDesign()) {
            return inverse;
        }
        Cases cases = classes.sample.cases;
        Records input = table.records();
        Records used = cases.items.records();
        return inverse.around(table.design().orElseThrow().covariance(size, r -> {
            int record = cases.recordOf(table, input, r);
            if (record < 0) {
                return new double[size];
            }
            int pattern = used.pattern(record);
            return Information.score(
                    membership,
                    classes.coefficients,
                    record,
                    cases.items.levels(pattern),
                    classes.likelihoods(classes.probabilities, pattern),
                    logits);
        }));
    }

    /** The standard error of a function of the coefficients alone, from its gradient. */
    OptionalDouble ofCoefficients(double[] gradient) {
        double[] whole = new double[size];
        System.arraycopy(gradient, 0, whole, logits.size(), gradient.length);
        return error(whole);
    }

    List<ClassEstimate> estimates() {
        DesignMatrix design = membership.design;
        int count = classes.count();
        // The last group stands for all.
        double[][] shares = new double[design.groups + 1][count];
        double[][][] gradients = new double[design.groups + 1][count][classes.coefficients.length];
        double[] cases = DoubleStream.concat(
                        Arrays.stream(design.groupSizes()), DoubleStream.of(classes.model.patterns.total))
                .toArray();
        for (int r = 0; r < design.records(); r++) {
            double[] own = membership.shares(classes.coefficients, r);
            double[][] scores = membership.scores(own, r);
            for (int group : design.counts[r] > 0 ? new int[] {design.groupOf[r], design.groups} : new int[0]) {
                for (int w = 0; w < count; w++) {
                    double part = own[w] * design.counts[r] / cases[group];
                    shares[group][w] += part;
                    Numerics.addScaled(gradients[group][w], part, scores[w]);
                }
            }
        }
        List<ClassEstimate> estimates = new ArrayList<>();
        for (int w = 0; w < count; w++) {
            String label = "class " + (w + 1);
            estimates.add(ClassEstimate.ofChance(
                    label,
                    "size",
                    classes.size(w),
                    ofCoefficients(gradients[design.groups][w]),
                    isEmpty(classes.size(w), cases[design.groups])));
            for (int group = 0; group < design.groups && design.groups > 1; group++) {
                if (cases[group] > 0) {
                    double share = shares[group][w];
                    estimates.add(ClassEstimate.ofChance(
                            label,
                            "size given " + classes.sample.cases.groupName(group),
                            isEmpty(share, cases[group]) ? 0 : isEmpty(1 - share, cases[group]) ? 1 : share,
                            ofCoefficients(gradients[group][w]),
                            false));
                }
            }
            addProfiles(w, label, estimates);
        }
        return List.copyOf(estimates);
    }

    private void addProfiles(int w, String label, List<ClassEstimate> estimates) {
        for (int item = 0; item < classes.shape.items.size(); item++) {
            Variable variable = classes.shape.items.get(item);
            double[] profile = classes.profile(w, item);
            int free = 0;
            for (int level = 0; level < profile.length; level++) {
                if (classes.isOnBoundaryAt(classes.shape.at(item, w, level))) {
                    profile[level] = 0;
                } else {
                    free++;
                }
            }
            for (int level = 0; level < profile.length; level++) {
                estimates.add(ClassEstimate.ofChance(
                        label,
                        chanceName(variable.name(), variable.levels().get(level)),
                        free == 1 && profile[level] > 0 ? 1 : profile[level],
                        error(logits.gradient(item, w, level, size)),
                        classes.isActive(w, item, level)
                                || (level + 1 < profile.length && classes.isActive(w, item, level + 1))));
            }
        }
    }

    /** The name of a probability among the estimates, by which the report finds it again. */
    static String chanceName(String variable, String category) {
        return "P(" + variable + "=" + category + ")";
    }

    private static boolean isEmpty(double share, double cases) {
        return share * cases < Classes.NO_CASES;
    }

    private OptionalDouble error(double[] gradient) {
        return covariance.stream().mapToDouble(known -> known.error(gradient)).findFirst();
    }
}
