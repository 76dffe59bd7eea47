package org.chibar.io.read.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.table.DesignBuilder;
import org.chibar.core.table.KeyedAnswers;
import org.chibar.core.table.Table;
import org.chibar.io.read.category.Anchors;
import org.chibar.io.read.category.Categories;
import org.chibar.io.read.category.Orders;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.settings.Settings.Shape;
import org.chibar.io.read.source.Column;
import org.chibar.io.read.source.Line;
import org.jspecify.annotations.Nullable;

/** Adds up rows by pattern, in memory that grows with the distinct patterns, and makes the table. */
public final class PatternCounter {
    private final Settings settings;
    private final @Nullable RowLog log;
    private final boolean counted;
    private final int strata;
    private final int[] positions;
    private final List<Column> declared;
    private final List<Categories> categories = new ArrayList<>();
    private final PatternCounts patterns = new PatternCounts();
    private final CovariateLog covariates;
    private final @Nullable DesignLog design;
    private final AnswerKey key;
    private final FractionalAnswers fractions;
    private final byte[] codes;
    private boolean weighted;
    private long rows;
    private double withoutStratum;

    public PatternCounter(Columns columns, Settings settings, @Nullable RowLog log) {
        this(columns, settings, log, true);
    }

    public PatternCounter(Columns columns, Settings settings, @Nullable RowLog log, boolean decimalPoint) {
        this.design = settings.design.isStated() ? new DesignLog(columns, settings, decimalPoint) : null;
        this.settings = settings;
        this.log = log;
        this.counted = columns.count() >= 0 || settings.layout == Shape.CROSSTAB;
        this.strata = settings.by.size();
        this.positions = columns.positions();
        this.codes = new byte[positions.length];
        this.covariates = new CovariateLog(columns, settings);
        this.fractions = new FractionalAnswers(settings.fractions);
        this.key = new AnswerKey(columns.variables().subList(strata, positions.length), settings);
        this.declared = columns.declared();
        declared.forEach(column ->
                categories.add(new Categories(column, key.listed(column.name()), settings.missingOf(column.name()))));
    }

    public void add(Line row, double count) {
        if (design != null && !design.read(row, count)) {
            skip(row, count);
            return;
        }
        for (int v = 0; v < codes.length; v++) {
            Categories column = categories.get(v);
            String cell = row.cell(positions[v]);
            codes[v] = (byte) column.code(
                    v < strata || key.scores(column) ? cell : fractions.mend(cell, column, count), row.number());
            if (v < strata && codes[v] == Categories.MISSING) {
                leaveOut(row, count, v);
                return;
            }
        }
        int pattern = patterns.add(codes, count);
        if (design != null) {
            design.add(covariates.isUsed() ? covariates.size() : pattern, pattern, count);
        }
        covariates.add(row, pattern, count);
        if (log != null) {
            log.add(codes, count, row.number());
        }
        rows++;
    }

    private void leaveOut(Line row, double count, int stratum) {
        if (!settings.dropsMissingStrata) {
            throw InputException.of(
                    "missing-stratum",
                    "Line {line} has no value for the stratum '{variable}'.",
                    "Fill it in, or leave out such cases with `drop-incomplete`.",
                    row.number(),
                    categories.get(stratum).variable());
        }
        withoutStratum += count;
        if (design != null) {
            design.add(DesignBuilder.OUTSIDE, -1, count);
        }
        skip(row, count);
    }

    /** The row keeps its place in the results by row. */
    private void skip(Line row, double count) {
        covariates.add(row, -1, count);
        if (log != null) {
            Arrays.fill(codes, (byte) Categories.MISSING);
            log.add(codes, count, row.number());
        }
    }

    /** Among cases, a blank row keeps its place in the rows, but is no part of the table. */
    public void addUnanswered(Line blank) {
        if (log != null && !counted) {
            Arrays.fill(codes, (byte) Categories.MISSING);
            for (long i = 0; i < blank.span(); i++) {
                log.add(codes, 1, blank.number() + i);
                covariates.add(blank, -1, 1);
            }
        }
    }

    /** Says that the rows' counts are sampling weights. */
    public void markWeighted() {
        weighted = true;
    }

    public static InputException noRows() {
        return InputException.of("no-cases", "The data have a header but no rows.", "Add one row per case or pattern.");
    }

    /** Whether two rows have had the same pattern. */
    public boolean repeatsPatterns() {
        return patterns.size() < rows;
    }

    /** A variable's mean so far, if it has had only whole numbers. */
    public OptionalDouble wholeMean(int variable) {
        double[] values = categories.get(variable).labels().stream()
                .mapToDouble(Labels::value)
                .toArray();
        double sum = 0;
        double cases = 0;
        for (int p = 0; p < patterns.size(); p++) {
            int code = patterns.codes(p)[variable] & 0xFF;
            sum += code == Categories.MISSING ? 0 : patterns.count(p) * values[code - 1];
            cases += code == Categories.MISSING ? 0 : patterns.count(p);
        }
        return cases > 1 && Arrays.stream(values).allMatch(value -> value % 1 == 0)
                ? OptionalDouble.of(sum / cases)
                : OptionalDouble.empty();
    }

    public Table table(List<Message> fileNotes) {
        List<Message> ofDesign = design == null ? List.of() : design.finish(rows > 0);
        if (rows == 0 && withoutStratum > 0) {
            throw InputException.of(
                    "no-cases", "Every case lacks a value for a stratum.", "Check the columns in `by`.");
        }
        if (rows == 0) {
            throw noRows();
        }
        List<Message> notes = new ArrayList<>(fileNotes);
        notes.addAll(ofDesign);
        if (withoutStratum > 0) {
            notes.add(Message.of(
                    "missing-stratum-left-out",
                    "Left out {cases:,.0f} cases whose stratum is missing.",
                    withoutStratum));
        }
        fractions.requireNoStrays(categories, patterns, v -> v >= strata && !key.scores(categories.get(v)));
        fractions.note().ifPresent(notes::add);
        notes.addAll(new ColumnChecks(categories, patterns, rows, counted).run(settings, key::scores));
        key.check(categories).ifPresent(notes::add);
        // The order in which cases come means nothing.
        boolean listsEveryCell = counted && patterns.hasEveryCombination();
        Orders orders = new Orders(categories, settings, v -> listsEveryCell && patterns.keepsOneOrder(v), key::scores);
        List<List<String>> decided = orders.decide(notes);
        Coding chosen = new Coding();
        Coding scored = new Coding();
        Map<String, List<String>> rightAnswers = new LinkedHashMap<>();
        for (int v = 0; v < codes.length; v++) {
            Categories column = categories.get(v);
            List<String> levels = new ArrayList<>(orders.named(column, decided.get(v)));
            List<String> labels = orders.named(column, column.labels());
            if (settings.reverse.contains(column.variable())) {
                Collections.reverse(levels);
            }
            chosen.add(column.variable(), levels, labels);
            if (key.scores(column)) {
                scored.add(column.variable(), key.levels(column), key.scoreOfEach(column));
                rightAnswers.put(column.variable(), key.right(column));
            } else {
                scored.add(column.variable(), levels, labels);
            }
        }
        Table.Builder table = weighted ? scored.table(strata).weighted() : scored.table(strata);
        if (!rightAnswers.isEmpty()) {
            IntToDoubleFunction counts = design == null
                    ? patterns::count
                    : design.weights(IntStream.range(0, patterns.size())
                            .mapToDouble(patterns::count)
                            .sum());
            table.scoredFrom(new KeyedAnswers(
                    chosen.fill(chosen.table(strata), patterns, counts).build(), rightAnswers));
        }
        notes.forEach(table::message);
        orders.withoutOrder().forEach(table::nominal);
        for (int v = 0; v < codes.length; v++) {
            Column column = declared.get(v);
            String label = column.label().equals(column.name()) ? "" : Labels.words(column.label());
            String words = orders.isAnchored(categories.get(v)) ? Anchors.words(decided.get(v)) : "";
            if (!label.isEmpty() || !words.isEmpty()) {
                table.label(column.name(), label.isEmpty() || words.isEmpty() ? label + words : label + ": " + words);
            }
        }
        int[][] levelOfCode = scored.levelOfCode();
        if (covariates.isUsed()) {
            covariates.fill(table, p -> PatternCounts.decode(patterns.codes(p), 0, levelOfCode));
        } else {
            scored.fill(table, patterns, patterns::count);
        }
        if (log != null) {
            log.decodeWith(levelOfCode, covariates::values);
        }
        return withDesign(table.build(), pattern -> PatternCounts.decode(patterns.codes(pattern), 0, levelOfCode));
    }

    /** The design's keys are the rows if they have covariates, and otherwise the patterns. */
    private Table withDesign(Table table, IntFunction<int[]> levels) {
        if (design == null) {
            return table;
        }
        int[] records = covariates.isUsed()
                ? IntStream.range(0, covariates.size())
                        .map(row -> covariates.pattern(row) < 0
                                ? -1
                                : table.record(levels.apply(covariates.pattern(row)), covariates.values(row)))
                        .toArray()
                : IntStream.range(0, patterns.size())
                        .map(pattern -> table.record(levels.apply(pattern)))
                        .toArray();
        return design.applyTo(table, at -> records[at]);
    }
}
