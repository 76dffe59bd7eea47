package org.chibar.core.constraint;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.numerics.Decimals;
import org.chibar.core.table.Variable;

/** The variables that some parameters score by other numbers than their codes, unasked. */
record Scorings(Map<Variable, List<String>> byVariable) {
    static final Scorings NONE = new Scorings(Map.of());

    static Scorings of(Variable variable, double[] scores) {
        List<String> shown = Arrays.stream(scores).mapToObj(Decimals::full).toList();
        return IntStream.range(0, scores.length)
                        .allMatch(k -> isWritten(variable.levels().get(k), scores[k]))
                ? NONE
                : new Scorings(Map.of(variable, shown));
    }

    private static boolean isWritten(String label, double score) {
        try {
            return new BigDecimal(label.strip()).doubleValue() == score;
        } catch (NumberFormatException word) {
            return false;
        }
    }

    static Scorings merged(Stream<Scorings> parts) {
        Map<Variable, List<String>> all = new LinkedHashMap<>();
        parts.forEach(part -> all.putAll(part.byVariable));
        return all.isEmpty() ? NONE : new Scorings(all);
    }

    /** Words score by their places, so one that a variable lacks would shift that variable's other scores in silence. */
    void requireAligned() {
        Map<Set<String>, Variable> formats = new LinkedHashMap<>();
        byVariable.keySet().stream()
                .filter(variable -> variable.levels().stream()
                        .anyMatch(label -> label.chars().anyMatch(Character::isLetter)))
                .forEach(variable -> formats.putIfAbsent(Set.copyOf(variable.levels()), variable));
        for (Variable first : formats.values()) {
            for (Variable other : formats.values()) {
                List<String> shared =
                        first.levels().stream().filter(other.levels()::contains).toList();
                if (shared.size() > 1
                        && !first.equals(other)
                        && !shared.stream()
                                .allMatch(label -> score(first, label).equals(score(other, label)))) {
                    throw InputException.of(
                            "different-categories",
                            "'{variable}' has the categories [{levels}] and '{other}' has [{otherLevels}], so one answer would get two scores.",
                            "Give both the same categories with `levels`, or state the scores in the hypothesis.",
                            first.name(),
                            first.levels(),
                            other.name(),
                            other.levels());
                }
            }
        }
    }

    private String score(Variable variable, String label) {
        return byVariable
                .getOrDefault(variable, List.of())
                .get(variable.levels().indexOf(label));
    }

    /** One sentence for each way of scoring. */
    List<String> sentences() {
        Map<String, List<String>> names = new LinkedHashMap<>();
        byVariable
                .keySet()
                .forEach(variable -> names.computeIfAbsent(
                                variable.levels().stream()
                                        .map(label -> label + " scores " + score(variable, label))
                                        .collect(Collectors.joining(", ")),
                                unused -> new ArrayList<>())
                        .add(variable.name()));
        return names.entrySet().stream()
                .map(way -> "In " + String.join(", ", way.getValue()) + ": " + way.getKey() + ".")
                .toList();
    }
}
