package org.chibar.inference.marginal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.constraint.MarginSet;
import org.chibar.core.constraint.SparseMatrix;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/**
 * Cliques that cover some margins, in a tree along which each variable's cliques are connected. Tables on the cliques
 * that agree along its edges are then the margins of one table, and every table gives such a set.
 */
final class JunctionTree {
    /** The cliques, each after its parent. */
    final MarginSet cliques;

    private final int[] parents;

    private JunctionTree(Layout layout, List<Set<String>> sets) {
        // A spanning tree with the largest overlaps is a junction tree.
        List<Set<String>> left = new ArrayList<>(sets);
        List<Set<String>> placed = new ArrayList<>(List.of(left.remove(0)));
        this.parents = new int[sets.size()];
        while (!left.isEmpty()) {
            int[] best = {0, 0};
            for (int child = 0; child < left.size(); child++) {
                for (int parent = 0; parent < placed.size(); parent++) {
                    if (overlap(left.get(child), placed.get(parent))
                            > overlap(left.get(best[0]), placed.get(best[1]))) {
                        best = new int[] {child, parent};
                    }
                }
            }
            parents[placed.size()] = best[1];
            placed.add(left.remove(best[0]));
        }
        this.cliques = MarginSet.of(layout, placed.stream().map(List::copyOf).toList());
    }

    /** Eliminates the variable with the fewest neighbours, again and again. */
    static JunctionTree of(MarginSet margins) {
        Map<String, Set<String>> neighbours = new LinkedHashMap<>();
        for (Layout margin : margins.margins()) {
            List<String> names = margin.responses().stream().map(Variable::name).toList();
            names.forEach(name -> neighbours
                    .computeIfAbsent(name, unused -> new LinkedHashSet<>())
                    .addAll(names));
        }
        List<Set<String>> cliques = new ArrayList<>();
        while (!neighbours.isEmpty()) {
            String next = Collections.min(
                            neighbours.entrySet(),
                            Comparator.comparingInt(entry -> entry.getValue().size()))
                    .getKey();
            Set<String> clique = Objects.requireNonNull(neighbours.remove(next));
            neighbours.forEach((name, others) -> {
                if (clique.contains(name)) {
                    others.addAll(clique);
                    others.remove(next);
                }
            });
            if (cliques.stream().noneMatch(earlier -> earlier.containsAll(clique))) {
                cliques.add(clique);
            }
        }
        return new JunctionTree(margins.layout(), cliques);
    }

    /** One clique of all the margins' variables, which has more cells but no edges. */
    static JunctionTree whole(MarginSet margins) {
        return new JunctionTree(
                margins.layout(),
                List.of(margins.margins().stream()
                        .flatMap(margin -> margin.responses().stream())
                        .map(Variable::name)
                        .collect(Collectors.toSet())));
    }

    private static long overlap(Set<String> one, Set<String> other) {
        return one.stream().filter(other::contains).count();
    }

    /** The number of rows of {@link #agreement}. */
    double agreements() {
        return IntStream.range(1, parents.length)
                .mapToDouble(clique -> shared(clique).map(Layout::size).orElse(1.0))
                .sum();
    }

    /** Rows that are 0 when each clique agrees with its parent on what they share. */
    SparseMatrix agreement() {
        List<SparseMatrix> rows = new ArrayList<>(List.of(SparseMatrix.zero(0, cliques.cellCount())));
        for (int clique = 1; clique < parents.length; clique++) {
            rows.add(sums(clique, clique).plus(sums(parents[clique], clique).scaled(row -> -1, cell -> 1)));
        }
        return SparseMatrix.stack(rows);
    }

    /**
     * Splits agreeing tables on the cliques into patterns, the heaviest first, until what is left is negligible.
     *
     * @param free gives the k-th pattern's levels before those of the cliques' variables are set
     */
    void split(double[] masses, double negligible, IntFunction<int[]> free, ObjDoubleConsumer<int[]> patterns) {
        double[] left = masses.clone();
        List<SparseMatrix> ofChild = IntStream.range(0, parents.length)
                .mapToObj(clique -> clique == 0 ? SparseMatrix.zero(0, 0) : sums(clique, clique))
                .toList();
        List<SparseMatrix> ofParent = IntStream.range(0, parents.length)
                .mapToObj(clique -> clique == 0
                        ? SparseMatrix.zero(0, 0)
                        : sums(parents[clique], clique).transpose())
                .toList();
        PriorityQueue<Integer> roots = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(cell -> -left[cell]).thenComparing(cell -> cell));
        IntStream.range(0, first(1)).filter(cell -> left[cell] > negligible).forEach(roots::add);
        for (int k = 0; !roots.isEmpty(); k++) {
            int[] cells = new int[parents.length];
            cells[0] = roots.remove();
            double mass = left[cells[0]];
            for (int clique = 1; clique < cells.length; clique++) {
                SparseMatrix candidates = ofChild.get(clique);
                int shared = ofParent.get(clique).column(ofParent.get(clique).start(cells[parents[clique]]));
                cells[clique] = IntStream.range(candidates.start(shared), candidates.start(shared + 1))
                        .map(candidates::column)
                        .reduce((a, b) -> left[b] > left[a] ? b : a)
                        .orElseThrow();
                mass = Math.min(mass, left[cells[clique]]);
            }
            if (mass > 0) {
                int[] levels = free.apply(k);
                for (int clique = 0; clique < cells.length; clique++) {
                    left[cells[clique]] -= mass;
                    Layout layout = cliques.margins().get(clique);
                    int[] own = layout.levels(cells[clique] - first(clique));
                    IntStream.range(0, own.length)
                            .forEach(v -> levels[
                                    cliques.layout()
                                            .variables()
                                            .indexOf(layout.variables().get(v))] = own[v]);
                }
                patterns.accept(levels, mass);
                if (left[cells[0]] > negligible) {
                    roots.add(cells[0]);
                }
            }
        }
    }

    /** Sums one clique's cells over all that {@code child} does not share with its parent. */
    private SparseMatrix sums(int clique, int child) {
        Layout own = cliques.margins().get(clique);
        int[] into = shared(child).map(own::cellsIn).orElseGet(() -> new int[own.cellCount()]);
        return SparseMatrix.identity(shared(child).map(Layout::cellCount).orElse(1))
                .selectRows(into)
                .transpose()
                .times(SparseMatrix.identity(cliques.cellCount())
                        .selectRows(IntStream.range(first(clique), first(clique + 1))
                                .toArray()));
    }

    private Optional<Layout> shared(int child) {
        return Optional.of(cliques.margins().get(child).variables().stream()
                        .filter(cliques.margins().get(parents[child]).variables()::contains)
                        .toList())
                .filter(both -> !both.isEmpty())
                .map(Layout::of);
    }

    private int first(int clique) {
        return cliques.margins().stream()
                .limit(clique)
                .mapToInt(Layout::cellCount)
                .sum();
    }
}
