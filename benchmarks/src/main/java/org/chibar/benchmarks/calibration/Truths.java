package org.chibar.benchmarks.calibration;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chibar.benchmarks.Simulated;
import org.chibar.benchmarks.calibration.StudySetting.Truth;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** The tables of probabilities that samples are drawn from. */
final class Truths {
    private Truths() {}

    /** The strength of association at a cut or pair, by whether it lies in the part that each truth changes. */
    private static double strength(Truth truth, boolean changed) {
        return switch (truth) {
            case INDEPENDENCE -> 0;
            case FACE -> changed ? 0 : 1;
            case INSIDE -> 1;
            case OUTSIDE -> changed ? -1 : 1;
        };
    }

    /** A square table whose local log odds ratios change from the middle row on. */
    static Table local(int size, boolean skewed, Truth truth) {
        double[] scores = new double[size];
        for (int i = 1; i < size; i++) {
            scores[i] = scores[i - 1] + strength(truth, 2 * i >= size) * 2.4 / ((size - 1) * (size - 1));
        }
        return raked(square(size), levels -> scores[levels[0]] * levels[1], v -> margin(size, skewed));
    }

    /** A square table with even margins, and one local log odds ratio for each pair of rows. */
    static Table byRows(double... ratios) {
        return raked(
                square(ratios.length + 1),
                levels -> Arrays.stream(ratios, 0, levels[0]).sum() * levels[1],
                v -> margin(ratios.length + 1, false));
    }

    /** A square table from a Farlie–Gumbel–Morgenstern copula, whose strength changes from the middle row on. */
    static Table global(int size, boolean skewed, Truth truth) {
        double[] margin = margin(size, skewed);
        double[] lift = new double[size + 1];
        double[] spread = new double[size + 1];
        for (int cut = 1; cut < size; cut++) {
            double below = Arrays.stream(margin, 0, cut).sum();
            spread[cut] = below * (1 - below);
            lift[cut] = strength(truth, 2 * cut >= size) * spread[cut];
        }
        IntToDoubleFunction independent = cell -> margin[cell / size] * margin[cell % size];
        IntToDoubleFunction change =
                cell -> (lift[cell / size + 1] - lift[cell / size]) * (spread[cell % size + 1] - spread[cell % size]);
        // As strong as keeps a fifth of every cell.
        double scale = IntStream.range(0, size * size)
                .filter(cell -> change.applyAsDouble(cell) < 0)
                .mapToDouble(cell -> -0.8 * independent.applyAsDouble(cell) / change.applyAsDouble(cell))
                .reduce(1, Math::min);
        return Table.of(
                square(size),
                IntStream.range(0, size * size)
                        .mapToDouble(cell -> independent.applyAsDouble(cell) + scale * change.applyAsDouble(cell))
                        .toArray());
    }

    /** Binary items with pairwise interactions. On the face, the later half are independent; outside, one pair is negative. */
    static Table items(int count, boolean skewed, Truth truth) {
        return raked(
                Simulated.items(count),
                x -> {
                    double log = 0;
                    for (int j = 1; j < count; j++) {
                        for (int i = 0; i < j; i++) {
                            log += x[i]
                                    * x[j]
                                    * 2.4
                                    / (count - 1)
                                    * strength(truth, truth == Truth.FACE ? 2 * j >= count : j == 1);
                        }
                    }
                    return log;
                },
                v -> {
                    double chance = skewed ? 0.65 + 0.25 * v / (count - 1) : 0.5;
                    return new double[] {1 - chance, chance};
                });
    }

    /** Ten items from a two-parameter logistic model. On the face five have no slope; outside, one is reversed. */
    static Table exam(Truth truth) {
        double[] traits =
                IntStream.rangeClosed(-40, 40).mapToDouble(node -> node / 8.0).toArray();
        return mixture(Arrays.stream(traits).map(z -> Math.exp(-z * z / 2)).toArray(), 10, (node, item) -> {
            double slope =
                    (0.8 + 0.1 * (item * 3 % 10)) * strength(truth, truth == Truth.FACE ? item % 2 == 1 : item == 4);
            return 1 / (1 + Math.exp(-slope * traits[node] - (item - 4.5) / 3));
        });
    }

    /** Six binary items in three classes. Two items stay level, or fall, from the middle class to the top one. */
    static Table classes(Truth truth) {
        return mixture(
                new double[] {0.3, 0.4, 0.3},
                6,
                (w, item) -> 0.4
                        + 0.04 * item
                        + 0.33 * (w == 1 ? 0 : w == 0 ? -strength(truth, false) : strength(truth, item < 2)));
    }

    static Table twoClasses() {
        return mixture(new double[] {0.5, 0.5}, 6, (w, item) -> 0.15 + 0.04 * item + 0.5 * w);
    }

    private static Table mixture(double[] weights, int items, ToDoubleBiFunction<Integer, Integer> chance) {
        Layout layout = Simulated.items(items);
        double[] cells = new double[layout.cellCount()];
        for (int cell = 0; cell < cells.length; cell++) {
            int[] levels = layout.levels(cell);
            for (int w = 0; w < weights.length; w++) {
                double joint = weights[w];
                for (int item = 0; item < items; item++) {
                    joint *= Math.abs(1 - levels[item] - chance.applyAsDouble(w, item));
                }
                cells[cell] += joint;
            }
        }
        return Table.of(layout, cells);
    }

    /** Iterative proportional fitting, which sets the margins and keeps the log odds ratios. */
    private static Table raked(Layout layout, ToDoubleFunction<int[]> log, IntFunction<double[]> margins) {
        double[] cells = IntStream.range(0, layout.cellCount())
                .mapToDouble(cell -> Math.exp(log.applyAsDouble(layout.levels(cell))))
                .toArray();
        for (int step = 0; step < 50 * layout.variables().size(); step++) {
            int v = step % layout.variables().size();
            double[] now = Table.of(layout, cells).margin(v);
            double[] wanted = margins.apply(v);
            Arrays.setAll(cells, cell -> cells[cell] * wanted[layout.levels(cell)[v]] / now[layout.levels(cell)[v]]);
        }
        return Table.of(layout, cells);
    }

    /** Skewed margins fall geometrically, to a sixth of the first category. */
    private static double[] margin(int size, boolean skewed) {
        double[] weights = IntStream.range(0, size)
                .mapToDouble(level -> skewed ? Math.pow(6, -level / (size - 1.0)) : 1)
                .toArray();
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    private static Layout square(int size) {
        return Layout.of(Variable.coded("a", size), Variable.coded("b", size));
    }
}
