package org.chibar.plugins.latentclass.model;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.Fit;
import org.chibar.core.result.PValue;
import org.chibar.plugins.latentclass.ClassTest;
import org.chibar.plugins.latentclass.LatentClassKeys;

/** The opening of the report: how many classes, their sizes, why that many, and what the fit's own tests show. */
record ClassFindings(Details details, Fit fit) {

    private enum Answer {
        REJECTED("Rejected at the 5% level"),
        KEPT("Not rejected at the 5% level"),
        NONE("No verdict");

        final String label;

        Answer(String label) {
            this.label = label;
        }

        static Answer of(PValue p) {
            boolean withinError =
                    Math.abs(p.value() - Details.LEVEL) < 2 * p.standardError().orElse(0);
            return p.doubt().isPresent() || withinError ? NONE : p.value() <= Details.LEVEL ? REJECTED : KEPT;
        }
    }

    List<Message> all() {
        List<Message> all = new ArrayList<>(List.of(sizes(), whyThatMany()));
        classTests().ifPresent(all::add);
        all.addAll(effects());
        long dependent = details.dependentPairs().size();
        if (dependent > 0) {
            all.add(Message.plain("The classes do not explain all the association: " + dependent
                    + (dependent == 1 ? " pair of items is" : " pairs of items are") + " dependent within them."));
        }
        return all;
    }

    private Message sizes() {
        Classes classes = details.classes;
        int count = classes.count();
        List<String> shares = IntStream.range(0, count)
                .mapToObj(w -> String.format(Locale.ROOT, "%.1f%%", 100 * classes.size(w)))
                .toList();
        return Message.plain(
                count == 1
                        ? "The fit has 1 class, so it takes the items as independent."
                        : "The fit has " + count + " classes, with " + String.join(", ", shares.subList(0, count - 1))
                                + " and " + shares.get(count - 1) + " of the cases.");
    }

    private Message whyThatMany() {
        int count = details.classes.count();
        return fit.messages().stream()
                .filter(message -> message.code().equals("classes-chosen"))
                .findFirst()
                .orElseGet(() -> details.doubt.isPresent()
                        ? Message.plain("That number was given.")
                        : Message.of(
                                Message.OTHER,
                                "That number was given. A range such as `classes={range}` chooses one by BIC.",
                                "1.." + (count + 1)));
    }

    private Optional<Message> classTests() {
        String tests = (fit.candidates().isEmpty() ? Stream.of(fit) : fit.candidates().stream())
                .filter(each ->
                        each.quantities().stream().anyMatch(q -> q.key().equals(LatentClassKeys.CLASS_TEST_P.name())))
                .map(each -> each.get(LatentClassKeys.CLASS_COUNT) + " classes against "
                        + (each.get(LatentClassKeys.CLASS_COUNT) - 1) + ", "
                        + Numbers.barePValue(each.get(LatentClassKeys.CLASS_TEST_P)))
                .collect(Collectors.joining("; "));
        return tests.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        Message.plain("By the bootstrap, where a small p-value favours more classes: " + tests + "."));
    }

    private List<Message> effects() {
        Map<Answer, List<String>> byAnswer = new EnumMap<>(Answer.class);
        for (ClassTest test : details.tests()) {
            byAnswer.computeIfAbsent(Answer.of(test.pValue()), unused -> new ArrayList<>())
                    .add(nullHypothesis(test) + " ("
                            + Numbers.barePValue(test.pValue().value())
                            + test.pValue()
                                    .doubt()
                                    .map(doubt -> ", which is unreliable: " + doubt)
                                    .orElse("") + ")");
        }
        return byAnswer.entrySet().stream()
                .map(group -> Message.plain(group.getKey().label + ": " + String.join("; ", group.getValue()) + "."))
                .toList();
    }

    /** A test of the groups is named by its null hypothesis, and one of a covariate or an outcome by that variable. */
    private String nullHypothesis(ClassTest test) {
        return details.classes.sample.table.covariates().stream()
                        .anyMatch(covariate -> covariate.name().equals(test.name()))
                ? "that " + test.name() + " is unrelated to the classes"
                : test.name();
    }
}
