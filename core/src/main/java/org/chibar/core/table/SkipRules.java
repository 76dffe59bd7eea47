package org.chibar.core.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Experimental;
import org.chibar.core.Message;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.numerics.Numerics;

/**
 * The rules by which some answers leave other items blank: gates, stopping rules and routed tests. Such a blank tells
 * what was answered, so a test that takes it as random selects on the very answers that it compares. Immutable.
 *
 * @since 3
 */
@Experimental
public final class SkipRules {
    /** Blanks that no rule explains are taken to follow an item if their G² with it has this p-value, over all the items. */
    private static final double LEVEL = 0.01;

    private static final int MOST_PATTERNS = 20_000;
    private static final int RULES_SHOWN = 3;
    private static final int NAMES_SHOWN = 12;

    private final List<String> order;

    /** For each item with a rule, in the order of asking: the items that decide, and the rule in words. */
    private final Map<String, List<String>> deciders;

    private final Map<String, String> conditions;
    private final Map<String, Set<String>> revealed;
    private final boolean selected;

    private SkipRules(
            List<String> order,
            Map<String, List<String>> deciders,
            Map<String, String> conditions,
            Map<String, Set<String>> revealed,
            boolean selected) {
        this.order = order;
        this.deciders = deciders;
        this.conditions = conditions;
        this.revealed = revealed;
        this.selected = selected;
    }

    static SkipRules of(Table table) {
        List<String> names = table.layout().names();
        Records records = table.records();
        double[] cases = new double[table.patternCount()];
        IntStream.range(0, records.size())
                .forEach(r -> cases[records.pattern(r)] +=
                        table.design().map(design -> design.cases(r)).orElse(records.count(r)));
        Map<Integer, SkipRule> rules = new HashMap<>();
        for (int v = 0; v < names.size() && table.incompleteTotal() > 0 && !table.isWeighted(); v++) {
            int item = v;
            SkipSearch.of(table, cases, item).ifPresent(rule -> rules.put(item, rule));
        }
        List<Integer> asked = rules.isEmpty() ? List.of() : askingOrder(table, rules);
        Map<String, List<String>> deciders = new LinkedHashMap<>();
        Map<String, String> conditions = new LinkedHashMap<>();
        Map<String, Set<String>> revealed = new HashMap<>();
        for (int place = 0; place < asked.size(); place++) {
            int item = asked.get(place);
            Optional<SkipRule> rule = Optional.ofNullable(rules.get(item));
            List<Integer> earlier = asked.subList(0, place);
            List<Integer> direct = rule.stream()
                    .flatMap(own -> Arrays.stream(own.deciders()).sorted().boxed())
                    .toList();
            rule.ifPresent(own -> {
                deciders.put(names.get(item), direct.stream().map(names::get).toList());
                conditions.put(names.get(item), own.condition(table.layout()));
            });
            Set<String> all = new HashSet<>();
            for (int other : hasOtherCauses(table, cases, item, rule, earlier) ? earlier : direct) {
                all.add(names.get(other));
                all.addAll(revealed.getOrDefault(names.get(other), Set.of()));
            }
            revealed.put(names.get(item), Set.copyOf(all));
        }
        return new SkipRules(
                rules.isEmpty() ? names : asked.stream().map(names::get).toList(),
                deciders,
                conditions,
                revealed,
                false);
    }

    /** The columns' order if every rule looks back. Otherwise deciding items go first, and then those with the fewest blanks. */
    private static List<Integer> askingOrder(Table table, Map<Integer, SkipRule> rules) {
        List<Integer> left = IntStream.range(0, table.layout().variables().size())
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        Function<Integer, IntStream> deciders =
                item -> Stream.ofNullable(rules.get(item)).flatMapToInt(rule -> Arrays.stream(rule.deciders()));
        if (left.stream().allMatch(item -> deciders.apply(item).allMatch(other -> other < item))) {
            return left;
        }
        double[] answered = left.stream()
                .mapToDouble(item -> Numerics.sum(table.margin(item)))
                .toArray();
        left.sort(Comparator.comparingDouble(item -> -answered[item]));
        List<Integer> order = new ArrayList<>();
        while (!left.isEmpty()) {
            Integer next = left.stream()
                    .filter(item -> deciders.apply(item).noneMatch(left::contains))
                    .findFirst()
                    .orElse(left.get(0));
            order.add(next);
            left.remove(next);
        }
        return order;
    }

    /** Whether the blanks that an item's rule leaves unexplained go with some earlier answer, or with its being blank. */
    private static boolean hasOtherCauses(
            Table table, double[] cases, int item, Optional<SkipRule> rule, List<Integer> earlier) {
        int stride = 1 + cases.length / MOST_PATTERNS;
        int[] rest = IntStream.range(0, cases.length)
                .filter(p -> p % stride == 0
                        && rule.filter(own -> own.skips(table, p)).isEmpty())
                .toArray();
        return earlier.stream()
                .filter(other -> other >= table.layout().strata().size())
                .anyMatch(other -> {
                    double[][] tally =
                            new double[2][table.layout().variables().get(other).size() + 1];
                    for (int p : rest) {
                        tally[table.level(p, item) == Table.MISSING ? 0 : 1][table.level(p, other) + 1] += cases[p];
                    }
                    double statistic = SkipSearch.deviance(Numerics.sum(tally[0]), Numerics.sum(tally[1]))
                            - IntStream.range(0, tally[0].length)
                                    .mapToDouble(k -> SkipSearch.deviance(tally[0][k], tally[1][k]))
                                    .sum();
                    return Distributions.chiSquaredSurvival(statistic, tally[0].length - 1) < LEVEL / earlier.size();
                });
    }

    /** The same rules for the cases that they left complete. */
    SkipRules ofCompleteCases() {
        return new SkipRules(order, deciders, conditions, revealed, true);
    }

    /** Whether there is no rule. */
    public boolean isEmpty() {
        return deciders.isEmpty();
    }

    /** The variables in the order in which they seem to have been asked. */
    public List<String> order() {
        return order;
    }

    /** The items whose answers decide whether others are asked. */
    public List<String> deciders() {
        return order.stream()
                .filter(name -> deciders.values().stream().anyMatch(own -> own.contains(name)))
                .toList();
    }

    /** The items that a rule leaves blank. */
    public List<String> skipped() {
        return List.copyOf(deciders.keySet());
    }

    /** The earlier items of which an item's being asked may tell something. */
    public Set<String> revealedBy(String item) {
        return revealed.getOrDefault(item, Set.of());
    }

    /** Whether one of these variables decides whether another of them is asked, in cases that are still here. */
    public boolean actsAmong(Collection<String> names) {
        return !selected
                && skipped().stream()
                        .filter(names::contains)
                        .anyMatch(item -> revealedBy(item).stream().anyMatch(names::contains));
    }

    /** Why no test of these variables holds once the incomplete cases are gone, as a clause; empty if that did them no harm. */
    public Optional<String> selectionDoubt(Collection<String> names) {
        List<String> deciding = deciders().stream().filter(names::contains).toList();
        return selected && deciding.size() > 1
                ? Optional.of(
                        "leaving out the incomplete cases selected on the answers to " + String.join(", ", deciding))
                : Optional.empty();
    }

    /** What a reader should know, if there is a rule. */
    public Optional<Message> message() {
        if (isEmpty()) {
            return Optional.empty();
        }
        List<String> deciding = deciders();
        Map<String, List<String>> byCondition = new LinkedHashMap<>();
        conditions.forEach((item, condition) -> byCondition
                .computeIfAbsent(condition, unused -> new ArrayList<>())
                .add(item));
        String rules = byCondition.entrySet().stream()
                        .limit(RULES_SHOWN)
                        .map(rule -> String.join(", ", rule.getValue())
                                + (rule.getValue().size() == 1 ? " is" : " are") + " blank where " + rule.getKey())
                        .collect(Collectors.joining("; "))
                + (byCondition.size() > RULES_SHOWN
                        ? "; and " + (byCondition.size() - RULES_SHOWN) + " more like these"
                        : "");
        return Optional.of(Message.of(
                "skip-rule",
                "The blanks follow a skip rule, which is decided by {deciders}: {rules}."
                        + (selected
                                ? " The complete cases are therefore selected by their answers; leave out `drop-incomplete`."
                                : ""),
                deciding.size() > NAMES_SHOWN
                        ? deciding.size() + " items from " + deciding.get(0) + " to "
                                + deciding.get(deciding.size() - 1)
                        : deciding,
                rules));
    }

    @Override
    public String toString() {
        return conditions.toString();
    }
}
