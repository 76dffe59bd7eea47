package org.chibar.inference.shifts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chibar.core.InputException;
import org.chibar.core.table.Variable;

/** The scores of a variable's categories in a classical test, which may depend on how many cases each has. */
final class ChosenScores {
    static final ChosenScores RANKS = new ChosenScores("ranks", Shuffling::ridits);
    static final ChosenScores EVEN = new ChosenScores(
            "even scores",
            totals -> IntStream.range(0, totals.length).asDoubleStream().toArray());

    final String name;
    final Function<int[], double[]> of;

    private ChosenScores(String name, Function<int[], double[]> of) {
        this.name = name;
        this.of = of;
    }

    /** Those that the option gives, by variable. */
    static Map<String, ChosenScores> read(List<String> texts, List<Variable> scored) {
        Map<String, ChosenScores> chosen = new HashMap<>();
        List<String> names = scored.stream().map(Variable::name).toList();
        for (String text : texts) {
            int split = text.lastIndexOf('=');
            String name = split < 0 ? "" : text.substring(0, split).strip();
            if (!names.contains(name) || chosen.containsKey(name)) {
                throw InputException.of(
                        "invalid-setting",
                        "`scores` cannot be '{value}' in a test of {variables}.",
                        "Name each of them at most once, as VAR=X,Y,..., VAR=values or VAR=ranks.",
                        text,
                        names);
            }
            chosen.put(name, read(text.substring(split + 1).strip(), scored.get(names.indexOf(name))));
        }
        return chosen;
    }

    private static ChosenScores read(String text, Variable variable) {
        if (text.equals("ranks")) {
            return RANKS;
        }
        List<String> words = text.equals("values") ? variable.levels() : List.of(text.split("\\s*,\\s*", -1));
        double[] scores = words.stream()
                .filter(word -> word.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        // The codes of a reversed variable fall. The order of the categories decides the direction, and not theirs.
        boolean complete = scores.length == variable.size() && words.size() == scores.length;
        double sign = complete && text.equals("values") && scores[0] > scores[scores.length - 1] ? -1 : 1;
        double[] rising = Arrays.stream(scores).map(score -> sign * score).toArray();
        if (!complete
                || rising[0] == rising[rising.length - 1]
                || IntStream.range(1, rising.length).anyMatch(k -> rising[k] < rising[k - 1])) {
            throw InputException.of(
                    "invalid-setting",
                    "The categories of '{variable}' cannot have the scores {value}.",
                    "Give `scores` one number for each of {categories}, rising in that order.",
                    variable.name(),
                    words,
                    variable.levels());
        }
        return new ChosenScores("the scores " + String.join(", ", words), unused -> rising);
    }
}
