package org.chibar.benchmarks.calibration;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.ChibarException;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.Options;
import org.chibar.core.result.TestType;
import org.chibar.inference.Analysis;
import org.chibar.plugins.scale.Scale;

/** Measures the default verdicts under sampling designs and skip rules, and searches for the design that breaks them. */
public final class DesignStudy {
    private static final String HEADER =
            "group,scenario,hypothesis,test,null,dataSets,rejections,doubted,doubtedRejections";
    private static final double LEVEL = 0.05;

    /** The search tries so many designs on a few samples, and measures the worst few afresh. */
    private static final int SEARCHED = 150;

    private static final int SCREENING_SAMPLES = 200;
    private static final int FINALISTS = 6;

    /** Besides orders: whether the interval for the first two groups' difference misses 0, and whether a scale is rejected. */
    private static final Set<String> OTHERS = Set.of("interval", "scale");

    private enum Outcome {
        KEPT,
        REJECTED,
        DOUBTED,
        DOUBTED_REJECTION
    }

    private record Question(String order, TestType type, boolean isNull) {}

    private DesignStudy() {}

    /** Takes the results file, the seed, and optionally a pattern for the settings and a limit on their data sets. */
    public static void main(String[] args) throws IOException {
        Results results = new Results(args, HEADER);
        Context context = results.context();
        for (DesignScenarios.Plan plan : DesignScenarios.all()) {
            results.add(plan.group() + "," + plan.name(), () -> lines(plan, results.limit(plan.dataSets()), context));
        }
        results.add("search", () -> search(results.limit(4000), context));
    }

    private static List<String> search(int dataSets, Context context) {
        Random random = new Random(context.execution().seed());
        Map<DesignScenarios.Plan, Long> worst = new LinkedHashMap<>();
        for (int k = 0; k < SEARCHED; k++) {
            Surveys.Grouped design = DesignScenarios.anyDesign(random);
            String name = design.toString().replaceAll("Grouped\\[|]|,", "").replaceAll("(\\.\\d{2})\\d+", "$1");
            DesignScenarios.Plan plan = new DesignScenarios.Plan(
                    "search",
                    name,
                    dataSets,
                    "AB",
                    List.of("rising", "tree", "independence"),
                    own -> design.draw(0, own));
            worst.put(
                    plan,
                    tally(plan, "screening", SCREENING_SAMPLES, context).values().stream()
                            .mapToLong(outcomes -> Collections.frequency(outcomes, Outcome.REJECTED))
                            .max()
                            .orElseThrow());
        }
        return worst.keySet().stream()
                .sorted(Comparator.comparingLong(plan -> -worst.getOrDefault(plan, 0L)))
                .limit(FINALISTS)
                .flatMap(plan -> lines(plan, dataSets, context).stream())
                .toList();
    }

    private static List<String> lines(DesignScenarios.Plan plan, int dataSets, Context context) {
        return tally(plan, "", dataSets, context).entrySet().stream()
                .map(entry -> {
                    int doubtedRejections = Collections.frequency(entry.getValue(), Outcome.DOUBTED_REJECTION);
                    return Stream.of(
                                    plan.group(),
                                    plan.name(),
                                    entry.getKey().order,
                                    entry.getKey().type,
                                    entry.getKey().isNull,
                                    dataSets,
                                    Collections.frequency(entry.getValue(), Outcome.REJECTED),
                                    Collections.frequency(entry.getValue(), Outcome.DOUBTED) + doubtedRejections,
                                    doubtedRejections)
                            .map(String::valueOf)
                            .collect(Collectors.joining(","));
                })
                .toList();
    }

    private static Map<Question, List<Outcome>> tally(
            DesignScenarios.Plan plan, String stage, int dataSets, Context context) {
        List<Question> questions = plan.orders().stream()
                .flatMap(order -> plan.tests()
                        .chars()
                        .mapToObj(letter -> new Question(
                                order,
                                Character.toUpperCase(letter) == 'A' ? TestType.A : TestType.B,
                                Character.isUpperCase(letter))))
                .filter(question -> question.type == TestType.B
                        || (!OTHERS.contains(question.order)
                                && context.plugins().order(question.order).hasInequalities()))
                .toList();
        List<List<Outcome>> samples = context.execution().replicate(stage + plan.name(), dataSets, (index, random) -> {
            Analysis analysis = Analysis.of(
                            plan.draw().apply(new Random(random.nextLong())).withoutEmptyCategories(),
                            context.forReplicate())
                    .seed(random.nextLong())
                    .set(OptionKey.WITH_FIT, "never")
                    .set(OptionKey.DRAWS, 199);
            return questions.stream()
                    .map(question -> outcome(analysis, question, context))
                    .toList();
        });
        Map<Question, List<Outcome>> outcomes = new LinkedHashMap<>();
        IntStream.range(0, questions.size())
                .forEach(k -> outcomes.put(
                        questions.get(k),
                        samples.stream().map(own -> own.get(k)).toList()));
        return outcomes;
    }

    /** A sample that is refused, as one with a single outcome is, counts as having no verdict. */
    private static Outcome outcome(Analysis analysis, Question question, Context context) {
        try {
            if (question.order.equals("interval")) {
                return analysis
                        .order("none")
                        .intervals(context.plugins().term("diff(cdf(y | group), group)", Options.none()), 1 - LEVEL)
                        .intervals()
                        .stream()
                        .findFirst()
                        .filter(first -> !first.onBoundary())
                        .map(first -> first.lower() > 0 || first.upper() < 0 ? Outcome.REJECTED : Outcome.KEPT)
                        .orElse(Outcome.DOUBTED);
            }
            if (question.order.equals("scale")) {
                return switch (analysis.run("scale", Scale.class).result().verdict()) {
                    case CONTRADICTED, NOT_MONOTONE -> Outcome.REJECTED;
                    case UNTESTED -> Outcome.DOUBTED;
                    default -> Outcome.KEPT;
                };
            }
            return analysis.order(question.order)
                    .verdict(question.type)
                    .preferred()
                    .map(p -> p.doubt().isPresent()
                            ? p.value() <= LEVEL ? Outcome.DOUBTED_REJECTION : Outcome.DOUBTED
                            : p.value() <= LEVEL ? Outcome.REJECTED : Outcome.KEPT)
                    .orElse(Outcome.DOUBTED);
        } catch (ChibarException refused) {
            return Outcome.DOUBTED;
        }
    }
}
