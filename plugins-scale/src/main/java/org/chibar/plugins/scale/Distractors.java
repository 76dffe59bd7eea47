package org.chibar.plugins.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Numbers;
import org.chibar.core.table.KeyedAnswers;
import org.chibar.core.table.Table;

/** Who chose each option of the multiple-choice items. Those who do well on the rest should choose the right one. */
final class Distractors {
    /**
     * One option of an item.
     *
     * @param restMean the mean rest score of those who chose it; NaN if none of them answered another item
     * @param excess how far that lies above the key's, which is 0 for a right option or if nobody chose one
     * @param beatsKey whether it lies significantly above
     */
    record Choice(
            String item,
            String option,
            boolean isKey,
            double count,
            double share,
            double restMean,
            double excess,
            boolean beatsKey) {}

    /** The weighted sums of the rest scores of some cases. */
    private static final class Sums {
        double cases;
        double sum;
        double squares;

        void add(double score, double count) {
            cases += count;
            sum += count * score;
            squares += count * score * score;
        }

        double mean() {
            return sum / cases;
        }
    }

    final List<Choice> choices = new ArrayList<>();

    private final Table chosen;
    private final Items items;
    private final RestScores rests;
    private final double critical;

    /** For each item of the scale, the deviation from its mean score that each of its options gives. */
    private final List<double[]> deviations = new ArrayList<>();

    /** For each pattern of options, the sum of those deviations and the number of answers. */
    private final double[] totals;

    private final int[] answered;

    Distractors(KeyedAnswers answers, Items items, Study study, double designEffect) {
        this.chosen = answers.chosen();
        this.items = items;
        this.rests = new RestScores(items);
        this.critical =
                study.isWeighted ? Double.POSITIVE_INFINITY : Normal.critical(study.alpha) * Math.sqrt(designEffect);
        this.totals = new double[chosen.patternCount()];
        this.answered = new int[chosen.patternCount()];
        for (Item item : items.list) {
            List<String> right = answers.key().get(item.name());
            double[] ofOption = chosen.layout().variables().get(item.column).levels().stream()
                    .map(option -> right == null ? option : right.contains(option) ? "1" : "0")
                    .mapToInt(item.variable.levels()::indexOf)
                    .mapToDouble(level -> level < 0 ? 0 : item.scores[level] - item.meanScore())
                    .toArray();
            deviations.add(ofOption);
            for (int p = 0; p < totals.length; p++) {
                int option = chosen.level(p, item.column);
                totals[p] += option == Table.MISSING ? 0 : ofOption[option];
                answered[p] += option == Table.MISSING ? 0 : 1;
            }
        }
        answers.key().forEach(this::tabulate);
    }

    /** A warning that names the wrong options which beat the key, if any does. */
    Optional<Message> doubt() {
        List<String> found = choices.stream()
                .filter(Choice::beatsKey)
                .collect(Collectors.groupingBy(
                        Choice::item,
                        LinkedHashMap::new,
                        Collectors.mapping(Choice::option, Collectors.joining(" or "))))
                .entrySet()
                .stream()
                .map(item -> item.getValue() + " in " + item.getKey())
                .toList();
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(Message.of(
                        "key-in-doubt",
                        "A wrong option beats the key: {options}. Those who chose it did significantly better on the other items than those who were scored right. Check `key`, and the item's wording.",
                        found));
    }

    private void tabulate(String name, List<String> right) {
        int column = chosen.layout().indexOf(name);
        List<String> options = chosen.layout().variables().get(column).levels();
        List<Sums> byOption = Stream.generate(Sums::new).limit(options.size()).toList();
        Sums ofKey = new Sums();
        // An item that nobody or everybody got right is no part of the scale, so then all its items are the rest.
        int own = items.names().indexOf(name);
        int others = items.size() - (own < 0 ? 0 : 1);
        List<Item> rest =
                items.list.stream().filter(item -> item.column != column).toList();
        double mean = rest.stream().mapToDouble(Item::meanScore).sum();
        double lowest = rest.stream().mapToDouble(item -> item.lowest).sum();
        double highest = lowest + rest.stream().mapToDouble(Item::steps).sum();
        for (int p = 0; p < totals.length; p++) {
            int option = chosen.level(p, column);
            int given = answered[p] - (items.size() - others);
            if (option != Table.MISSING && given > 0) {
                double deviation = totals[p] - (own < 0 ? 0 : deviations.get(own)[option]);
                double score =
                        Math.max(lowest, Math.min(highest, mean + deviation * rests.stretch(given, others - given)));
                byOption.get(option).add(score, chosen.count(p));
                if (right.contains(options.get(option))) {
                    ofKey.add(score, chosen.count(p));
                }
            }
        }
        double variance = variance(byOption);
        double[] counts = chosen.margin(column);
        double all = Arrays.stream(counts).sum();
        for (int k = 0; k < counts.length; k++) {
            Sums sums = byOption.get(k);
            boolean isKey = right.contains(options.get(k));
            double excess = isKey || sums.cases == 0 || ofKey.cases == 0 ? 0 : sums.mean() - ofKey.mean();
            boolean beatsKey =
                    excess > 0 && excess > critical * Math.sqrt(variance * (1 / sums.cases + 1 / ofKey.cases));
            choices.add(
                    new Choice(name, options.get(k), isKey, counts[k], counts[k] / all, sums.mean(), excess, beatsKey));
        }
    }

    /** The variance of the rest score over all who answered, which is that of each option if the item tells nothing. */
    private static double variance(List<Sums> groups) {
        double cases = groups.stream().mapToDouble(group -> group.cases).sum();
        double sum = groups.stream().mapToDouble(group -> group.sum).sum();
        return (groups.stream().mapToDouble(group -> group.squares).sum() - sum * sum / cases) / (cases - 1);
    }

    /** The section for a reader, with a line for each item. */
    void describe(Document.Builder page) {
        page.heading("Options")
                .paragraph(
                        "How many cases chose each option, and in brackets their mean rest score. A star marks the key, which should have the highest.");
        choices.stream()
                .collect(Collectors.groupingBy(Choice::item, LinkedHashMap::new, Collectors.toList()))
                .forEach((item, options) -> page.text(
                        Document.Role.BULLET,
                        Message.plain(item + ": "
                                + options.stream().map(Distractors::shown).collect(Collectors.joining("; ")) + ".")));
    }

    private static String shown(Choice choice) {
        String remark = choice.beatsKey ? ", beats the key" : choice.excess > 0 ? ", above the key" : "";
        return choice.option + (choice.isKey ? "*" : "") + " by " + Numbers.count(choice.count)
                + (Double.isNaN(choice.restMean)
                        ? ""
                        : String.format(Locale.ROOT, " (%.2f%s)", choice.restMean, remark));
    }

    static DataTable table(List<Choice> choices) {
        return DataTable.of("options", choices)
                .text("item", "", Choice::item)
                .text("option", "", Choice::option)
                .flag("key", "", Choice::isKey)
                .count("count", "", Choice::count)
                .number("share", "", Choice::share)
                .number("restMean", "", Choice::restMean)
                .flag("beatsKey", "", Choice::beatsKey)
                .build();
    }
}
