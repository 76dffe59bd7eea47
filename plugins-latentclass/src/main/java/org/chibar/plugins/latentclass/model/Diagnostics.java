package org.chibar.plugins.latentclass.model;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chibar.core.Message;
import org.chibar.core.fit.DataWarnings;
import org.chibar.core.table.Table;
import org.chibar.plugins.latentclass.em.Search;
import org.chibar.plugins.latentclass.em.Shape;

/** What the reader of a latent class fit should know. */
final class Diagnostics {
    private static final double COINCIDE = 1e-3;

    /** A class is empty if it has less than this share and less than half a case. */
    private static final double EMPTY_SHARE = 1e-3;

    private Diagnostics() {}

    static List<Message> of(Table table, Classes classes, Search search, OptionalInt deficiency) {
        List<Message> warnings = new ArrayList<>();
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
        shape.items.stream()
                .filter(item -> item.size() == 1)
                .forEach(item -> warnings.add(Message.of(
                        "constant-variable",
                        "Variable '{variable}' is constant and says nothing about the classes. Leave it out with `vars`.",
                        item.name())));
        if (table.incompleteTotal() > 0) {
            warnings.add(DataWarnings.missingAtRandom(table));
        }
        if (classes.saturated.bySet) {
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
