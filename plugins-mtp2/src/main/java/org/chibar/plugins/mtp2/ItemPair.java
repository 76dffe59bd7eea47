package org.chibar.plugins.mtp2;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.constraint.Coordinates;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/** Two binary items' 2×2 tables, one for each pattern of the other items, and their sums over sets of patterns. */
final class ItemPair {
    private final Layout layout;
    private final int first;
    private final int second;
    /** For each pattern of the others, the cell with both items low. */
    private final int[] origins;

    private final int[] corners;

    ItemPair(Layout layout, int first, int second) {
        this.layout = layout;
        this.first = first;
        this.second = second;
        this.origins = IntStream.range(0, layout.cellCount())
                .filter(cell -> layout.levels(cell)[first] + layout.levels(cell)[second] == 0)
                .toArray();
        this.corners =
                new int[] {0, layout.stride(second), layout.stride(first), layout.stride(first) + layout.stride(second)
                };
    }

    Stream<Parameters> allPooled() {
        return IntStream.range(1, 1 << origins.length)
                .filter(set -> Integer.bitCount(set) > 1)
                .mapToObj(this::pooled);
    }

    /** Looks at every set, building each one's table from a smaller set's. */
    Optional<Parameters> mostNegative(double[] logs, double tolerance) {
        double[] p = Arrays.stream(logs).map(Math::exp).toArray();
        double[][] tables = new double[4][1 << origins.length];
        int worst = 0;
        double largest = 0;
        for (int set = 1; set < 1 << origins.length; set++) {
            for (int corner = 0; corner < 4; corner++) {
                tables[corner][set] = tables[corner][set & (set - 1)]
                        + p[origins[Integer.numberOfTrailingZeros(set)] + corners[corner]];
            }
            double agree = tables[0][set] * tables[3][set];
            double differ = tables[1][set] * tables[2][set];
            // Ranked by size as well, so that a set of vanishing cells does not come before a real violation.
            double shortfall = (differ - agree) / (tables[0][set] + tables[1][set] + tables[2][set] + tables[3][set]);
            if (differ > agree * (1 + tolerance) && shortfall > largest && Integer.bitCount(set) > 1) {
                largest = shortfall;
                worst = set;
            }
        }
        return worst == 0 ? Optional.empty() : Optional.of(pooled(worst));
    }

    private Parameters pooled(int set) {
        int[] members = IntStream.range(0, origins.length)
                .filter(k -> (set >> k & 1) == 1)
                .map(k -> origins[k])
                .toArray();
        SparseMatrix.Builder sums = SparseMatrix.builder(layout.cellCount());
        for (int corner : corners) {
            Arrays.stream(members).forEach(origin -> sums.add(origin + corner, 1));
            sums.endRow();
        }
        return Parameters.logOfSums(SparseMatrix.of(new double[] {1, -1, -1, 1}), sums.build())
                .labelled(unused -> label(members))
                .located(unused -> coordinates());
    }

    private Coordinates coordinates() {
        List<Variable> variables = layout.variables();
        return Coordinates.of(
                        Coordinates.Position.cut(variables.get(first), 0),
                        Coordinates.Position.cut(variables.get(second), 0))
                .alsoGiven(IntStream.range(0, variables.size())
                        .filter(v -> v != first && v != second)
                        .mapToObj(v -> Coordinates.Position.whole(variables.get(v)))
                        .toList());
    }

    private String label(int[] members) {
        List<Variable> variables = layout.variables();
        List<Integer> others = IntStream.range(0, variables.size())
                .filter(v -> v != first && v != second)
                .boxed()
                .toList();
        return variables.get(first).name() + " x " + variables.get(second).name() + " given "
                + others.stream().map(v -> variables.get(v).name()).collect(Collectors.joining(", ", "(", ")")) + " in "
                + Arrays.stream(members)
                        .mapToObj(cell -> others.stream()
                                .map(v -> variables.get(v).levels().get(layout.levels(cell)[v]))
                                .collect(Collectors.joining(", ", "(", ")")))
                        .collect(Collectors.joining(" or "));
    }
}
