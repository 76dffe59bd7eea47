package org.chibar.inference.coefficients;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.InputException;
import org.chibar.core.plugin.AnalysisProvider;
import org.chibar.core.plugin.AnalysisRequest;
import org.chibar.core.plugin.NamedProvider;
import org.chibar.core.plugin.Option;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Options;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Values;
import org.chibar.inference.testing.PValues;
import org.chibar.inference.weights.ChiBarTest;

/** Offers {@link ChiBarTest} as a command, for the coefficients of any model. */
public final class CoefficientsAnalysis extends NamedProvider implements AnalysisProvider {
    private static final OptionKey<List<String>> ESTIMATE = OptionKey.texts(new Option(
            "estimate", "NAME=X", "A coefficient and its estimate. Give one for each, in the covariance's order."));

    private static final OptionKey<String> COVARIANCE =
            OptionKey.text(new Option("covariance", "X,X,...", "The estimates' covariance matrix, row by row."));

    private static final OptionKey<List<String>> CONSTRAINT = OptionKey.texts(new Option(
            "constraint", "TEXT", "Comparisons of the coefficients, such as '0 <= low <= high'. Repeatable."));

    private static final OptionKey<Double> DEGREES = OptionKey.number(
            new Option("df", "N", "The covariance's degrees of freedom, as in a linear model. Default: it is known."),
            1,
            1e15);

    public CoefficientsAnalysis() {
        super("coef", "Test an order on any model's coefficients, from their estimates and covariance.");
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public boolean readsData() {
        return false;
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(ESTIMATE, COVARIANCE, CONSTRAINT, DEGREES, OptionKey.DRAWS);
    }

    @Override
    public Document run(AnalysisRequest request) {
        Options options = request.options();
        List<String> given = options.require(ESTIMATE);
        List<String> names = given.stream()
                .map(text ->
                        text.substring(0, Math.max(0, text.lastIndexOf('='))).strip())
                .toList();
        if (names.contains("") || Set.copyOf(names).size() < names.size()) {
            throw InputException.of(
                    "invalid-setting", "`estimate` has {value}.", "Give each coefficient once, as NAME=X.", given);
        }
        double[] estimate = numbers(given.stream().map(text -> text.substring(text.lastIndexOf('=') + 1)), "estimate");
        double[] entries =
                numbers(Stream.of(options.require(COVARIANCE).strip().split("\\s*[,;]\\s*|\\s+", -1)), "covariance");
        int size = names.size();
        if (entries.length != size * size) {
            throw InputException.of(
                    "shape-mismatch",
                    "`covariance` has {count} numbers, for {size} estimates.",
                    "Give the whole square matrix, row by row.",
                    entries.length,
                    size);
        }
        double[][] covariance = IntStream.range(0, size)
                .mapToObj(row -> Arrays.copyOfRange(entries, row * size, (row + 1) * size))
                .toArray(double[][]::new);
        String text = String.join("; ", options.require(CONSTRAINT));
        ChiBarTest test = ChiBarTest.of(
                estimate,
                covariance,
                LinearStatements.read(text, names),
                options.get(DEGREES).orElse(Double.POSITIVE_INFINITY),
                request.context());
        double[] restricted = test.restricted();
        Document.Builder document = Document.titled("Test of " + text).conclusion(conclusion(test));
        describe("typeB", "Type B test: do the estimates contradict the constraints?", test.typeB(), document);
        test.typeA()
                .ifPresent(p -> describe(
                        "typeA",
                        "Type A test: do they depart from the bounds, in the constraints' direction?",
                        p,
                        document));
        return document.heading("Coefficients")
                .table(DataTable.ofRows("coefficients", size)
                        .text("name", "coefficient", names::get)
                        .number("estimate", "estimate", k -> estimate[k])
                        .number("standardError", "SE", k -> Math.sqrt(covariance[k][k]))
                        .number("restricted", "under the constraints", k -> restricted[k])
                        .build())
                .value("weightDraws", test.weights().draws())
                .build();
    }

    private static double[] numbers(Stream<String> texts, String option) {
        return texts.mapToDouble(text -> {
                    try {
                        return new BigDecimal(text.strip()).doubleValue();
                    } catch (NumberFormatException e) {
                        throw InputException.of(
                                        "invalid-setting",
                                        "'{value}' in `" + option + "` is not a number.",
                                        "Leave out what could not be estimated.",
                                        text)
                                .causedBy(e);
                    }
                })
                .toArray();
    }

    private static String conclusion(ChiBarTest test) {
        PValue against = test.typeB();
        String p = " the constraints (" + Numbers.pValue(against) + ").";
        return (against.value() <= PValues.LEVEL
                        ? "The estimates contradict" + p
                        : "The estimates do not contradict" + p
                                + test.typeA()
                                        .map(toward -> (toward.value() <= PValues.LEVEL
                                                        ? " They depart"
                                                        : " They show no departure")
                                                + " in their direction (" + Numbers.pValue(toward) + ").")
                                        .orElse(""))
                + " The tests are large-sample ones, which take the estimates as normal.";
    }

    private static void describe(String key, String heading, PValue p, Document.Builder document) {
        double statistic = p.statistic().orElseThrow().value();
        List<Double> weights =
                Arrays.stream(p.distribution().orElseThrow().weights()).boxed().toList();
        document.heading(heading)
                .paragraph("The statistic is " + Numbers.decimal(statistic) + ", and " + Numbers.pValue(p) + " ("
                        + p.basis() + ").")
                .details(full -> full.paragraph("The weights, from 0 degrees of freedom up: "
                        + weights.stream().map(Numbers::decimal).collect(Collectors.joining(", ")) + "."))
                .value(
                        key,
                        Values.of(
                                "statistic",
                                statistic,
                                "pValue",
                                p.value(),
                                "standardError",
                                p.standardError().orElse(0),
                                "weights",
                                weights));
    }
}
