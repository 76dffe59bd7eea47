package org.chibar.cli;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/** Reads the value of {@code --structural-zeros}. */
final class CellPatterns {
    private CellPatterns() {}

    /** {@code diagonal} is the cells where all responses have the same label; {@code a=1,b=2} leaves other variables free. */
    static IntPredicate matching(String text, Layout layout) {
        List<Variable> variables = layout.variables();
        if (text.strip().equals("diagonal")) {
            IntPredicate same = cell -> IntStream.range(layout.strata().size(), variables.size())
                            .mapToObj(v -> variables.get(v).levels().get(layout.levels(cell)[v]))
                            .distinct()
                            .count()
                    == 1;
            if (layout.responses().size() < 2
                    || IntStream.range(0, layout.cellCount()).noneMatch(same)) {
                throw InputException.of(
                        "invalid-structural-zeros",
                        "The table has no diagonal, since its variables share no category.",
                        "List the cells, as in 'a=1,b=2'.");
            }
            return same;
        }
        IntPredicate all = cell -> true;
        for (String part : FlagLists.split(text, ',', -1)) {
            List<String> sides = FlagLists.split(part, '=', 2).stream()
                    .map(FlagLists::unescaped)
                    .toList();
            if (sides.size() < 2) {
                throw InputException.of(
                        "invalid-structural-zeros",
                        "--structural-zeros '{text}' names no cell.",
                        "Write 'diagonal', or such as 'a=1,b=2'.",
                        text);
            }
            int variable = layout.indexOf(sides.get(0));
            List<String> levels = variables.get(variable).levels();
            int level = levels.indexOf(sides.get(1));
            if (level < 0) {
                throw InputException.unknown("category of " + sides.get(0), sides.get(1), levels);
            }
            all = all.and(cell -> layout.levels(cell)[variable] == level);
        }
        return all;
    }
}
