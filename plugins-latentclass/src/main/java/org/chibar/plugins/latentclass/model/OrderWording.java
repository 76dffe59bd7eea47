package org.chibar.plugins.latentclass.model;

import java.util.List;
import java.util.Optional;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/** Explains a hypothesis in terms of classes and items. An order's own description speaks of two observed variables. */
final class OrderWording {
    private static final String INDEPENDENT = "Within a class the items are independent. ";
    private static final Layout ANY_ITEM = Layout.of(Variable.coded("class", 3), Variable.coded("item", 3));

    private OrderWording() {}

    static String of(Hypothesis hypothesis) {
        if (hypothesis.statements().isEmpty()) {
            return INDEPENDENT + "The classes are unordered: each may have any chances of each item's answers.";
        }
        List<Dependence> dependences;
        try {
            hypothesis.on(ANY_ITEM);
            dependences = hypothesis.dependences(ANY_ITEM);
        } catch (InputException notOfEveryItem) {
            // It names an item or compares items, and so is in these terms already.
            return INDEPENDENT + hypothesis.description();
        }
        return INDEPENDENT
                + Optional.of(dependences)
                        .filter(all -> all.size() == 1 && !hypothesis.hasEqualities())
                        .map(all -> ordered(all.get(0)))
                        .orElseGet(() ->
                                "This holds in each item's table against the classes, where the class is the first variable, in the rows, and the item the second: "
                                        + hypothesis.description());
    }

    private static String ordered(Dependence dependence) {
        boolean classFirst = dependence.variables().get(0).equals("class");
        String classes = switch (classFirst ? dependence.first() : dependence.second()) {
            case NONE -> "a class than in the class below it";
            case BELOW -> "a class than in all lower classes together";
            case ABOVE -> "all higher classes together than in the class below them";
            case BOTH -> "the classes above any cut than in those below it";
        };
        String answers = switch (classFirst ? dependence.second() : dependence.first()) {
            case NONE -> "the odds of an answer against the next lower one are";
            case BELOW -> "the odds of an answer against all lower ones are";
            case ABOVE -> "the odds of all higher answers against any one answer are";
            case BOTH -> "the chance of any answer or a higher one is";
        };
        return "The classes are ordered: on every item, " + answers + " never "
                + (dependence.isNegative() ? "higher" : "lower") + " in " + classes + ".";
    }
}
