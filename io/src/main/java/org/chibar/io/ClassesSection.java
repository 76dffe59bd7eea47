package org.chibar.io;

import static org.chibar.io.TextPage.decimal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.result.Fit;
import org.chibar.core.result.LatentClasses;
import org.chibar.core.table.Variable;

/** Writes the sizes and profiles of latent classes, with a column for each class. */
final class ClassesSection {
    private ClassesSection() {}

    static void write(Fit fit, Page page) {
        fit.latentClasses().ifPresent(classes -> {
            List<Variable> variables = fit.table().layout().variables();
            boolean binary = variables.stream().allMatch(variable -> variable.size() <= 2);
            page.heading("Latent classes, from low to high");
            table(classes, variables, binary, binary, page);
            if (!binary) {
                page.heading("The same profiles as upper tails");
                table(classes, variables, true, false, page);
            }
            if (!fit.activeConstraints().isEmpty()) {
                page.paragraph("* An active constraint binds the step up to this category.");
            }
        });
    }

    private static void table(
            LatentClasses classes, List<Variable> variables, boolean tails, boolean binary, Page page) {
        List<List<String>> rows = new ArrayList<>();
        BiConsumer<IntFunction<String>, String> row = (cell, label) ->
                rows.add(Stream.concat(IntStream.range(0, classes.count()).mapToObj(cell), Stream.of(label))
                        .toList());
        row.accept(w -> "class " + (w + 1) + " ", "");
        if (binary || !tails) {
            row.accept(w -> decimal(classes.size(w)) + " ", "size");
        }
        for (int v = 0; v < variables.size(); v++) {
            Variable variable = variables.get(v);
            int item = v;
            IntStream.range(tails ? 1 : 0, variable.size())
                    .forEach(level -> row.accept(
                            w -> decimal(Arrays.stream(
                                                    classes.profile(w, item),
                                                    level,
                                                    tails ? variable.size() : level + 1)
                                            .sum())
                                    + (tails && classes.isActive(w, item, level) ? "*" : " "),
                            "P(" + variable.name() + (tails && !binary ? " >= " : " = ")
                                    + variable.levels().get(level) + ")"));
        }
        page.table(classes.count(), rows);
    }
}
