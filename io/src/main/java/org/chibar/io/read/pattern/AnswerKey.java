package org.chibar.io.read.pattern;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.Message;
import org.chibar.io.read.category.Categories;
import org.chibar.io.read.cell.ColumnNames;
import org.chibar.io.read.cell.Labels;
import org.chibar.io.read.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Scores the options of multiple-choice items as wrong (0) or right (1). */
final class AnswerKey {
    private static final List<String> SCORES = List.of("0", "1");

    private final Settings settings;

    /** The right answer to each scored variable, as it was typed. */
    private final Map<String, String> typed = new LinkedHashMap<>();

    AnswerKey(List<String> responses, Settings settings) {
        this.settings = settings;
        List<String> list = inOrder(responses, settings.key);
        for (String name : settings.keyOf.keySet()) {
            if (!responses.contains(name)) {
                throw InputException.unknown("response", name, responses);
            }
        }
        for (int v = 0; v < responses.size(); v++) {
            String name = responses.get(v);
            String answer = Labels.trimmed(settings.keyOf.getOrDefault(name, list.isEmpty() ? "" : list.get(v)));
            if (!Settings.ALWAYS_MISSING.contains(answer)) {
                typed.put(name, answer);
                requireScorable(name, answer);
            }
        }
        if (settings.hasKey() && typed.isEmpty()) {
            throw InputException.of(
                    "invalid-key", "The key has no answers.", "Give `key` the right answer to each item.");
        }
    }

    /** A key may be one string with a character for each item, as strings of answers are. */
    private static List<String> inOrder(List<String> responses, List<String> key) {
        List<String> list = key.size() == 1 && key.get(0).length() == responses.size()
                ? key.get(0).chars().mapToObj(Character::toString).toList()
                : key;
        if (!list.isEmpty() && list.size() != responses.size()) {
            throw InputException.of(
                    "invalid-key",
                    "The key has {answers} answers for {items} variables, which are {variables}.",
                    "Give `key` one answer for each, and leave out what is no item with `exclude`; or name the items, as in `key={example}`.",
                    list.size(),
                    responses.size(),
                    ColumnNames.some(responses),
                    "ITEM=ANSWER");
        }
        return list;
    }

    private void requireScorable(String name, String answer) {
        if (settings.reverse.contains(name)) {
            throw InputException.of(
                    "conflicting-settings",
                    "'{variable}' is scored by the key, so it has no order to turn round.",
                    "Take it out of `reverse`, and check its `key`.",
                    name);
        }
        if (settings.missingOf(name).stream().map(Labels::key).anyMatch(Labels.key(answer)::equals)) {
            throw InputException.of(
                    "conflicting-settings",
                    "'{label}' is both the key of '{variable}' and a missing value.",
                    "Correct `key` or `missing`.",
                    answer,
                    name);
        }
    }

    boolean scores(Categories column) {
        return typed.containsKey(column.variable());
    }

    /** The levels that a variable's cells may have, if they are listed. */
    @Nullable
    List<String> listed(String variable) {
        return settings.isExpected && typed.containsKey(variable) ? null : settings.levelsOf(variable);
    }

    /** The scores that occur, or those that the analysis expects. */
    List<String> levels(Categories column) {
        List<String> given = scoreOfEach(column);
        List<String> expected = settings.isExpected ? settings.levelsOf(column.variable()) : null;
        if (expected != null && !expected.containsAll(given)) {
            throw InputException.of(
                    "unlisted-category",
                    "The key scores '{variable}' as 0 or 1, but its levels are [{levels}].",
                    "Leave it out of `key`.",
                    column.variable(),
                    expected);
        }
        return expected != null
                ? expected
                : SCORES.stream().filter(given::contains).toList();
    }

    /** The score of each of a column's labels. */
    List<String> scoreOfEach(Categories column) {
        List<String> right = right(column);
        return column.labels().stream()
                .map(label -> SCORES.get(right.contains(label) ? 1 : 0))
                .toList();
    }

    /** The right answers, spelled as the column spells those that it has. */
    List<String> right(Categories column) {
        String answer = typed.getOrDefault(column.variable(), "");
        return label(column, answer)
                .map(List::of)
                .orElseGet(() -> Stream.of(answer.split("\\|", -1))
                        .map(part -> label(column, part).orElse(Labels.tidy(part)))
                        .distinct()
                        .toList());
    }

    private static Optional<String> label(Categories column, String answer) {
        String key = Labels.key(answer);
        return column.labels().stream()
                .filter(label -> Labels.key(label).equals(key))
                .findFirst()
                .or(() -> column.labels().stream()
                        .filter(label -> column.codeOf(label).map(Labels::key).equals(Optional.of(key)))
                        .findFirst());
    }

    /** Tells of right answers that nobody gave. If that is so of most items, the key is not in the data's terms. */
    Optional<Message> check(List<Categories> columns) {
        List<Categories> unmet = columns.stream()
                .filter(column -> scores(column) && !column.labels().containsAll(right(column)))
                .toList();
        if (unmet.isEmpty() || settings.isExpected) {
            return Optional.empty();
        }
        Categories example = unmet.get(0);
        Message problem = Message.of(
                "invalid-key",
                "Nobody gave the key's answer to {variables}. For '{variable}' it is {answer}, and the answers are {labels}.",
                ColumnNames.some(unmet.stream().map(Categories::variable).toList()),
                example.variable(),
                ColumnNames.some(right(example).stream()
                        .filter(label -> !example.labels().contains(label))
                        .toList()),
                ColumnNames.some(example.labels()));
        if (2
                        * unmet.stream()
                                .filter(column -> !scoreOfEach(column).contains(SCORES.get(1)))
                                .count()
                > typed.size()) {
            throw InputException.of(
                    "invalid-key",
                    "{problem}",
                    "Write `key` as the data write their answers, and leave it out if they are scored already.",
                    problem);
        }
        return Optional.of(problem);
    }
}
