package org.chibar.plugins.scale;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.Memory;

/**
 * Molenaar and Sijtsma's estimate of how each item would covary with a repetition of itself. The chance of passing
 * two of its steps is extrapolated from the steps next to them in popularity. Steps that tie count as one, with their mean.
 */
final class Retest {
    private record Step(int item, int index, double popularity) {}

    private final List<Step> steps;

    /** The chance of passing both of two steps; NaN if they are of one item. */
    private final double[][] both;

    Retest(Items items) {
        this.steps = items.indices().stream()
                .flatMap(i -> {
                    double[] shares = items.list.get(i).popularities();
                    return IntStream.range(0, shares.length).mapToObj(s -> new Step(i, s, shares[s]));
                })
                .sorted(Comparator.comparingDouble(Step::popularity))
                .toList();
        Memory.require(8.0 * steps.size() * steps.size(), "The table of the items' steps");
        this.both = new double[steps.size()][steps.size()];
        int[][] places = items.list.stream().map(item -> new int[item.steps()]).toArray(int[][]::new);
        for (int k = 0; k < both.length; k++) {
            places[steps.get(k).item][steps.get(k).index] = k;
            for (int l = 0; l < both.length; l++) {
                both[k][l] = steps.get(k).item == steps.get(l).item ? Double.NaN : share(k) * share(l);
            }
        }
        for (int i = 0; i < items.size(); i++) {
            for (int j = i + 1; j < items.size(); j++) {
                double[][] covariances =
                        items.pair(i, j).map(PairTable::stepCovariances).orElse(new double[0][]);
                for (int s = 0; s < covariances.length; s++) {
                    for (int t = 0; t < covariances[s].length; t++) {
                        both[places[i][s]][places[j][t]] += covariances[s][t];
                        both[places[j][t]][places[i][s]] += covariances[s][t];
                    }
                }
            }
        }
    }

    /** Summed over the items.  Each estimate is kept between independence and the most that the margins allow. */
    double covariance() {
        double sum = 0;
        for (int k = 0; k < both.length; k++) {
            for (int l = 0; l < both.length; l++) {
                if (steps.get(k).item == steps.get(l).item) {
                    double estimate = estimate(k, l);
                    double independent = share(k) * share(l);
                    sum += estimate > independent ? Math.min(estimate, Math.min(share(k), share(l))) - independent : 0;
                }
            }
        }
        return sum;
    }

    private double estimate(int row, int column) {
        boolean rowTies = tied(row).count() > 1;
        boolean columnTies = tied(column).count() > 1;
        if (rowTies && columnTies) {
            return mean(row, column);
        }
        DoubleStream.Builder guesses = DoubleStream.builder();
        for (int direction : new int[] {-1, 1}) {
            (rowTies ? OptionalInt.of(row) : nearest(row, direction, k -> both[k][column]))
                    .ifPresent(k -> extrapolate(mean(k, column), share(k), share(row), share(column), guesses));
            (columnTies ? OptionalInt.of(column) : nearest(column, direction, l -> both[row][l]))
                    .ifPresent(l -> extrapolate(mean(row, l), share(l), share(column), share(row), guesses));
        }
        return guesses.build().filter(Double::isFinite).average().orElse(Double.NaN);
    }

    /** From a neighbour's joint chance with the other step: in proportion to passing, and to failing. */
    private static void extrapolate(
            double joint, double neighbour, double own, double other, DoubleStream.Builder guesses) {
        guesses.add(joint * own / neighbour).add(other - (other - joint) * (1 - own) / (1 - neighbour));
    }

    private OptionalInt nearest(int from, int direction, IntToDoubleFunction cell) {
        return IntStream.iterate(from, k -> k >= 0 && k < both.length, k -> k + direction)
                .filter(k -> !Double.isNaN(cell.applyAsDouble(k)))
                .findFirst();
    }

    private double mean(int row, int column) {
        return tied(row)
                .boxed()
                .flatMapToDouble(k -> tied(column).mapToDouble(l -> both[k][l]))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    private IntStream tied(int step) {
        int first = step;
        while (first > 0 && share(first - 1) == share(step)) {
            first--;
        }
        return IntStream.iterate(first, k -> k < both.length && share(k) == share(step), k -> k + 1);
    }

    private double share(int step) {
        return steps.get(step).popularity;
    }
}
