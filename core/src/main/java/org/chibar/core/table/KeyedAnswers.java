package org.chibar.core.table;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Multiple-choice answers as they were given, and the key that scores them as right (1) or wrong (0). Immutable.
 *
 * @since 3
 */
public final class KeyedAnswers {
    private final Table chosen;
    private final Map<String, List<String>> key;

    /** Takes the cases before scoring, and the right options of each variable that is scored. */
    public KeyedAnswers(Table chosen, Map<String, List<String>> key) {
        Map<String, List<String>> copy = new LinkedHashMap<>();
        key.forEach((name, right) -> copy.put(
                chosen.layout().variables().get(chosen.layout().indexOf(name)).name(), List.copyOf(right)));
        this.chosen = chosen;
        this.key = Collections.unmodifiableMap(copy);
    }

    /** The same cases and variables as the scored table, with the options as categories. Their order means nothing. */
    public Table chosen() {
        return chosen;
    }

    /** The right options of each scored variable. One that nobody chose is no category of {@link #chosen}. */
    public Map<String, List<String>> key() {
        return key;
    }

    @Override
    public String toString() {
        return key.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + String.join(" or ", entry.getValue()))
                .collect(Collectors.joining(", "));
    }
}
