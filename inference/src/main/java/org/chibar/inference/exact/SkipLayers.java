package org.chibar.inference.exact;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.table.SkipRules;

/**
 * What a pair may be tested given, under a skip rule. Among cases that are alike on everything else that its later
 * item's being asked depends on, that depends on the earlier item alone, which leaves the odds ratios as they are.
 */
final class SkipLayers {
    private final List<ItemColumn> asked;
    private final SkipRules rules;
    private final Map<String, Integer> places = new HashMap<>();

    SkipLayers(ItemSample sample) {
        this.asked = sample.asAsked();
        this.rules = sample.skipRules;
        asked.forEach(item -> places.put(item.name, places.size()));
    }

    /** An order that holds in margins has these layers. Of the others, only two variables with local logits for the first to be asked are safe. */
    static boolean suit(Dependence dependence, ItemSample sample) {
        ItemColumn decider = sample.asAsked().get(0);
        Dependence.Pooling pooling = decider.equals(sample.items.get(0)) ? dependence.first() : dependence.second();
        return BonferroniFamily.holdsInMargins(dependence, sample.items)
                || (sample.items.size() == 2 && (decider.size == 2 || pooling == Dependence.Pooling.NONE));
    }

    private int place(ItemColumn item) {
        return Objects.requireNonNull(places.get(item.name));
    }

    /** How far apart two items were asked. */
    int distance(List<ItemColumn> pair) {
        return Math.abs(place(pair.get(0)) - place(pair.get(1)));
    }

    /** The other items on which the pair's being asked may depend. */
    List<ItemColumn> deciders(List<ItemColumn> pair) {
        return asked.stream()
                .filter(item -> !pair.contains(item)
                        && pair.stream()
                                .anyMatch(own -> rules.revealedBy(own.name).contains(item.name)))
                .toList();
    }

    /** All the other items before the pair's later one, which is safe whatever the rule. */
    List<ItemColumn> earlier(List<ItemColumn> pair) {
        return asked.subList(0, Math.max(place(pair.get(0)), place(pair.get(1)))).stream()
                .filter(item -> !pair.contains(item))
                .toList();
    }

    /** The items besides some given ones whose blanks depend on those alone, so that their sum may be given too. */
    List<ItemColumn> summable(List<ItemColumn> given) {
        Set<String> known = given.stream().map(item -> item.name).collect(Collectors.toSet());
        return asked.stream()
                .filter(item -> !known.contains(item.name)
                        && rules.revealedBy(item.name).stream()
                                .allMatch(name -> known.contains(name) || !places.containsKey(name)))
                .toList();
    }
}
