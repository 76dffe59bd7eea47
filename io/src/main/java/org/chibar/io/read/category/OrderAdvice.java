package org.chibar.io.read.category;

import java.util.List;
import java.util.regex.Pattern;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.cell.ColumnNames;
import org.chibar.io.read.cell.Counts;
import org.chibar.io.read.cell.NonAnswers;
import org.chibar.io.read.cell.NumberedLabels;
import org.chibar.io.read.cell.Scales;

/** The refusals of labels that have no known order. None suggests one, since a wrong guess can reverse the conclusion. */
public final class OrderAdvice {
    /** What stands in the advice for the order that only the user knows. It is refused if it is pasted as it is. */
    public static final List<String> PLACEHOLDER = List.of("LOWEST", "...", "HIGHEST");

    /** Fewer items than this are seldom a test. */
    private static final int FEWEST_ITEMS = 3;

    private static final Pattern DATE =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*|\\d\\d?-(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)");

    /** Among numbers, a word this short is a mark for no answer. */
    private static final int MARK = 2;

    private static final int LONGEST_SCALE = 12;

    private OrderAdvice() {}

    public static InputException nonAnswers(Categories column, List<String> labels) {
        return InputException.of(
                "stray-label",
                "Variable '{variable}' has {label}, which has no place in the order of its categories.",
                "Add `missing={codes}` if that marks a missing value, or list the categories lowest first with `levels`.",
                column.variable(),
                ColumnNames.some(labels),
                labels);
    }

    /** Refuses a column whose order one label spoils. A table's author may have placed a word on purpose. */
    static void requireNoStray(Categories column, boolean asWritten) {
        List<String> labels = column.labels();
        List<String> words =
                labels.stream().filter(label -> !Counts.isNumber(label)).toList();
        boolean amongNumbers = words.size() == 1 && labels.size() > 2;
        if (asWritten && !amongNumbers) {
            return;
        }
        List<String> blanks = labels.stream()
                .filter(label -> NonAnswers.isOne(label)
                        || (amongNumbers && label.equals(words.get(0)) && label.length() <= MARK))
                .toList();
        if (!blanks.isEmpty()) {
            throw nonAnswers(column, blanks);
        }
        String problem = "Variable '{variable}' has '{label}', which has no place in the order of its categories.";
        List<String> dates = labels.stream().filter(DATE.asMatchPredicate()).toList();
        if (!dates.isEmpty() && dates.size() < labels.size()) {
            throw InputException.of(
                    "stray-label",
                    problem,
                    "If a spreadsheet made this date from a range such as 2-3, type the range again as text.",
                    column.variable(),
                    dates.get(0));
        }
        List<String> strays = amongNumbers
                ? words
                : labels.stream()
                        .filter(label -> labels.size() > 2
                                && Scales.order(labels.stream()
                                                .filter(other -> !other.equals(label))
                                                .toList())
                                        .isPresent())
                        .toList();
        if (strays.size() == 1) {
            throw InputException.of(
                    "stray-label",
                    problem,
                    "Fill in `levels={variable}={levels}` with all of {labels}, or name it with `missing` if it is no answer.",
                    column.variable(),
                    strays.get(0),
                    PLACEHOLDER,
                    quoted(labels));
        }
    }

    /** Refuses dates and free text, which are no categories even where no order is needed. */
    static void requireCategories(List<Categories> columns) {
        List<String> dated = columns.stream()
                .filter(column -> column.labels().stream().allMatch(DATE.asMatchPredicate()))
                .map(Categories::variable)
                .toList();
        if (!dated.isEmpty()) {
            throw InputException.of(
                    "unordered-categories",
                    "The values of {variables} are dates.",
                    "Leave them out with `exclude={columns}`, or list them in order with `levels`.",
                    ColumnNames.some(dated),
                    dated);
        }
        List<String> texts = columns.stream()
                .filter(column -> column.labels().size() > LONGEST_SCALE)
                .map(Categories::variable)
                .toList();
        if (!texts.isEmpty()) {
            throw InputException.of(
                    "unordered-categories",
                    "The values of {variables} are many and have no order, as free text has.",
                    "Leave them out with `exclude={columns}`, or list them in order with `levels`.",
                    ColumnNames.some(texts),
                    texts);
        }
    }

    /** Refuses columns whose labels differ from each other's. {@code all} has those that share their labels too. */
    static InputException unordered(List<Categories> columns, List<Categories> all) {
        requireCategories(columns);
        List<Categories> lettered = all.stream().filter(OrderAdvice::isLettered).toList();
        if (lettered.size() >= FEWEST_ITEMS) {
            return InputException.of(
                    "unordered-categories",
                    "The values of {variables} are letters, like the options of multiple-choice items.",
                    "Give the right answers with `key`. If they are grades, list them lowest first with `levels`.",
                    ColumnNames.some(lettered.stream().map(Categories::variable).toList()));
        }
        return InputException.of(
                "unordered-categories",
                "The categories of {variables} have no order of their own. {labels}",
                "Fill in {settings} with each one's order (variables with the same labels will follow), or use `by` or `exclude` for a column that has no order"
                        + (all.size() >= FEWEST_ITEMS ? ", or `key` for multiple-choice answers." : "."),
                ColumnNames.some(columns.stream().map(Categories::variable).toList()),
                columns.stream()
                        .map(column -> Message.of(
                                "unordered-categories",
                                "'{variable}' has {labels}.",
                                column.variable(),
                                quoted(column.labels())))
                        .toList(),
                columns.stream()
                        .map(column -> Message.of(
                                "unordered-categories", "`levels={variable}={levels}`", column.variable(), PLACEHOLDER))
                        .toList());
    }

    static void requireFilledIn(String variable, List<String> levels) {
        if (levels.equals(PLACEHOLDER)) {
            throw InputException.of(
                    "invalid-levels",
                    "The levels of '{variable}' are still to be filled in.",
                    "Put its own categories in `levels`, from the lowest to the highest. The wrong order would reverse the conclusion.",
                    variable);
        }
    }

    private static boolean isLettered(Categories column) {
        return column.keys().stream().allMatch(key -> key.matches("[a-h]"));
    }

    private static List<String> quoted(List<String> labels) {
        return NumberedLabels.natural(labels).stream()
                .map(label -> "'" + label + "'")
                .toList();
    }
}
