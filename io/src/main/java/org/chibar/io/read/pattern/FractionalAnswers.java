package org.chibar.io.read.pattern;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.category.Categories;
import org.chibar.io.read.cell.CategoryOrder;
import org.chibar.io.read.cell.ColumnNames;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.settings.Settings.Mending;
import org.jspecify.annotations.Nullable;

/** A few answers such as 2.33 among whole codes, which imputation leaves behind. Each would become a category of its own. */
final class FractionalAnswers {
    /** With a larger share of fractions, they are the variable's own values. */
    private static final double FEW = 1.0 / 3;

    /** A round fraction, such as a dose of 0.5, is a category if it has this share of the cases. */
    private static final double COMMON = 0.05;

    private static final BigDecimal ROUND_STEP = new BigDecimal("0.05");
    private static final int CELLS_SHOWN = 5;

    private final @Nullable Mending treatment;
    private final Set<String> mendedIn = new LinkedHashSet<>();
    private double mended;

    FractionalAnswers(@Nullable Mending treatment) {
        this.treatment = treatment;
    }

    /** A response's cell, rounded or blanked if that was asked for. */
    String mend(String cell, Categories column, double count) {
        if (treatment == null || treatment == Mending.KEEP) {
            return cell;
        }
        Optional<BigDecimal> fraction = Labels.fraction(cell).filter(unused -> !column.accountsFor(cell));
        if (fraction.isEmpty()) {
            return cell;
        }
        mended += count;
        mendedIn.add(column.variable());
        return treatment == Mending.ROUND
                ? fraction.get().setScale(0, RoundingMode.HALF_UP).toPlainString()
                : "";
    }

    Optional<Message> note() {
        return mendedIn.isEmpty()
                ? Optional.empty()
                : Optional.of(Message.of(
                        "fractional-answers",
                        "Answers that are not whole were "
                                + (treatment == Mending.ROUND ? "rounded" : "read as missing")
                                + ": {answers:,.0f} of them, in {variables}.",
                        mended,
                        ColumnNames.some(List.copyOf(mendedIn))));
    }

    /** Refuses stray fractions in the responses, unless the user has said what to do with them. */
    void requireNoStrays(List<Categories> columns, PatternCounts patterns, IntPredicate isChecked) {
        List<Message> cells = new ArrayList<>();
        List<Message> spared = new ArrayList<>();
        double answers = 0;
        for (int v = 0; v < columns.size() && treatment == null; v++) {
            Categories column = columns.get(v);
            List<String> fractions = column.labels().stream()
                    .filter(label -> Labels.fraction(label).isPresent() && !column.accountsFor(label))
                    .toList();
            if (fractions.isEmpty() || !isChecked.test(v)) {
                continue;
            }
            double[] margin = patterns.margin(v, column.labels().size());
            ToDoubleFunction<String> cases = label -> margin[column.labels().indexOf(label) + 1];
            if (areStrays(column.labels(), fractions, cases)) {
                answers += fractions.stream().mapToDouble(cases).sum();
                fractions.forEach(label -> cells.add(Message.of(
                        "fractional-answers",
                        "'{variable}' has {value} on line {line}.",
                        column.variable(),
                        label,
                        column.firstLine(label))));
            } else {
                // Listing its levels keeps the setting away from a variable whose fractions are real.
                CategoryOrder.of(column.labels())
                        .filter(order -> order.size() <= ColumnChecks.MANY_CATEGORIES)
                        .ifPresent(order -> spared.add(Message.of(
                                "fractional-answers", "`levels={variable}={levels}`", column.variable(), order)));
            }
        }
        if (!cells.isEmpty()) {
            throw InputException.of(
                    "fractional-answers",
                    "Among whole codes, some answers are fractions, as imputed ones are: {answers:,.0f} in all. Each would become a category. {cells}",
                    "Add " + (spared.isEmpty() ? "{settings}" : "{settings} and ")
                            + "`fractions=missing` to read them as blanks, or `fractions=round`, or `fractions=keep` if they are real categories.",
                    answers,
                    cells.subList(0, Math.min(CELLS_SHOWN, cells.size())),
                    spared);
        }
    }

    private static boolean areStrays(List<String> labels, List<String> fractions, ToDoubleFunction<String> cases) {
        Set<Double> whole = labels.stream()
                .filter(label -> !fractions.contains(label))
                .flatMap(label -> Labels.number(label).stream())
                .map(BigDecimal::doubleValue)
                .collect(Collectors.toSet());
        double all = labels.stream().mapToDouble(cases).sum();
        return whole.stream().anyMatch(code -> whole.contains(code + 1))
                && whole.size() <= ColumnChecks.MANY_CATEGORIES
                && fractions.stream().mapToDouble(cases).sum() <= FEW * all
                && fractions.stream()
                        .noneMatch(label -> isRound(label) && cases.applyAsDouble(label) >= Math.max(2, COMMON * all));
    }

    private static boolean isRound(String fraction) {
        return Labels.number(fraction).orElseThrow().remainder(ROUND_STEP).signum() == 0;
    }
}
