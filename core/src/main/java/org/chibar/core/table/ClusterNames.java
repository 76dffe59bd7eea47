package org.chibar.core.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.numerics.Decimals;
import org.jspecify.annotations.Nullable;

/** Numbers the strata and clusters of a design as they are read, and checks how they fit together. Not thread-safe. */
final class ClusterNames {
    private static final int NAMES_SHOWN = 5;

    /** The frame, and the place in it of each number that {@link #add} gave. */
    record Numbered(SamplingFrame frame, IntUnaryOperator place) {}

    private static final class Stratum {
        final Map<String, Integer> clusters = new HashMap<>();
        final int number;
        double size;
        double population = Double.NaN;

        Stratum(int number) {
            this.number = number;
        }
    }

    private final Map<String, Stratum> strata = new HashMap<>();
    private final IntStream.Builder stratumOf = IntStream.builder();
    private final DoubleStream.Builder copies = DoubleStream.builder();
    private int count;
    private boolean shared;
    private boolean named;

    private Stratum stratum(String name) {
        return strata.computeIfAbsent(name, unused -> new Stratum(strata.size()));
    }

    /** The cluster's number. With no name, each of the cases is a cluster, and they share a new number. */
    int add(String stratumName, @Nullable String name, double cases, boolean isGiven) {
        Stratum stratum = stratum(stratumName);
        Integer known = name == null ? null : stratum.clusters.putIfAbsent(name, count);
        named = isGiven;
        shared |= known != null || (name != null && cases > 1);
        if (known != null) {
            return known;
        }
        stratum.size += name == null ? cases : 1;
        stratumOf.add(stratum.number);
        copies.add(name == null ? cases : 1);
        return count++;
    }

    void population(String name, double size) {
        Stratum stratum = stratum(name);
        if (!(size > 0) || (!Double.isNaN(stratum.population) && stratum.population != size)) {
            throw InputException.of(
                    "invalid-fpc",
                    "{stratum} has the population size {sizes}.",
                    "Give `fpc` one positive value in each stratum: its population's number of clusters, or the share that was drawn.",
                    subject(name),
                    size > 0
                            ? Decimals.full(stratum.population) + " in one row and " + Decimals.full(size)
                                    + " in another"
                            : Decimals.full(size));
        }
        stratum.population = size;
    }

    private static String subject(String stratum) {
        return stratum.isEmpty() ? "The sample" : "Stratum '" + stratum + "'";
    }

    /**
     * Puts strata and named clusters in the order of their names, so that the order of the rows changes nothing.
     *
     * @param rank that of the replicate weights, or −1 if there are none
     */
    Numbered number(int rank, List<Message> notes) {
        Map<String, Stratum> sorted = new TreeMap<>(strata);
        sorted.values().removeIf(stratum -> stratum.size == 0);
        checkNesting(sorted, notes);
        boolean areShares = strata.values().stream().noneMatch(stratum -> stratum.population > 1);
        int[] placeOfStratum = new int[strata.size()];
        int[] place = IntStream.range(0, count).toArray();
        double[] sizes = new double[sorted.size()];
        double[] fractions = new double[sorted.size()];
        List<String> lonely = new ArrayList<>();
        int h = 0;
        int next = 0;
        for (Map.Entry<String, Stratum> entry : sorted.entrySet()) {
            Stratum stratum = entry.getValue();
            placeOfStratum[stratum.number] = h;
            for (int cluster : new TreeMap<>(stratum.clusters).values()) {
                place[cluster] = next++;
            }
            sizes[h] = stratum.size;
            fractions[h] = fraction(
                    entry.getKey(), stratum.population, areShares, rank < 0 || named ? stratum.size : rank + 1);
            if (stratum.size == 1 && fractions[h] < 1 && rank < 0 && sorted.size() > 1) {
                lonely.add(entry.getKey());
            }
            h++;
        }
        if (!lonely.isEmpty()) {
            notes.add(Message.of(
                    "lonely-stratum",
                    "Only one " + (named ? "cluster" : "case") + " was drawn in "
                            + (lonely.size() == 1 ? "stratum" : "strata")
                            + " {strata}, so there is no spread within to go by. Its deviation from the whole sample stands in, which errs on the high side. Merging it with a like stratum is the usual cure.",
                    some(lonely)));
        }
        int[] ofCluster = stratumOf.build().toArray();
        int[] placed = new int[count];
        IntStream.range(0, count).forEach(c -> placed[place[c]] = placeOfStratum[ofCluster[c]]);
        return new Numbered(
                new SamplingFrame(placed, copies.build().toArray(), sizes, fractions, shared, named), c -> place[c]);
    }

    private static double fraction(String stratum, double population, boolean isShare, double drawn) {
        if (!isShare && population < drawn) {
            throw InputException.of(
                    "invalid-fpc",
                    "{stratum} has {drawn:,.0f} sampling units, and its population only {population}.",
                    "Give `fpc` the population's number of clusters, or of cases if there are none, and name the clusters with `cluster`.",
                    subject(stratum),
                    drawn,
                    Decimals.full(population));
        }
        return Double.isNaN(population) ? 0 : isShare ? population : drawn / population;
    }

    /** Many surveys number their clusters afresh in each stratum. A few shared names among many others are a mistake. */
    private static void checkNesting(Map<String, Stratum> all, List<Message> notes) {
        Map<String, List<String>> strataOf = new TreeMap<>();
        all.forEach((name, stratum) -> stratum.clusters
                .keySet()
                .forEach(cluster -> strataOf.computeIfAbsent(cluster, unused -> new ArrayList<>())
                        .add(name)));
        strataOf.values().removeIf(names -> names.size() == 1);
        if (strataOf.isEmpty()) {
            return;
        }
        long ownNames = all.values().stream()
                .filter(stratum -> 2
                                * stratum.clusters.keySet().stream()
                                        .filter(strataOf::containsKey)
                                        .count()
                        <= stratum.clusters.size())
                .count();
        if (2 * ownNames > all.size()) {
            Map.Entry<String, List<String>> first =
                    strataOf.entrySet().iterator().next();
            throw InputException.of(
                    "cluster-spans-strata",
                    "Cluster '{cluster}' lies in the strata {strata}"
                            + (strataOf.size() > 1 ? ", and " + (strataOf.size() - 1) + " more span strata too." : "."),
                    "A cluster is drawn within one stratum. Correct the data, give different clusters different names, or leave out `design-strata`.",
                    first.getKey(),
                    some(first.getValue()));
        }
        notes.add(Message.of(
                "cluster-spans-strata",
                "The cluster names {clusters} recur in several strata, and were taken as different clusters in each. If they are the same ones, leave out `design-strata`.",
                some(List.copyOf(strataOf.keySet()))));
    }

    private static String some(List<String> names) {
        return names.stream().limit(NAMES_SHOWN).collect(Collectors.joining("', '", "'", "'"))
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
    }
}
