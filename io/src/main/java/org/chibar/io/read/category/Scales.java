package org.chibar.io.read.category;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Common verbal scales, from the resource {@code scales.txt}. */
final class Scales {
    private static final List<Map<String, Integer>> SCALES = load();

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
