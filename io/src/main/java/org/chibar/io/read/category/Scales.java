package org.chibar.io.read.category;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;

/** Common verbal scales, from the resource {@code scales.txt}. */
final class Scales {
    private static final List<Map<String, Integer>> SCALES = load();

    /** A shorter word could turn up inside another by chance. */
    private static final int TELLING_LETTERS = 4;

    private Scales() {}

    /** The labels from lowest to highest, if some scale ranks them all apart and no other differs. */
    static Optional<List<String>> order(List<String> labels) {
        List<String> keys = labels.stream().map(WordLists::folded).toList();
        return CategoryOrder.agreed(SCALES.stream()
                .filter(scale -> scale.keySet().containsAll(keys))
                .filter(scale -> keys.stream().map(scale::get).distinct().count() == keys.size())
                .map(scale -> labels.stream()
                        .sorted(Comparator.comparing(label -> scale.getOrDefault(WordLists.folded(label), 0)))
                        .toList()));
    }

    static boolean has(String label) {
        String key = WordLists.folded(label);
        return SCALES.stream().anyMatch(scale -> scale.containsKey(key));
    }

    /** By the scale that knows the most labels. A label that it lacks goes by the longest of its words within it, or else in the middle. */
    static Optional<List<String>> guess(List<String> labels) {
        ToLongFunction<Map<String, Integer>> known = scale -> labels.stream()
                        .map(WordLists::folded)
                        .filter(key -> rank(scale, key).isPresent())
                        .count()
                + labels.stream()
                        .map(WordLists::folded)
                        .filter(scale::containsKey)
                        .count();
        return SCALES.stream()
                .filter(scale -> labels.stream()
                                .map(WordLists::folded)
                                .flatMap(key -> rank(scale, key).stream())
                                .distinct()
                                .count()
                        > 1)
                .max(Comparator.comparingLong(known))
                .map(scale -> {
                    double middle = labels.stream()
                            .flatMap(label -> rank(scale, WordLists.folded(label)).stream())
                            .mapToInt(rank -> rank)
                            .average()
                            .orElseThrow();
                    return labels.stream()
                            .sorted(Comparator.comparingDouble(label -> rank(scale, WordLists.folded(label))
                                    .map(Integer::doubleValue)
                                    .orElse(middle)))
                            .toList();
                });
    }

    private static Optional<Integer> rank(Map<String, Integer> scale, String key) {
        return scale.keySet().stream()
                .filter(word -> word.equals(key) || (word.length() >= TELLING_LETTERS && key.contains(word)))
                .max(Comparator.comparingInt(String::length).thenComparing(word -> word))
                .map(scale::get);
    }

    private static List<Map<String, Integer>> load() {
        Map<String, String> forms = new HashMap<>();
        List<Map<String, Integer>> scales = new ArrayList<>();
        for (String line : WordLists.read("scales.txt")) {
            String[] sides = line.split(" = |: ", 2);
            if (line.contains(" = ")) {
                forms.put(sides[0], sides[1]);
            } else if (sides.length == 1) {
                scales.add(ranks(line));
            } else {
                String[] words = sides[1].split(",", -1);
                scales.add(ranks(Objects.requireNonNull(forms.get(sides[0]), line)
                        .replace("{0}", words[0])
                        .replace("{1}", words[words.length - 1])));
            }
        }
        return scales;
    }

    private static Map<String, Integer> ranks(String scale) {
        Map<String, Integer> ranks = new HashMap<>();
        String[] steps = scale.split(",", -1);
        for (int rank = 0; rank < steps.length; rank++) {
            for (String word : steps[rank].split("/", -1)) {
                ranks.put(WordLists.folded(word), rank);
            }
        }
        return ranks;
    }
}
