package org.chibar.inference.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** What the reader of a fit should know about its table. */
public final class DataWarnings {
    private DataWarnings() {}

    /** Warnings about constant variables and empty categories. */
    public static List<String> ofCategories(Table table) {
        List<String> warnings = new ArrayList<>();
        Layout layout = table.layout();
        for (int v = layout.strata().size(); v < layout.variables().size(); v++) {
            Variable variable = layout.variables().get(v);
            double[] margin = table.margin(v);
            List<String> empty = emptyCategories(table, v);
            if (margin.length - empty.size() == 1) {
                warnings.add("Variable '" + variable.name()
                        + "' is constant and says nothing about the order. Leave it out with --vars.");
            } else if (!empty.isEmpty()) {
                warnings.add("Variable '" + variable.name() + "' has no cases in "
                        + (empty.size() == 1 ? "category " : "categories ") + String.join(", ", empty) + ".");
            }
        }

        return warnings;
    }

    /** The same, and about fitted zeros. */
    public static List<String> of(Table table, double[] fitted) {
        List<String> warnings = new ArrayList<>(ofCategories(table));
        Layout layout = table.layout();
        long zeros = IntStream.range(0, fitted.length)
                .filter(cell -> fitted[cell] == 0 && !layout.isStructuralZero(cell))
                .count();
        if (zeros > 0) {
            warnings.add("The maximum lies on the boundary: " + zeros + " of " + fitted.length
                    + " fitted counts are 0, so log odds ratios that involve them are infinite or undefined.");
        }
        return warnings;
    }

    /** For when a fit is impossible with an empty category, or has failed with one. */
    static void refuseEmptyCategories(Table table) {
        for (int v = 0; v < table.layout().variables().size(); v++) {
            List<String> empty = emptyCategories(table, v);
            if (!empty.isEmpty()) {
                throw new InputException(
                        "Variable '" + table.layout().variables().get(v).name() + "' has no cases in category "
                                + String.join(" or ", empty) + ", which leaves this hypothesis undefined.",
                        "Remove that category from the file and from --levels.");
            }
        }
    }

    private static List<String> emptyCategories(Table table, int variable) {
        double[] margin = table.margin(variable);
        return IntStream.range(0, margin.length)
                .filter(level -> margin[level] == 0)
                .mapToObj(table.layout().variables().get(variable).levels()::get)
                .toList();
    }
}
