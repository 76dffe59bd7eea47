package org.chibar.io.read.layout;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.cell.ColumnNames;
import org.chibar.io.read.settings.Settings;
import org.chibar.io.read.settings.Settings.Shape;
import org.chibar.io.read.source.Line;
import org.jspecify.annotations.Nullable;

/** Finds the column that counts each row's cases. Where a name alone could mislead, the first rows decide. */
final class CountColumn {
    private static final Set<String> NAMES = Set.of("count", "freq", "frequency");
    private static final Set<String> LIKE_A_COUNT = Set.of("counts", "freqs", "frequencies", "n", "cases");

    /** These as often hold a body weight or a sum score. */
    private static final Set<String> PERHAPS_A_COUNT = Set.of("total", "weight", "weights", "wt");

    private static final Set<String> SHARES =
            Set.of("prob", "probability", "proportion", "percent", "percentage", "pct", "%");

    /** The names of sampling weights that no body weight has. */
    private static final Pattern SURVEY_WEIGHT = Pattern.compile(
            "(?i)(sampl(e|ing)|survey|design|final|person|case|p)[_. ]?(weights?|wgh?t|wt)|wt(mec|int|ssall|fa).*|_llcpwt|pwgtp|perwt");

    private CountColumn() {}

    /** Whether a count column holds sampling weights: it is called a weight, and each row is one case. */
    static boolean holdsWeights(Grid grid, int column, Settings settings) {
        return settings.layout != Shape.COUNTS
                && isCalledAWeight(grid, grid.header().get(column))
                && !countsPatterns(grid, column);
    }

    private static boolean isCalledAWeight(Grid grid, String name) {
        return ColumnNames.isOfAWeight(name) || grid.source.weight().equals(Optional.of(name));
    }

    /** Whether the other columns list each pattern once, as a table of counts does. */
    private static boolean countsPatterns(Grid grid, int column) {
        List<Line> rows = grid.firstRows();
        int[] others = repeating(grid, column);
        boolean hasId = grid.header().stream().anyMatch(ColumnNames::isOfAnId);
        return (others.length == 0 ? !hasId : Samples.areDistinct(rows, others))
                && (Samples.coverage(rows, others) >= 0.5
                        || (!hasId && rows.stream().anyMatch(row -> Samples.number(row, column) <= 2)));
    }

    /** A column that never repeats, such as a row number, says nothing about whether the patterns do. */
    private static int[] repeating(Grid grid, int except) {
        List<Line> rows = grid.firstRows();
        return IntStream.range(0, grid.header().size())
                .filter(c -> c != except && !Samples.areDistinct(rows, c))
                .toArray();
    }

    static boolean isNamed(String name) {
        return NAMES.contains(name.toLowerCase(Locale.ROOT));
    }

    static boolean mayName(String name) {
        return isNamed(name) || LIKE_A_COUNT.contains(name.toLowerCase(Locale.ROOT));
    }

    /** The count's name, or null for cases. {@code notes} is told of a column that was passed over. */
    static @Nullable String find(Grid grid, Settings settings, List<Message> notes) {
        if (settings.layout == Shape.CASES && settings.count != null) {
            throw InputException.of(
                    "conflicting-settings", "Case data have no count column.", "Leave out `count` or `layout=cases`.");
        }
        if (settings.count != null || settings.layout == Shape.CASES) {
            return settings.count;
        }
        List<String> header = grid.header();
        Set<String> free = new LinkedHashSet<>(header);
        Stream.of(settings.vars, settings.by, settings.exclude, settings.design.names())
                .flatMap(List::stream)
                .forEach(free::remove);
        List<String> found = free.stream().filter(CountColumn::isNamed).toList();
        if (found.size() > 1) {
            throw InputException.of(
                    "ambiguous-count",
                    "Columns {columns} could each be the count.",
                    "Name one with `count`.",
                    String.join(" and ", found));
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        // Items may be named by letters, and then n is one of them.
        boolean lettered = header.contains("m") || header.contains("M");
        for (String name : free) {
            String lower = name.toLowerCase(Locale.ROOT);
            boolean declared = grid.source.weight().equals(Optional.of(name));
            // A survey's file has many weights, and the user has chosen among them. Scoring new cases needs none.
            if ((settings.design.weights() != null
                            || (settings.isExpected && !countsPatterns(grid, header.indexOf(name))))
                    && isCalledAWeight(grid, name)) {
                continue;
            }
            if (declared
                    || (!settings.vars.isEmpty()
                            && SURVEY_WEIGHT.matcher(name).matches()
                            && !settings.carried().contains(name))
                    || ((LIKE_A_COUNT.contains(lower) || PERHAPS_A_COUNT.contains(lower) || SHARES.contains(lower))
                            && !(lettered && name.length() == 1))) {
                judge(grid, name, declared, settings).ifPresent(notes::add);
            }
        }
        if (settings.layout == Shape.COUNTS) {
            throw InputException.of(
                    "no-count-column",
                    "No column is named count, freq or frequency.",
                    "Name the count column with `count`.");
        }
        return null;
    }

    private static Optional<Message> judge(Grid grid, String name, boolean declared, Settings settings) {
        List<Line> rows = grid.firstRows();
        List<String> header = grid.header();
        int column = header.indexOf(name);
        String lower = name.toLowerCase(Locale.ROOT);
        boolean hasId = header.stream().anyMatch(ColumnNames::isOfAnId);
        boolean sum = Samples.isRowSum(rows, column);
        boolean listing = !sum && countsPatterns(grid, column);
        boolean whole = Samples.areWhole(rows, column);
        if (SHARES.contains(lower) && listing && !declared) {
            throw InputException.of(
                    "ambiguous-count",
                    "Column '{column}' looks like each pattern's share, and a test needs numbers of cases.",
                    "Add a column of those named count, and leave this one out with `exclude`.",
                    name);
        }
        if (listing || (LIKE_A_COUNT.contains(lower) && !sum && !hasId)) {
            throw InputException.of(
                    "ambiguous-count",
                    declared
                            ? "The file weights its cases by '{column}'."
                            : "Column '{column}' looks like a count, but is not named count, freq or frequency.",
                    "Add `count={column}` if it is the number of cases in each row; if not, add "
                            + (isCalledAWeight(grid, name) ? "`weights={column}` for sampling weights, " : "")
                            + "`exclude={column}`, or `layout=cases` to keep it.",
                    name);
        }
        Set<String> values = rows.stream().map(row -> row.cell(column)).collect(Collectors.toSet());
        if (settings.vars.isEmpty()
                && !sum
                && !declared
                && 2 * values.size() < rows.size()
                && Arrays.stream(repeating(grid, column))
                        .anyMatch(c -> rows.stream()
                                .map(row -> row.cell(c))
                                .collect(Collectors.toSet())
                                .equals(values))) {
            return Optional.of(Message.of(
                    "unused-count",
                    "Column '{column}' was read as a variable, since it has the same values as another. If it is the number of cases in each row, name it with `count`.",
                    name));
        }
        if (!sum && isCalledAWeight(grid, name)) {
            return Optional.of(ofUnusedWeights(grid, name, declared, settings.vars.isEmpty() || (declared && whole)));
        }
        if (settings.vars.isEmpty()) {
            if (lower.startsWith("p") && !lower.startsWith("pro")) {
                return Optional.empty();
            }
            throw InputException.of(
                    "ambiguous-count",
                    "Column '{column}' "
                            + (sum
                                    ? "is the sum of the columns beside it."
                                    : "could be a count, but the rows look like single cases."),
                    "Leave it out with `exclude={column}`; or add `layout=cases` to keep it as a variable"
                            + (sum ? "." : ", or `count` if it is the number of cases in each row."),
                    name);
        }
        return Optional.of(Message.of(
                "unused-count",
                "Each row was read as one case, and column '{column}' was not used. If it is the number of cases in each row, name it with `count`.",
                name));
    }

    /** The note that weights were passed over; or, if the user must choose, the refusal. */
    private static Message ofUnusedWeights(Grid grid, String name, boolean declared, boolean mustChoose) {
        String problem =
                (declared ? "The file weights its cases by '{column}', which looks" : "Column '{column}' looks")
                        + " like sampling weights, since each row is one case.";
        if (mustChoose) {
            // The first advice is the one that describe follows, and a column called weight may be a body's.
            boolean ofASurvey = declared
                    || SURVEY_WEIGHT.matcher(name).matches()
                    || grid.header().stream()
                            .anyMatch(other ->
                                    ColumnNames.isSurelyOfAUnit(other) || other.matches("(?i)strat(um|a)|fpc"));
            String using = "`weights={column}`, with any `cluster` and `design-strata`, to use them";
            String leaving = "`exclude={column}` to study the sample unweighted";
            throw InputException.of(
                    "ambiguous-count",
                    problem,
                    "Add " + (ofASurvey ? using + "; or " + leaving : leaving + "; or " + using)
                            + "; or `layout=cases` if it is a variable.",
                    name);
        }
        return Message.of(
                "unused-count",
                (declared ? "The file weights its cases by '{column}', which" : "Column '{column}'")
                        + " was not used, and each row was read as one case. If it holds sampling weights, the results describe this sample and not its population; add `weights={column}`, with any `cluster` and `design-strata`.",
                name);
    }
}
