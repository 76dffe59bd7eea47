package org.chibar.io.read.category;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Common verbal scales. Each runs from less to more of what it names, and a slash joins words of equal rank. */
final class Scales {
    private static final List<Map<String, Integer>> SCALES = Stream.of(
                    "no/n, yes/y",
                    "no, maybe, yes",
                    "false, true",
                    "incorrect/wrong, correct/right",
                    "fail/failed, pass/passed",
                    "absent, present",
                    "negative, neutral, positive",
                    bipolar("disagree", "agree"),
                    bipolar("dissatisfied", "satisfied"),
                    bipolar("unsatisfied", "satisfied"),
                    bipolar("unlikely", "likely"),
                    bipolar("unimportant", "important"),
                    bipolar("unhappy", "happy"),
                    bipolar("disapprove", "approve"),
                    unipolar("satisfied"),
                    unipolar("important"),
                    unipolar("likely"),
                    unipolar("happy"),
                    "not at all, a little/slightly, somewhat, moderately, quite a bit, very/very much/a lot, extremely",
                    "never, almost never/very rarely/hardly ever, rarely/seldom, occasionally, sometimes, often/frequently/usually, very often/very frequently/most of the time, almost always, always",
                    "never, yearly, monthly, weekly, daily",
                    "none, very low, low, medium/moderate/middle, high, very high",
                    "none/absent, mild, moderate, severe, very severe",
                    "very poor/very bad, poor/bad, fair/average, good, very good, excellent",
                    "much worse, worse, same/the same/about the same/unchanged/no change, better, much better")
            .map(Scales::ranks)
            .toList();

    private Scales() {}

    /** The labels from lowest to highest, if some scale ranks them all apart and no other differs. */
    static Optional<List<String>> order(List<String> labels) {
        List<String> keys = labels.stream()
                .map(Labels::key)
                .map(key -> key.replace("_", ""))
                .toList();
        return CategoryOrder.agreed(SCALES.stream()
                .filter(scale -> scale.keySet().containsAll(keys))
                .filter(scale -> keys.stream().map(scale::get).distinct().count() == keys.size())
                .map(scale -> IntStream.range(0, keys.size())
                        .boxed()
                        .sorted(Comparator.comparing(i -> scale.getOrDefault(keys.get(i), 0)))
                        .map(labels::get)
                        .toList()));
    }

    private static String bipolar(String low, String high) {
        List<String> degrees = List.of(
                "slightly #/# slightly/a little #/# a little",
                "somewhat #/# somewhat/moderately #/# moderately/fairly #/tend to #",
                "#/mostly #",
                "strongly #/# strongly/very #",
                "completely #/totally #/extremely #");
        Deque<String> scale = new ArrayDeque<>();
        scale.add("neutral/undecided/neither/neither " + high + " nor " + low + "/neither " + low + " nor " + high);
        for (String degree : degrees) {
            scale.addFirst(degree.replace("#", low));
            scale.addLast(degree.replace("#", high));
        }
        return String.join(",", scale);
    }

    private static String unipolar(String word) {
        return "not at all #/not # at all, not #, not very #/not too #, slightly #, somewhat #/moderately #/fairly #/pretty #, #, very #, extremely #/completely #"
                .replace("#", word);
    }

    private static Map<String, Integer> ranks(String scale) {
        Map<String, Integer> ranks = new HashMap<>();
        String[] steps = scale.replace(" ", "").split(",", -1);
        for (int rank = 0; rank < steps.length; rank++) {
            for (String word : steps[rank].split("/", -1)) {
                ranks.put(word, rank);
            }
        }
        return ranks;
    }
}
