package org.chibar.core.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Experimental;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.core.numerics.Decimals;
import org.jspecify.annotations.Nullable;

/**
 * Categorical data, held as the distinct response patterns and their counts.
 *
 * <p>Memory grows with the patterns observed, not with the cells. A pattern may have missing responses. Patterns are
 * kept sorted, so the order in which the data arrived changes nothing. Tables are immutable.
 *
 * @since 1
 */
public final class Table {
    /** The level of a response that was not observed. */
    public static final int MISSING = -1;

    /** Past 2^53 a double no longer counts one by one. */
    private static final double MAX_TOTAL = 0x1p53;

    private final Layout layout;
    private final int[][] patterns;
    private final double[] counts;
    private final List<Message> notes;
    private final Map<String, String> labels;
    private final @Nullable Records records;
    private final Set<String> nominal;
    private final boolean weighted;
    private final @Nullable KeyedAnswers answers;
    private final @Nullable SamplingDesign design;
    private final double total;
    private final double incompleteTotal;

    /** The rules by which these cases were left complete, if the others were left out. */
    private final @Nullable SkipRules selectedBy;

    /** Null until they have been looked for. */
    private volatile @Nullable SkipRules skipRules;

    private Table(Builder described, int[][] patterns, double[] counts) {
        this.layout = described.layout;
        this.patterns = patterns;
        this.counts = counts;
        this.notes = List.copyOf(described.notes);
        this.labels = Map.copyOf(described.labels);
        this.records =
                described.covariates.isEmpty() ? null : Records.of(described.covariates, described.cases.values());
        this.nominal = Set.copyOf(described.nominal);
        this.weighted = described.weighted;
        this.answers = described.answers;
        this.design = null;
        this.selectedBy = described.selectedBy;
        if (counts.length == 0) {
            throw InputException.of("no-cases", "The table has no cases.", "Give at least one positive count.");
        }
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        DoubleSummaryStatistics incomplete = new DoubleSummaryStatistics();
        for (int p = 0; p < counts.length; p++) {
            all.accept(counts[p]);
            if (!isComplete(p)) {
                incomplete.accept(counts[p]);
            }
        }
        this.total = all.getSum();
        this.incompleteTotal = incomplete.getSum();
        if (!(total <= MAX_TOTAL)) {
            throw InputException.of(
                    "limit-exceeded", "The counts sum to more than 2^53.", "Check that they are numbers of cases.");
        }
    }

    /** The same cases with a design, whose weights give the counts. */
    private Table(Table cases, SamplingDesign design, List<Message> notes) {
        this.layout = cases.layout;
        this.patterns = cases.patterns;
        this.notes = notes;
        this.labels = cases.labels;
        this.nominal = cases.nominal;
        this.answers = cases.answers;
        this.weighted = false;
        this.design = design;
        this.selectedBy = cases.selectedBy;
        Records all = cases.records().withCounts(design.entries.recordWeights);
        this.records = cases.records == null ? null : all;
        this.counts = new double[patterns.length];
        IntStream.range(0, all.size()).forEach(r -> counts[all.pattern(r)] += all.count(r));
        this.total = design.entries.totalCases;
        this.incompleteTotal = IntStream.range(0, all.size())
                .filter(r -> !isComplete(all.pattern(r)))
                .mapToDouble(design::cases)
                .sum();
    }

    Table with(SamplingDesign given, List<Message> more) {
        return new Table(
                this, given, Stream.concat(notes.stream(), more.stream()).toList());
    }

    /** A table from one count per cell, with the last variable running fastest. */
    public static Table of(Layout layout, double... counts) {
        layout.stratumTotals(counts);
        int[][] patterns = new int[counts.length][];
        double[] positive = new double[counts.length];
        int size = 0;
        for (int cell = 0; cell < counts.length; cell++) {
            if (counts[cell] != 0) {
                patterns[size] = layout.levels(cell);
                requirePossible(layout, patterns[size], counts[cell]);
                positive[size++] = counts[cell];
            }
        }
        return new Table(builder(layout), Arrays.copyOf(patterns, size), Arrays.copyOf(positive, size));
    }

    /** Starts a table that is filled pattern by pattern. */
    public static Builder builder(Layout layout) {
        return new Builder(layout);
    }

    /** The variables and strata. */
    public Layout layout() {
        return layout;
    }

    /** The number of distinct patterns with a positive count. */
    public int patternCount() {
        return patterns.length;
    }

    /** The level of a variable in a pattern, counted from 0, or {@link #MISSING}. */
    public int level(int pattern, int variable) {
        return patterns[pattern][variable];
    }

    /** The number of cases with a pattern. Under a {@link #design}, the sum of their weights, scaled to a mean of 1. */
    public double count(int pattern) {
        return counts[pattern];
    }

    /** The number of cases. */
    public double total() {
        return total;
    }

    /** The number of cases with at least one missing response. */
    public double incompleteTotal() {
        return incompleteTotal;
    }

    /** Whether every count is a whole number, so that a sample like this one can be drawn. */
    public boolean hasWholeCounts() {
        for (double count : counts) {
            if (count != Math.rint(count)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether the counts look like sampling weights: some are not whole, or the table was {@linkplain Builder#weighted
     * built from weights}, and it has no {@link #design}. Their sum is then no sample size, so they can be fitted but
     * support no verdict.
     *
     * @since 3
     */
    public boolean isWeighted() {
        return design == null && (weighted || !hasWholeCounts());
    }

    /**
     * How the cases were sampled, if that was stated. It goes with the tables that this one's methods make.
     *
     * @since 3
     */
    public Optional<SamplingDesign> design() {
        return Optional.ofNullable(design);
    }

    /**
     * Whether methods for independent cases would be wrong here. Only a provider that {@linkplain
     * org.chibar.core.plugin.Provider#usesDesign uses the design} is given such a table.
     *
     * @since 3
     */
    public boolean hasComplexDesign() {
        return design != null && !design.isSimple();
    }

    /**
     * The rules by which answers leave other items blank. They are looked for when first asked for.
     *
     * @since 3
     */
    @Experimental
    public SkipRules skipRules() {
        SkipRules known = selectedBy != null ? selectedBy : skipRules;
        if (known == null) {
            known = SkipRules.of(this);
            skipRules = known;
        }
        return known;
    }

    /**
     * The place among the {@link #records} of the cases with these levels and these values of the covariates; −1 if there are none.
     *
     * @since 3
     */
    public int record(int[] levels, double... values) {
        int pattern = Arrays.binarySearch(patterns, levels, Arrays::compare);
        return pattern < 0 ? -1 : records == null ? pattern : records.find(pattern, values);
    }

    /**
     * The level of each variable in a pattern.
     *
     * @since 3
     */
    public int[] levels(int pattern) {
        return patterns[pattern].clone();
    }

    /**
     * The same cases classified anew, with their design, covariates and notes. That is how to take a margin or a domain.
     *
     * @param levels for each pattern, its levels in the new layout, or null to leave its cases out
     * @since 3
     */
    public Table recoded(Layout other, IntFunction<int @Nullable []> levels) {
        return copy(builder(other).describedAs(this), levels);
    }

    /**
     * The table of these responses, in this order, with the strata, design and covariates. A case that answers none of them is left out.
     *
     * @throws InputException if a name is unknown, repeated or a stratum's
     * @since 3
     */
    public Table select(String... responses) {
        int strata = layout.strata().size();
        int[] kept = IntStream.concat(
                        IntStream.range(0, strata), Stream.of(responses).mapToInt(layout::indexOf))
                .toArray();
        if (responses.length == 0
                || Arrays.stream(kept).distinct().count() < kept.length
                || layout.hasStructuralZeros()) {
            throw InputException.of(
                    "invalid-argument",
                    "{variables} cannot be selected from {layout}.",
                    "Name some responses, each once, in a table with no structural zeros.",
                    List.of(responses),
                    layout);
        }
        return recoded(
                Layout.stratified(
                        layout.strata(),
                        Arrays.stream(kept)
                                .skip(strata)
                                .mapToObj(layout.variables()::get)
                                .toList()),
                p -> Arrays.stream(kept).skip(strata).allMatch(v -> patterns[p][v] == MISSING)
                        ? null
                        : Arrays.stream(kept).map(v -> patterns[p][v]).toArray());
    }

    /** The number of cases in each category of the variable at this position. */
    public double[] margin(int variable) {
        double[] margin = new double[layout.variables().get(variable).size()];
        for (int p = 0; p < patterns.length; p++) {
            if (patterns[p][variable] != MISSING) {
                margin[patterns[p][variable]] += counts[p];
            }
        }
        return margin;
    }

    /**
     * The count of every cell, with the last variable running fastest.
     *
     * @throws InputException if some case is incomplete and so belongs to no single cell
     */
    public double[] cellCounts() {
        double[] cells = new double[layout.cellCount()];
        for (int p = 0; p < patterns.length; p++) {
            if (!isComplete(p)) {
                throw InputException.of(
                        "incomplete-cases", "The table has incomplete cases.", "Take its complete cases first.");
            }
            cells[layout.cell(patterns[p])] = counts[p];
        }
        return cells;
    }

    /** What a reader of the results should know about how these data were prepared. */
    public List<String> notes() {
        return Message.texts(notes);
    }

    /**
     * The {@link #notes()} with their codes and parts.
     *
     * @since 2
     */
    public List<Message> messages() {
        return notes;
    }

    /**
     * The longer names that some variables have, such as their questions, by the variable's name.
     *
     * @since 2
     */
    public Map<String, String> labels() {
        return labels;
    }

    /**
     * The columns that go with the cases, but are no variables. Only a provider that {@linkplain org.chibar.core.plugin.Provider#usesCovariates uses them} is given a table with any.
     *
     * @since 2
     */
    public List<Covariate> covariates() {
        return records == null ? List.of() : records.covariates();
    }

    /**
     * The cases with their covariates.
     *
     * @since 2
     */
    public Records records() {
        return records == null ? Records.plain(counts) : records;
    }

    /**
     * The variables whose categories have no order, and are only listed in one.
     *
     * @since 3
     */
    public Set<String> nominal() {
        return nominal;
    }

    /**
     * The answers behind the variables that were scored by a key, if any were.
     *
     * @since 3
     */
    public Optional<KeyedAnswers> keyedAnswers() {
        return Optional.ofNullable(answers);
    }

    /** The cases with no missing response, with a note of how many were left out. */
    public Table completeCases() {
        double dropped = incompleteTotal();
        if (dropped == 0) {
            return this;
        }
        if (IntStream.range(0, patterns.length).noneMatch(this::isComplete)) {
            throw InputException.of(
                    "no-cases", "Every case has a missing value.", "Leave out the emptiest variables with `vars`.");
        }
        Builder builder = builder(layout);
        builder.describedAs(this);
        builder.message(Message.of(
                "incomplete-left-out",
                "Left out {incomplete} of {cases} cases for missing values.",
                Decimals.full(dropped),
                Decimals.full(total())));
        if (!skipRules().isEmpty()) {
            builder.selectedBy = skipRules().ofCompleteCases();
        }
        keyedAnswers()
                .ifPresent(
                        all -> builder.scoredFrom(new KeyedAnswers(all.chosen().completeCases(), all.key())));
        return copy(builder, p -> isComplete(p) ? patterns[p] : null);
    }

    /** The same cases, in a layout where the cells that pass the test can hold none. */
    public Table withStructuralZeros(IntPredicate isImpossible) {
        Builder builder = builder(layout.withStructuralZeros(isImpossible));
        builder.describedAs(this);
        keyedAnswers().ifPresent(builder::scoredFrom);
        return copy(builder, p -> patterns[p]);
    }

    /** The same cases, without the categories that no case falls in. */
    public Table withoutEmptyCategories() {
        List<Variable> kept = new ArrayList<>();
        int[][] newLevel = new int[layout.variables().size()][];
        for (int v = 0; v < newLevel.length; v++) {
            Variable variable = layout.variables().get(v);
            double[] margin = margin(v);
            List<String> levels = new ArrayList<>();
            newLevel[v] = new int[margin.length];
            for (int level = 0; level < margin.length; level++) {
                newLevel[v][level] = levels.size();
                if (margin[level] > 0) {
                    levels.add(variable.levels().get(level));
                }
            }
            kept.add(levels.isEmpty() ? variable : new Variable(variable.name(), levels));
        }
        if (kept.equals(layout.variables())) {
            return this;
        }
        int strata = layout.strata().size();
        Layout smaller = Layout.stratified(kept.subList(0, strata), kept.subList(strata, kept.size()));
        if (layout.hasStructuralZeros()) {
            int[] cells = smaller.cellsIn(layout);
            smaller = smaller.withStructuralZeros(cell -> layout.isStructuralZero(cells[cell]));
        }
        Builder builder = builder(smaller);
        keyedAnswers().ifPresent(builder::scoredFrom);
        builder.describedAs(this);
        return copy(
                builder,
                p -> IntStream.range(0, newLevel.length)
                        .map(v -> patterns[p][v] == MISSING ? MISSING : newLevel[v][patterns[p][v]])
                        .toArray());
    }

    /** The cases whose levels are not null, with their covariates and their design. */
    private Table copy(Builder builder, IntFunction<int @Nullable []> levelsOf) {
        Records all = records();
        builder.covariates(covariates());
        List<int @Nullable []> moved = new ArrayList<>();
        for (int r = 0; r < all.size(); r++) {
            int[] levels = levelsOf.apply(all.pattern(r));
            if (design != null) {
                moved.add(levels);
            }
            if (levels != null) {
                builder.add(levels, all.values(r), all.count(r));
            }
        }
        Table copy = builder.build();
        if (design == null) {
            return copy;
        }
        int[] recordOf = new int[all.size()];
        Arrays.setAll(recordOf, r -> {
            int[] levels = moved.get(r);
            return levels == null ? -1 : copy.record(levels, all.values(r));
        });
        return copy.with(design.regrouped(copy.records().size(), recordOf), List.of());
    }

    private boolean isComplete(int pattern) {
        for (int level : patterns[pattern]) {
            if (level == MISSING) {
                return false;
            }
        }
        return true;
    }

    private static void requirePossible(Layout layout, int[] levels, double count) {
        if (!(count >= 0) || Double.isInfinite(count)) {
            throw InputException.of(
                    "invalid-count",
                    "Pattern {pattern} has the count {count}.",
                    "Counts must be finite and not negative.",
                    Arrays.toString(levels),
                    count);
        }
        if (count > 0
                && layout.hasStructuralZeros()
                && Arrays.stream(levels).allMatch(level -> level != MISSING)
                && layout.isStructuralZero(layout.cell(levels))) {
            throw InputException.of(
                    "invalid-structural-zeros",
                    "The cell {cell} has cases, but cannot have any.",
                    "Remove them from the data, or check the coding and the structural zeros.",
                    layout.describe(layout.cell(levels)));
        }
    }

    /** Tables are equal when their layouts, counts, covariates and designs are. Notes do not matter. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Table that
                && layout.equals(that.layout)
                && Arrays.deepEquals(patterns, that.patterns)
                && Arrays.equals(counts, that.counts)
                && Objects.equals(records, that.records)
                && Objects.equals(design, that.design);
    }

    @Override
    public int hashCode() {
        return Objects.hash(layout, Arrays.deepHashCode(patterns), Arrays.hashCode(counts));
    }

    @Override
    public String toString() {
        return "Table " + layout + ", " + Decimals.full(total()) + " cases";
    }

    /** Collects patterns. Not thread-safe. */
    public static final class Builder {
        private final Layout layout;
        private final Map<int[], Double> counts = new TreeMap<>(Arrays::compare);
        private final List<Message> notes = new ArrayList<>();
        private final Map<String, String> labels = new HashMap<>();

        private final Map<int[], List<double[]>> cases = new TreeMap<>(Arrays::compare);
        private List<Covariate> covariates = List.of();
        private final Set<String> nominal = new HashSet<>();
        private boolean weighted;
        private @Nullable SkipRules selectedBy;
        private @Nullable KeyedAnswers answers;

        private Builder(Layout layout) {
            this.layout = layout;
        }

        /** Adds cases with these levels, each counted from 0 or {@link Table#MISSING}. Repeats are summed. */
        public Builder add(int[] levels, double count) {
            return add(levels, new double[0], count);
        }

        /**
         * Declares the covariates, before any case is added.
         *
         * @since 2
         */
        public Builder covariates(List<Covariate> declared) {
            Set<String> names = new HashSet<>(declared.isEmpty() ? List.of() : layout.names());
            if (!counts.isEmpty() || !declared.stream().allMatch(covariate -> names.add(covariate.name()))) {
                throw InputException.of(
                        "invalid-argument",
                        "The covariates {covariates} repeat a name, or come after some cases.",
                        "Declare them first, with names of their own.",
                        declared);
            }
            covariates = List.copyOf(declared);
            return this;
        }

        /**
         * Adds cases with these levels, and these values of the covariates. NaN stands for a missing one.
         *
         * @since 2
         */
        public Builder add(int[] levels, double[] values, double count) {
            requireValues(values);
            List<Variable> variables = layout.variables();
            if (levels.length != variables.size()) {
                throw InputException.of(
                        "shape-mismatch",
                        "A pattern has {size} levels for {expected} variables.",
                        "Give one level per variable.",
                        levels.length,
                        variables.size());
            }
            for (int v = 0; v < levels.length; v++) {
                int lowest = v < layout.strata().size() ? 0 : MISSING;
                if (levels[v] < lowest || levels[v] >= variables.get(v).size()) {
                    throw InputException.of(
                            "unknown-level",
                            "Variable '{variable}' has no level {level}.",
                            "Use 0 to {highest}.",
                            variables.get(v).name(),
                            levels[v],
                            variables.get(v).size() - 1);
                }
            }
            requirePossible(layout, levels, count);
            if (count > 0) {
                int[] pattern = levels.clone();
                counts.merge(pattern, count, Double::sum);
                if (values.length > 0) {
                    cases.computeIfAbsent(pattern, unused -> new ArrayList<>(1))
                            .add(DoubleStream.concat(Arrays.stream(values), DoubleStream.of(count))
                                    .toArray());
                }
            }
            return this;
        }

        private void requireValues(double[] values) {
            boolean valid = values.length == covariates.size();
            for (int c = 0; valid && c < values.length; c++) {
                double value = values[c];
                int levels = covariates.get(c).levels().size();
                valid = Double.isNaN(value)
                        || (levels == 0
                                ? Double.isFinite(value)
                                : value >= 0 && value < levels && value == Math.rint(value));
            }
            if (!valid) {
                throw InputException.of(
                        "shape-mismatch",
                        "A case has the values {values} for the covariates [{covariates}].",
                        "Give each a finite number, a category's place from 0, or NaN.",
                        Arrays.toString(values),
                        covariates);
            }
        }

        /**
         * Adds a sentence to {@link Table#notes()}.
         *
         * @deprecated use {@link #message}, which gives the note a code
         */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // The annotation would be a dependency of its own.
        public Builder note(String note) {
            return message(Message.plain(note));
        }

        /**
         * Adds a note that has a code.
         *
         * @since 2
         */
        public Builder message(Message note) {
            notes.add(note);
            return this;
        }

        /**
         * Gives a variable a longer name for reports.
         *
         * @since 2
         */
        public Builder label(String variable, String label) {
            labels.put(layout.variables().get(layout.indexOf(variable)).name(), label);
            return this;
        }

        /**
         * Says that a variable's categories have no order, so that reports show none.
         *
         * @since 3
         */
        public Builder nominal(String variable) {
            nominal.add(layout.variables().get(layout.indexOf(variable)).name());
            return this;
        }

        /**
         * Keeps the answers from which these cases were scored.
         *
         * @since 3
         */
        public Builder scoredFrom(KeyedAnswers given) {
            if (!given.chosen().layout().names().equals(layout.names())) {
                throw InputException.of(
                        "shape-mismatch",
                        "The answers have the variables [{given}], and their scores [{variables}].",
                        "Give both the same variables.",
                        given.chosen().layout().names(),
                        layout.names());
            }
            answers = given;
            return this;
        }

        /**
         * Says that the counts are sums of sampling weights, even if they are whole.
         *
         * @since 3
         */
        public Builder weighted() {
            weighted = true;
            return this;
        }

        /**
         * Takes over another table's notes, what it says of these variables, and whether it was built from weights. Its
         * design cannot follow, so the counts then support no verdict; {@link Table#recoded} keeps it.
         *
         * @since 2
         */
        public Builder describedAs(Table other) {
            notes.addAll(other.notes);
            selectedBy = other.selectedBy;
            weighted |= other.weighted || other.hasComplexDesign();
            layout.names().stream().filter(other.nominal::contains).forEach(nominal::add);
            layout.names()
                    .forEach(name ->
                            Optional.ofNullable(other.labels.get(name)).ifPresent(label -> labels.put(name, label)));
            return this;
        }

        /** The table, which must hold at least one case. */
        public Table build() {
            return new Table(
                    this,
                    counts.keySet().toArray(int[][]::new),
                    counts.values().stream().mapToDouble(Double::doubleValue).toArray());
        }
    }
}
