package org.chibar.plugins.latentclass.model;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chibar.core.Message;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.plugin.Options;
import org.chibar.core.table.Covariate;
import org.chibar.core.table.Records;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.plugins.latentclass.LatentClassKeys;
import org.chibar.plugins.latentclass.constraint.Block;
import org.chibar.plugins.latentclass.em.Search;
import org.chibar.plugins.latentclass.shape.Shape;

/** What the reader of a latent class fit should know. */
final class Diagnostics {
    private static final double COINCIDE = 1e-3;

    /** A class is empty if it has less than this share and less than half a case. */
    private static final double EMPTY_SHARE = 1e-3;

    private Diagnostics() {}

    static List<Message> of(Classes classes, Search search, OptionalInt deficiency, Effects effects) {
        List<Message> warnings = new ArrayList<>(classes.sample.cases.warnings);
        Table table = classes.sample.cases.items;
        classes.sample.table.skipRules().message().ifPresent(warnings::add);
        effects.separated()
                .forEach(column -> warnings.add(Message.of(
                        "separation",
                        "'{variable}' separates the classes: its coefficient is infinite, and the figure shown is only where the fit stopped. Leave it out, merge its categories, or use fewer classes.",
                        column.name())));
        List<Covariate> covariates = classes.sample.cases.covariates;
        Records records = table.records();
        for (int c = 0; c < covariates.size(); c++) {
            int place = c + 1;
            double blanks = IntStream.range(0, covariates.get(c).isOutcome() ? records.size() : 0)
                    .filter(r -> Double.isNaN(records.values(r)[place]))
                    .mapToDouble(records::count)
                    .sum();
            if (blanks > 0) {
                warnings.add(Message.of(
                        "missing-covariate",
                        "The outcome '{variable}' is missing in {cases:,.0f} cases, which have no part in its means.",
                        covariates.get(c).name(),
                        blanks));
            }
        }
        Shape shape = classes.shape;
        double total = classes.model.patterns.total;
        if (search.reached == 1 && shape.classes > 1) {
            warnings.add(Message.of(
                    "single-best-start",
                    "Only 1 of {starts} starts reached the best log-likelihood, so a higher maximum may exist. Raise `starts`.",
                    search.starts));
        }
        if (deficiency.orElse(0) > 0) {
            warnings.add(Message.of(
                    "not-identified",
                    "The model is not identified: these items leave {parameters} of its parameters undetermined, so other sizes and profiles fit equally well. Use fewer classes or more items.",
                    deficiency.getAsInt()));
        } else if (deficiency.isEmpty()) {
            warnings.add(
                    Message.of(
                            "identification-unchecked",
                            "No case answers enough items to show that the model is identified, and it is too large to check."));
        }
        IntPredicate isEmpty = w -> classes.size(w) < Math.min(EMPTY_SHARE, 0.5 / total);
        for (int w = 0; w < shape.classes; w++) {
            if (isEmpty.test(w)) {
                warnings.add(Message.of(
                        "empty-class",
                        "Class {class} is empty, so its profile means nothing. Use fewer classes.",
                        w + 1));
                continue;
            }
            for (int v = 0; v < w; v++) {
                long differing = differingItems(classes, v, w);
                // Two classes need three items to tell them apart.
                if (!isEmpty.test(v)
                        && differing <= (deficiency.orElse(0) > 0 ? 0 : 2)
                        && differing < shape.items.size()) {
                    warnings.add(Message.of(
                            "coinciding-classes",
                            "Classes {class} and {other} coincide"
                                    + (differing == 0 ? "" : " on all items but " + differing)
                                    + ", so the data do not determine how the cases divide between them. Use fewer classes.",
                            v + 1,
                            w + 1));
                    break;
                }
            }
        }
        List<String> constant = shape.items.stream()
                .filter(item -> item.size() == 1)
                .map(Variable::name)
                .toList();
        if (constant.size() == 1) {
            warnings.add(Message.of(
                    "constant-variable",
                    "Variable '{variable}' is constant and says nothing about the classes. Leave it out with `vars`.",
                    constant.get(0)));
        } else if (!constant.isEmpty()) {
            warnings.add(Message.of(
                    "constant-variable",
                    "Variables {variables} are constant and say nothing about the classes. Leave them out with `vars`.",
                    constant));
        }
        if (table.incompleteTotal() > 0) {
            warnings.add(DataWarnings.missingAtRandom(table));
        }
        for (Block block : classes.model.blocks) {
            if (!block.isOneItem()) {
                Options options = classes.model.context.options();
                String source = options.get(LatentClassKeys.ITEM_ORDER).isPresent()
                        ? "."
                        : ", by their observed means. Set another with `item-order`.";
                String order =
                        String.join(" < ", block.stated.layout().strata().get(1).levels());
                warnings.add(Message.of("item-order", "The items are compared in the order {order}" + source, order));
            }
        }
        // Under a design no G² has its usual meaning, as the report says.
        if (classes.sample.table.hasComplexDesign()) {
            return warnings;
        }
        if (!classes.membership.design.columns.isEmpty()) {
            warnings.add(
                    Message.of(
                            "deviance-by-set",
                            "With covariates, G2 is against a saturated model for each of their values, and is no test of fit. Differences in G2 are sound."));
        } else if (classes.sample.saturated.bySet) {
            warnings.add(
                    Message.of(
                            "deviance-by-set",
                            "G2 compares the cases that answer each set of items with a saturated model of their own, so it also reacts to values that are not missing completely at random. Differences in G2 do not."));
        }

        return warnings;
    }

    private static long differingItems(Classes classes, int first, int second) {
        Shape shape = classes.shape;
        double[] p = classes.probabilities;
        return IntStream.range(0, shape.items.size())
                .filter(item -> IntStream.range(0, shape.levels(item))
                        .anyMatch(level -> Math.abs(p[shape.at(item, first, level)] - p[shape.at(item, second, level)])
                                > COINCIDE))
                .count();
    }
}
