package org.chibar.io.read.category;

import java.util.List;
import java.util.regex.Pattern;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.layout.Counts;
import org.chibar.io.read.pattern.ColumnChecks;

/** The refusals of labels that have no known order. Their first advice is the likeliest to be right, and a guess is called one. */
public final class OrderAdvice {
    private static final String GUESS = " The order shown is only a guess, so check it.";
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
                ColumnChecks.some(labels),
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
                    "List the categories lowest first, as in `levels={variable}={levels}`, or name it with `missing` if it is no answer."
                            + GUESS,
                    column.variable(),
                    strays.get(0),
                    guess(labels));
        }
    }

    static InputException unordered(List<Categories> columns) {
        List<String> dated = columns.stream()
                .filter(column -> column.labels().stream().allMatch(DATE.asMatchPredicate()))
                .map(Categories::variable)
                .toList();
        if (!dated.isEmpty()) {
            return InputException.of(
                    "unordered-categories",
                    "The values of {variables} are dates.",
                    "Leave them out with `exclude={columns}`, or list them in order with `levels`.",
                    ColumnChecks.some(dated),
                    dated);
        }
        List<String> texts = columns.stream()
                .filter(column -> column.labels().size() > LONGEST_SCALE)
                .map(Categories::variable)
                .toList();
        if (!texts.isEmpty()) {
            return InputException.of(
                    "unordered-categories",
                    "The values of {variables} are many and have no order, as free text has.",
                    "Leave them out with `exclude={columns}`, or list them in order with `levels`.",
                    ColumnChecks.some(texts),
                    texts);
        }
        return InputException.of(
                "unordered-categories",
                "The categories of {variables} have no order of their own.",
                "Put them lowest first in {settings} (variables with the same labels will follow), or use `by` or `exclude` for a column that has no order."
                        + GUESS,
                ColumnChecks.some(columns.stream().map(Categories::variable).toList()),
                columns.stream()
                        .map(column -> Message.of(
                                "unordered-categories",
                                "`levels={variable}={levels}`",
                                column.variable(),
                                guess(column.labels())))
                        .toList());
    }

    /** By the nearest scale; else by any numbers or single letters; else as they came. */
    private static List<String> guess(List<String> labels) {
        long numbered = labels.stream()
                .filter(label -> label.length() == 1 || label.chars().anyMatch(Character::isDigit))
                .count();
        return Scales.guess(labels)
                .orElseGet(() -> 2 * numbered > labels.size() ? NumberedLabels.natural(labels) : labels);
    }
}
