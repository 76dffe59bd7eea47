package org.chibar.io.read.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chibar.core.InputException;
import org.chibar.core.numerics.Decimals;
import org.chibar.io.read.cell.CategoryOrder;
import org.chibar.io.read.cell.Labels;
import org.jspecify.annotations.Nullable;

/** The labels along one side of a cross-tab, of which one may stand for the totals. */
final class Margin {
    private static final double ROUNDING = 1e-12;

    private final String side;
    private final List<String> labels;
    private final boolean listed;
    private final List<Integer> categories = new ArrayList<>();
    private int total = -1;

    /** The count at a position on this side and a position on the other. */
    interface Cells {
        double at(int here, int there);
    }

    /** A label among {@code levels} is a category, even if it reads like a total. */
    Margin(String side, List<String> labels, @Nullable List<String> levels) {
        this.side = side;
        this.labels = labels;
        this.listed = levels != null;
        Set<String> given =
                levels == null ? Set.of() : levels.stream().map(Labels::key).collect(Collectors.toSet());
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < labels.size(); i++) {
            String label = labels.get(i);
            if (label.isEmpty()) {
                throw InputException.of(
                        "invalid-cross-tab",
                        "A {side} of the cross-tab has no label.",
                        "Label it: Total for totals, or NA for missing values.",
                        side);
            }
            boolean isTotal = CrossTab.namesATotal(label) && !given.contains(Labels.key(label));
            if (!seen.add(Labels.key(label)) || (isTotal && hasTotal())) {
                throw InputException.of(
                        "invalid-cross-tab",
                        "The cross-tab has a second {side} for '{label}'.",
                        "Keep one table in the file, with one {side} per category.",
                        side,
                        label);
            }
            if (isTotal) {
                total = i;
            } else {
                categories.add(i);
            }
        }
    }

    boolean hasTotal() {
        return total >= 0;
    }

    /** The positions of all but the totals. */
    List<Integer> categories() {
        return categories;
    }

    /** Requires that the totals are right, and that no totals pass for a category under another name. */
    void check(Margin other, Cells cells) {
        if (hasTotal()) {
            for (int there = 0; there < other.labels.size(); there++) {
                double sum = sum(categories, there, cells);
                if (differ(sum, cells.at(total, there))) {
                    throw InputException.of(
                            "wrong-total",
                            "The counts in {side} '{label}' sum to {sum}, but its '{total}' is {stated}.",
                            "Correct the counts or the total; if '{total}' is a category, list it in `levels`.",
                            other.side,
                            other.labels.get(there),
                            Decimals.full(sum),
                            labels.get(total),
                            Decimals.full(cells.at(total, there)));
                }
            }
        } else if (!listed && labels.size() > 2 && CategoryOrder.of(labels).isEmpty()) {
            int last = labels.size() - 1;
            if (other.categories.stream()
                    .noneMatch(
                            there -> differ(sum(categories.subList(0, last), there, cells), cells.at(last, there)))) {
                throw InputException.of(
                        "total-row",
                        "The {side} '{label}' is the sum of the others.",
                        "Label it Total, or list it in `levels` if it is a category.",
                        side,
                        labels.get(last));
            }
        }
    }

    private static double sum(List<Integer> positions, int there, Cells cells) {
        return positions.stream().mapToDouble(here -> cells.at(here, there)).sum();
    }

    private static boolean differ(double sum, double total) {
        return Math.abs(sum - total) > ROUNDING * total;
    }
}
