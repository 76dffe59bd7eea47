package org.chibar.io;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The order that labels carry by themselves. It is never alphabetical, since a wrong order reverses the conclusion. */
final class CategoryOrder {
    private static final List<List<String>> SCALES = List.of(
            List.of("no", "yes"),
            List.of("false", "true"),
            List.of("incorrect", "correct"),
            List.of("strongly disagree", "disagree", "neutral", "agree", "strongly agree"),
            List.of("strongly disagree", "disagree", "neither agree nor disagree", "agree", "strongly agree"));

    private CategoryOrder() {}

    /** The labels from lowest to highest, if they are numbers or lie on a known scale. */
    static Optional<List<String>> of(List<String> labels) {
        if (labels.size() == 1
                || labels.stream().allMatch(label -> Labels.number(label).isPresent())) {
            return Optional.of(labels.stream()
                    .sorted(Comparator.comparing(label -> Labels.number(label).orElseThrow()))
                    .toList());
        }
        return SCALES.stream()
                .filter(scale -> labels.stream().map(Labels::key).allMatch(scale::contains))
                .findFirst()
                .map(scale -> labels.stream()
                        .sorted(Comparator.comparingInt(label -> scale.indexOf(Labels.key(label))))
                        .toList());
    }
}
