package org.chibar.plugins.latentclass;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.result.QuantityKey;

/**
 * The typed keys of the latent class model's options and quantities, besides those that all models share.
 *
 * @since 2
 */
public final class LatentClassKeys {
    private static final int MAX_CLASSES = 50;
    private static final Pattern RANGE = Pattern.compile("\\s*(\\d{1,6})\\s*(?:(?:\\.\\.|-|:)\\s*(\\d{1,6})\\s*)?");

    /** The number of classes, or the consecutive numbers from which BIC chooses. */
    public static final OptionKey<List<Integer>> CLASSES = OptionKey.of(
            new Option(
                    "classes", "K", "The number of latent classes, or a range such as 2..5, from which BIC chooses."),
            "a number from 1 to " + MAX_CLASSES + ", or a rising range such as 2..5",
            LatentClassKeys::counts);

    /** The random starts of each bootstrap replicate. */
    public static final OptionKey<Integer> REPLICATE_STARTS = OptionKey.integer(
                    new Option(
                            "replicate-starts",
                            "N",
                            "Random starts for each bootstrap replicate, besides the fit it was drawn from (default 8)."),
                    0,
                    10_000)
            .withDefault(8);

    /** The order in which a hypothesis compares the items, lowest responses first. */
    public static final OptionKey<List<String>> ITEM_ORDER = OptionKey.of(
            new Option(
                    "item-order",
                    "A,B,...",
                    "For double-monotonicity: the items, lowest responses first. Default: by their observed means."),
            "the items' names",
            text -> Optional.of(
                    Stream.of(text.split(",", -1)).map(String::strip).toList()));

    /** How the classes are regressed on the covariates. */
    public static final OptionKey<String> LINK = OptionKey.choice(
            new Option(
                    "link",
                    "ordinal|multinomial",
                    "The logit model for the covariates. Default: ordinal for ordered classes, else multinomial."),
            "ordinal",
            "multinomial");

    /** Whether the covariates are related to the classes only after those are fitted. An outcome always is. */
    public static final OptionKey<Boolean> THREE_STEP = OptionKey.flag(new Option(
            "three-step",
            "",
            "Fit the classes without the covariates, and then relate the two, allowing for misclassification."));

    /** Whether each number of classes is tested against one fewer, by the bootstrap. */
    public static final OptionKey<Boolean> CLASS_TEST = OptionKey.flag(
            new Option("class-test", "", "Test each number of classes against one fewer, by the bootstrap."));

    /** The file of a {@link SavedModel}, for the analysis {@code classify}. */
    public static final OptionKey<Path> SAVED_MODEL = OptionKey.of(
            new Option("saved", "FILE", "The model that save-model wrote."),
            "the path of a saved model",
            LatentClassKeys::path);

    /** The p-value of the test against one class fewer. */
    public static final QuantityKey<Double> CLASS_TEST_P = QuantityKey.number("classTestP");

    /** BIC with Sclove's adjustment of the sample size. */
    public static final QuantityKey<Double> ADJUSTED_BIC = QuantityKey.number("adjustedBic");

    /** The number of classes in a fit. */
    public static final QuantityKey<Integer> CLASS_COUNT = QuantityKey.count("classes");

    /** The relative entropy of the classification. */
    public static final QuantityKey<Double> ENTROPY = QuantityKey.number("entropy");

    /** The starts that were tried. */
    public static final QuantityKey<Integer> STARTS_TRIED = QuantityKey.count("starts");

    /** The starts that reached the best log-likelihood. */
    public static final QuantityKey<Integer> STARTS_AT_BEST = QuantityKey.count("startsAtBest");

    private LatentClassKeys() {}

    private static Optional<Path> path(String text) {
        try {
            return Optional.of(Path.of(text));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** A range, or the same numbers listed with commas. */
    private static Optional<List<Integer>> counts(String text) {
        String[] listed = text.split(",", -1);
        Matcher range = RANGE.matcher(listed.length > 1 ? listed[0] + ".." + listed[listed.length - 1] : text);
        int from = range.matches() ? Integer.parseInt(range.group(1)) : 0;
        int to = from > 0 && range.group(2) != null ? Integer.parseInt(range.group(2)) : from;
        if (from < 1 || to < from || to > MAX_CLASSES) {
            return Optional.empty();
        }
        return Optional.of(IntStream.rangeClosed(from, to).boxed().toList())
                .filter(counts -> listed.length == 1
                        || counts.stream().map(Object::toString).toList().equals(List.of(listed)));
    }
}
