package org.chibar.io.read.cell;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Common verbal scales, from the resource {@code scales.txt}. */
public final class Scales {
    /** The rank of each word. A bipolar scale has a low side, which ends below {@code middle}; for any other that is 0. */
    private record Scale(Map<String, Integer> ranks, int middle) {
        int rank(String label) {
            return ranks.getOrDefault(WordLists.folded(label), 0);
        }
    }

    private static final List<Scale> SCALES = load();

    private Scales() {}

    /** The labels from lowest to highest, if some scale ranks them all apart and no other differs. */
    public static Optional<List<String>> order(List<String> labels) {
        List<String> keys = labels.stream().map(WordLists::folded).toList();
        List<Scale> fitting = SCALES.stream()
                .filter(scale -> scale.ranks.keySet().containsAll(keys))
                .filter(scale -> keys.stream().map(scale.ranks::get).distinct().count() == keys.size())
                .toList();
        // "Very difficult" is above "somewhat difficult", unless something easy shows that ease is what is rated.
        List<Scale> reached = fitting.stream()
                .filter(scale -> labels.stream().anyMatch(label -> scale.rank(label) >= scale.middle))
                .toList();
        return CategoryOrder.agreed((reached.isEmpty() ? fitting : reached)
                .stream()
                        .map(scale -> labels.stream()
                                .sorted(Comparator.comparingInt(scale::rank))
                                .toList()));
    }

    static boolean has(String label) {
        String key = WordLists.folded(label);
        return SCALES.stream().anyMatch(scale -> scale.ranks.containsKey(key));
    }

    private static List<Scale> load() {
        Map<String, String> forms = new HashMap<>();
        List<Scale> scales = new ArrayList<>();
        for (String line : WordLists.read("scales.txt")) {
            String[] sides = line.split(" = |: ", 2);
            if (line.contains(" = ")) {
                forms.put(sides[0], sides[1]);
            } else if (sides.length == 1) {
                scales.add(new Scale(ranks(line), 0));
            } else {
                String[] words = sides[1].split(",", -1);
                Map<String, Integer> ranks = ranks(Objects.requireNonNull(forms.get(sides[0]), line)
                        .replace("{0}", words[0])
                        .replace("{1}", words[words.length - 1]));
                scales.add(new Scale(ranks, sides[0].equals("bipolar") ? ranks.getOrDefault("neutral", 0) : 0));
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
