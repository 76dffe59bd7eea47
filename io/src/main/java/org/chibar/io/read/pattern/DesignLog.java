package org.chibar.io.read.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.numerics.Decimals;
import org.chibar.core.numerics.Numerics;
import org.chibar.core.table.DesignBuilder;
import org.chibar.core.table.Table;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.cell.WeightCells;
import org.chibar.io.read.settings.DesignColumns;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.source.Line;
import org.jspecify.annotations.Nullable;

/** Reads each row's weight, cluster and stratum, and puts the design on the table. It takes memory for every row. */
final class DesignLog {
    /** The rows that were left out for one reason. */
    private static final class LeftOut {
        double cases;
        long firstLine;

        void add(Line row, double count) {
            firstLine = cases == 0 ? row.number() : firstLine;
            cases += count;
        }
    }

    /** A column of the design, with the texts that mean a blank in it. */
    private record Place(String name, int position, List<String> blanks) {
        @Nullable
        String in(Line row) {
            String cell = row.cell(position);
            return blanks.contains(cell) ? null : cell;
        }
    }

    private final DesignBuilder builder = new DesignBuilder();
    private final Settings settings;
    private final int[] variables;
    private final @Nullable Place weights;
    private final @Nullable Place clusters;
    private final @Nullable Place strata;
    private final @Nullable Place sizes;
    private final List<Place> replicates;
    private final WeightCells numbers;
    private final boolean decimalPoint;
    private final LeftOut unweighted = new LeftOut();
    private final LeftOut incomplete = new LeftOut();
    private double[] weightOfPattern = new double[16];

    // What read() found in the last row.
    private String stratum = "";
    private @Nullable String cluster;
    private double weight;
    private final double[] replicated;

    DesignLog(Columns columns, Settings settings, boolean decimalPoint) {
        DesignColumns design = settings.design;
        // A code such as 9 that is missing in the answers may well be a cluster's number.
        Function<String, Place> place = name -> new Place(
                name,
                columns.designPosition(name),
                Stream.concat(
                                Settings.ALWAYS_MISSING.stream(),
                                settings.missingIn.getOrDefault(name, List.of()).stream())
                        .toList());
        this.settings = settings;
        this.variables = columns.positions();
        this.weights = design.weights() == null ? null : place.apply(design.weights());
        this.clusters = design.cluster() == null ? null : place.apply(design.cluster());
        this.strata = design.strata() == null ? null : place.apply(design.strata());
        this.sizes = design.fpc() == null ? null : place.apply(design.fpc());
        this.replicates = design.replicates().stream().map(place).toList();
        this.replicated = new double[replicates.size()];
        this.decimalPoint = decimalPoint;
        this.numbers = new WeightCells(decimalPoint);
        requireWhole(design);
        builder.multipliers(design.scales().stream().mapToDouble(scale -> scale).toArray());
        if (design.aboutEstimate()) {
            builder.aboutEstimate();
        }
        if (weights == null && sizes != null && replicates.isEmpty()) {
            builder.weightedByPopulations();
        }
    }

    private static void requireWhole(DesignColumns design) {
        if (design.replicates().size() == 1
                || (design.replicates().isEmpty() && (!design.scales().isEmpty() || design.aboutEstimate()))) {
            throw InputException.of(
                    "missing-setting",
                    "A variance from replicates needs several columns of `replicate-weights`.",
                    "Name them all, as by a range such as rep1:rep80.");
        }
        if (!design.replicates().isEmpty() && design.strata() != null && design.cluster() == null) {
            throw InputException.of(
                    "conflicting-settings",
                    "Replicate weights already allow for the strata.",
                    "Leave out `design-strata`.");
        }
    }

    /** Reads a row's part of the design, and says whether its cases are in the domain. {@link #add} must follow if they are. */
    boolean read(Line row, double count) {
        if (count != Math.rint(count)) {
            throw InputException.of(
                    "invalid-count",
                    "The count on line {line} is {count}, and a design needs whole numbers of cases.",
                    "If that column holds sampling weights, name it with `weights`, and not with `count`.",
                    row.number(),
                    Decimals.full(count));
        }
        String named = strata == null ? "" : strata.in(row);
        cluster = clusters == null ? null : clusters.in(row);
        boolean isPlaced = named != null && (clusters == null || cluster != null);
        boolean hasWeight = weights == null || weights.in(row) != null;
        weight = weights == null ? 1 : hasWeight ? number(weights, row) : 0;
        if (weight < 0) {
            throw InputException.of(
                    "invalid-weight",
                    "The weight in column '{column}' on line {line} is negative ({weight}).",
                    "A weight is the number of units that a case stands for. Correct it, or give 0 to leave the case out.",
                    Objects.requireNonNull(weights).name,
                    row.number(),
                    row.cell(weights.position));
        }
        if (!hasWeight || (!isPlaced && weight > 0)) {
            requireDropping(row, hasWeight ? named == null ? strata : clusters : weights, hasWeight);
            incomplete.add(row, count);
        } else if (weight == 0 && !isEmpty(row)) {
            unweighted.add(row, count);
        }
        if (named == null || !isPlaced) {
            return false;
        }
        stratum = named;
        if (sizes != null && (weight > 0 || sizes.in(row) != null)) {
            builder.population(stratum, size(sizes, row));
        }
        Arrays.setAll(replicated, r -> weight > 0 ? number(replicates.get(r), row) : 0);
        if (weight == 0) {
            add(DesignBuilder.OUTSIDE, -1, count);
        }
        return weight > 0;
    }

    /** A row with no answers and no weight only keeps its cluster in the design, and loses nothing. */
    private boolean isEmpty(Line row) {
        return Arrays.stream(variables).allMatch(at -> Settings.ALWAYS_MISSING.contains(row.cell(at)));
    }

    private void requireDropping(Line row, @Nullable Place blank, boolean hasWeight) {
        if (!settings.dropsMissingStrata) {
            throw InputException.of(
                    "missing-design",
                    "Line {line} has no " + (hasWeight ? "cluster or stratum" : "weight") + " in column '{column}'.",
                    "Fill it in, or leave out such cases with `drop-incomplete`.",
                    row.number(),
                    Objects.requireNonNull(blank).name);
        }
    }

    private double size(Place place, Line row) {
        String cell = row.cell(place.position);
        // Unlike a weight, a population's size is often written with its thousands marked.
        return Labels.perhapsThousands(cell) ? Counts.parse(cell, decimalPoint, row.number()) : number(place, row);
    }

    private double number(Place place, Line row) {
        String cell = row.cell(place.position);
        double value = place.blanks.contains(cell) ? Double.NaN : numbers.parse(cell);
        if (!Double.isFinite(value)) {
            throw InputException.of(
                    place.equals(sizes) ? "invalid-fpc" : "invalid-weight",
                    "Column '{column}' has {text} on line {line}, not a number.",
                    "Correct it, or name another column.",
                    place.name,
                    cell.isEmpty() ? "a blank" : "'" + cell + "'",
                    row.number());
        }
        return value;
    }

    /** Adds the row that was last read. One outside the domain has the pattern −1. */
    void add(int key, int pattern, double count) {
        builder.add(key, stratum, cluster, count, weight, replicated);
        if (pattern >= weightOfPattern.length) {
            weightOfPattern = Arrays.copyOf(weightOfPattern, 2 * pattern);
        }
        if (pattern >= 0) {
            weightOfPattern[pattern] += count * weight;
        }
    }

    /** Each pattern's sum of weights, scaled to so many cases in all. */
    IntToDoubleFunction weights(double cases) {
        double scale = cases / Numerics.sum(weightOfPattern);
        return pattern -> scale * weightOfPattern[pattern];
    }

    /** What was left out, once all the rows are read. */
    List<Message> finish(boolean hasCases) {
        numbers.finish();
        if (!hasCases && unweighted.cases + incomplete.cases > 0) {
            throw InputException.of(
                    "no-cases",
                    "No case has a positive weight, a cluster and a stratum.",
                    "Check the design's columns.");
        }
        List<Message> notes = new ArrayList<>();
        if (unweighted.cases > 0) {
            notes.add(Message.of(
                    "zero-weight",
                    "Left out {cases:,.0f} cases with the weight 0, the first on line {line}. Their clusters still count in the design.",
                    unweighted.cases,
                    unweighted.firstLine));
        }
        if (incomplete.cases > 0) {
            notes.add(Message.of(
                    "missing-design-left-out",
                    "Left out {cases:,.0f} cases that have no weight, cluster or stratum, the first on line {line}.",
                    incomplete.cases,
                    incomplete.firstLine));
        }
        return notes;
    }

    Table applyTo(Table table, IntUnaryOperator recordOfKey) {
        return builder.applyTo(table, recordOfKey);
    }
}
