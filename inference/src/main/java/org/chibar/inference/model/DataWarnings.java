package org.chibar.inference.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** What the reader of a fit should know about its table. */
final class DataWarnings {
    private DataWarnings() {}

    static List<String> of(Table table, double[] fitted) {
        List<String> warnings = new ArrayList<>();
        Layout layout = table.layout();
        for (int v = layout.strata().size(); v < layout.variables().size(); v++) {
            Variable variable = layout.variables().get(v);
            double[] margin = table.margin(v);
            List<String> empty = IntStream.range(0, margin.length)
                    .filter(l -> margin[l] == 0)
                    .mapToObj(variable.levels()::get)
                    .toList();
            if (margin.length - empty.size() == 1) {
                warnings.add("Variable '" + variable.name()
                        + "' is constant and says nothing about the order. Leave it out with --vars.");
            } else if (!empty.isEmpty()) {
                warnings.add("Variable '" + variable.name() + "' has no cases in "
                        + (empty.size() == 1 ? "category " : "categories ") + String.join(", ", empty) + ".");
            }
        }
        if (IntStream.range(0, table.patternCount()).anyMatch(p -> table.count(p) != Math.rint(table.count(p)))) {
            warnings.add(
                    "Some counts are not whole numbers. They are treated as numbers of cases, which survey weights are not.");
        }
        long zeros = Arrays.stream(fitted).filter(count -> count == 0).count();
        if (zeros > 0) {
            warnings.add("The maximum lies on the boundary: " + zeros + " of " + fitted.length
                    + " fitted counts are 0, so log odds ratios that involve them are infinite or undefined.");
        }
        return warnings;
    }
}
