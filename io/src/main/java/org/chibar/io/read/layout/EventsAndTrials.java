package org.chibar.io.read.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.cell.CategoryOrder;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.source.Column;
import org.chibar.io.read.source.Line;
import org.jspecify.annotations.Nullable;

/** Turns each row of so many events out of so many trials into two rows with counts. The outcome takes the events' name. */
final class EventsAndTrials extends Reshaped {
    /** No column can have this name, since cells are trimmed. */
    static final String COUNT = " count";

    private static final Pattern TRIALS = Pattern.compile(
            "(?i)(n|no|num|number)?[ _.]?(n|m|.*totals?.*|trials?|size|exposed|enrolled|randomi[sz]ed|examined|screened|sampled|attempts|participants|population|(group|litter)[ _.]?size|tested|treated|subjects|patients|animals|at[ _.]?risk|denominator|out[ _.]?of|sample[ _.]?size)");
    private static final Pattern EVENTS = Pattern.compile(
            "(?i)(n|no|num|number)?[ _.]?(events?|success(es)?|dead|deaths?|died|killed|cases|positives?|affected|responders?|responded|infected|improved|responses?|tumou?rs?|cured|yes|r|y|x|k)");

    private static final double PERCENT_ROUNDING = 0.501;

    private final int events;
    private final int trials;
    private final List<Column> columns;
    private final List<String> derived;
    private final boolean clustered;
    private final int[] grouping;
    private final Dispersion dispersion = new Dispersion();
    private @Nullable Line waiting;

    /** {@code derived} are the columns that were left out for repeating the events. */
    EventsAndTrials(
            Grid grid, int events, int trials, List<String> derived, boolean clustered, IntPredicate isGrouping) {
        super(grid, column -> column == events || column == trials || isGrouping.test(column));
        this.derived = derived;
        this.clustered = clustered;
        this.grouping = IntStream.range(0, grid.header().size())
                .filter(c -> c != events && isGrouping.test(c))
                .toArray();
        this.events = events;
        this.trials = trials;
        this.columns = new ArrayList<>(grid.columns());
        columns.set(
                events,
                new Column(grid.header().get(events), grid.columns().get(events).label(), Map.of()));
        columns.set(trials, Column.named(COUNT));
    }

    /** Refuses a column of group sizes beside one of events, since either read as the count gives a wrong table. */
    static void refuse(Grid grid, Settings settings) {
        List<String> header = grid.header();
        List<Line> rows = grid.firstRows().stream()
                .filter(row -> !Labels.isTotal(row.cell(0)))
                .toList();
        for (int t = header.size() - 1; t >= 0 && header.size() > 2 && rows.size() > 1; t--) {
            int trials = t;
            boolean isCount = CountColumn.isNamed(header.get(t));
            if (!settings.vars.contains(header.get(t))
                    && !settings.exclude.contains(header.get(t))
                    && (isCount || TRIALS.matcher(header.get(t)).matches())
                    && Samples.areWhole(rows, t)) {
                boolean sum = Samples.isRowSum(rows, t);
                // Beside their total, events and the rest are a cross-tab.
                if (sum && Labels.isTotal(header.get(t))) {
                    continue;
                }
                IntPredicate isNamed = c -> EVENTS.matcher(header.get(c)).matches()
                        && !(isCount && header.get(c).length() == 1);
                IntStream.range(0, header.size())
                        .filter(c -> c != trials
                                && !settings.exclude.contains(header.get(c))
                                && !settings.by.contains(header.get(c))
                                && (settings.vars.isEmpty() || settings.vars.contains(header.get(c)))
                                && (isNamed.test(c)
                                        || (c > 0
                                                && !isCount
                                                && !sum
                                                && !Counts.isNumber(header.get(c))
                                                && !CategoryOrder.isAnAnswer(header.get(c))))
                                && holdsEvents(rows, c, trials, header.size(), isNamed.test(c), isCount))
                        .boxed()
                        .min(Comparator.<Integer, Boolean>comparing(c -> !isNamed.test(c))
                                .thenComparing(c -> Math.abs(c - trials)))
                        .ifPresent(events -> {
                            throw InputException.of(
                                    "ambiguous-count",
                                    "Column '{events}' looks like a number of events out of the trials in '{trials}'.",
                                    "Add `events={events}` `trials={trials}`; or `count={trials}` if each row is a pattern and '{events}' is one of its variables, or `layout=crosstab` if '{trials}' counts only those with no event.",
                                    header.get(events),
                                    header.get(trials));
                        });
            }
        }
    }

    /** Whether a column only repeats the events, as the number without one, or as a proportion or a percentage. */
    static boolean isDerived(List<Line> rows, int column, int events, int trials) {
        BiPredicate<ToDoubleFunction<Line>, Double> matches = (value, rounding) -> rows.stream()
                .allMatch(row -> Math.abs(Labels.value(row.cell(column).replace("%", "")) - value.applyAsDouble(row))
                        <= rounding);
        ToDoubleFunction<Line> share = row -> Samples.number(row, events) / Samples.number(row, trials);
        return rows.size() > 1
                && (matches.test(row -> Samples.number(row, trials) - Samples.number(row, events), 0.0)
                        || matches.test(share, PERCENT_ROUNDING / 100)
                        || matches.test(row -> 100 * share.applyAsDouble(row), PERCENT_ROUNDING));
    }

    /** A variable of a table of counts has a few small codes, and the other columns repeat beside it. */
    private static boolean holdsEvents(
            List<Line> rows, int column, int trials, int width, boolean named, boolean ofCount) {
        if (!Samples.areWhole(rows, column)
                || rows.stream().anyMatch(row -> Samples.number(row, column) > Samples.number(row, trials))) {
            return false;
        }
        boolean groupsOnce = Samples.areDistinct(
                rows,
                IntStream.range(0, width)
                        .filter(c -> c != column && c != trials)
                        .toArray());
        boolean codes = Samples.largest(rows, column) <= Samples.distinct(rows, column) + 1;
        boolean repeats = 2 * Samples.distinct(rows, column) <= rows.size();
        return ofCount
                ? groupsOnce && !codes && !repeats
                : named
                        ? (groupsOnce && !(codes && repeats)) || (!codes && (groupsOnce || !repeats))
                        : groupsOnce && !codes && !repeats;
    }

    @Override
    public Optional<List<Column>> columns() {
        return Optional.of(columns);
    }

    @Override
    public @Nullable Line next() {
        Line row = waiting != null ? waiting : grid.next();
        if (waiting != null || row == null || row.isBlank()) {
            waiting = null;
            return row;
        }
        double happened = Counts.parse(row.cell(events), grid.hasDecimalPoint(), row.number());
        double tried = Counts.parse(row.cell(trials), grid.hasDecimalPoint(), row.number());
        if (happened > tried) {
            throw InputException.of(
                    "invalid-count",
                    "Line {line} has {events} events in {trials} trials.",
                    "Check that `trials` counts all cases, and not only those with no event.",
                    row.number(),
                    row.cell(events),
                    row.cell(trials));
        }
        if (happened > 0 && happened < 1 && tried == Math.rint(tried)) {
            throw InputException.of(
                    "invalid-count",
                    "Line {line} has {events} events, which looks like a proportion.",
                    "Give the number of events.",
                    row.number(),
                    row.cell(events));
        }
        dispersion.add(
                Arrays.stream(grouping).mapToObj(c -> Labels.key(row.cell(c))).toList(), happened, tried);
        waiting = outcome(row, "yes", happened);
        return outcome(row, "no", tried - happened);
    }

    @Override
    public List<Message> notes() {
        return Stream.concat(
                        Stream.concat(
                                super.notes().stream(), dispersion.warning().filter(unused -> !clustered).stream()),
                        derived.stream()
                                .map(name -> Message.of(
                                        "derived-column-skipped",
                                        "Column '{column}' follows from the events and the trials, and was left out.",
                                        name)))
                .toList();
    }

    /** The counts have been read, and are written again with a point. */
    @Override
    public boolean hasDecimalPoint() {
        return true;
    }

    private Line outcome(Line row, String label, double count) {
        return Line.of(
                row.number(),
                IntStream.range(0, columns.size())
                        .mapToObj(c -> c == events ? label : c == trials ? Labels.ofNumber(count) : row.cell(c))
                        .toArray(String[]::new));
    }
}
