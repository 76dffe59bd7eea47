package org.chibar.plugins.compare.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/** Finds the groups that some equalities make alike: strata, or levels of the variables that every term is given. */
final class Ties {
    private Ties() {}

    /** The cells of each group whose distribution is an earlier group's throughout the space. */
    static List<int[]> of(Space space, Set<String> given, double prior) {
        Layout layout = space.layout;
        List<Variable> grouping = layout.variables().stream()
                .filter(variable -> layout.strata().contains(variable) || given.contains(variable.name()))
                .toList();
        if (grouping.isEmpty() || grouping.size() == layout.variables().size()) {
            return List.of();
        }
        Layout groups = Layout.of(grouping);
        int[] groupOf = layout.cellsIn(groups);
        List<double[]> probes = space.probes();
        List<int[]> firsts = new ArrayList<>();
        List<Integer> sizes = new ArrayList<>();
        List<int[]> repeats = new ArrayList<>();
        for (int g = 0; g < groups.cellCount(); g++) {
            int group = g;
            int[] cells = IntStream.range(0, groupOf.length)
                    .filter(cell -> groupOf[cell] == group && !layout.isStructuralZero(cell))
                    .toArray();
            OptionalInt like = IntStream.range(0, firsts.size())
                    .filter(k -> areAlike(firsts.get(k), cells, probes))
                    .findFirst();
            if (like.isPresent() && varies(cells, probes)) {
                sizes.set(like.getAsInt(), sizes.get(like.getAsInt()) + 1);
                repeats.add(cells);
            } else {
                firsts.add(cells);
                sizes.add(1);
            }
        }
        int most = Collections.max(sizes);
        if (most * prior <= most - 1) {
            throw InputException.of(
                    "no-conditional-prior",
                    "The prior given that {groups} groups are alike is improper.",
                    "Raise `prior` above {least:.3f}.",
                    most,
                    (most - 1.0) / most);
        }
        return repeats;
    }

    private static boolean areAlike(int[] one, int[] other, List<double[]> probes) {
        return one.length == other.length
                && probes.stream()
                        .allMatch(logs -> IntStream.range(1, one.length)
                                .allMatch(k -> Math.abs(logs[one[k]] - logs[one[0]] - logs[other[k]] + logs[other[0]])
                                        < Space.CONSTANT));
    }

    private static boolean varies(int[] cells, List<double[]> probes) {
        double[] change = Dense.plus(probes.get(0), -1, probes.get(1));
        return Arrays.stream(cells).anyMatch(cell -> Math.abs(change[cell] - change[cells[0]]) > Space.CONSTANT);
    }
}
