package org.chibar.inference.exact;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.chibar.core.Message;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.Diagnosis;
import org.chibar.core.result.PValue;
import org.chibar.core.result.Quantity;
import org.chibar.core.table.Table;

/** The type B test of a request's dependences by a union of tests in subtables, with its findings. */
final class SubtableTest {
    private SubtableTest() {}

    /** {@code named} gives the p-value its basis. */
    static PValue of(TestRequest request, boolean usesDesign, DoubleFunction<PValue> named) {
        List<Dependence> dependences = Dependences.of(request);
        // An empty category would only take a share of the level.
        Table table = request.table().withoutEmptyCategories();
        List<UnionBound> bounds = dependences.stream()
                .map(dependence -> new UnionBound(
                        table,
                        dependence,
                        usesDesign,
                        1.0 / dependences.size(),
                        request.context().execution()))
                .toList();
        List<UnionBound.Result> results = bounds.stream()
                .flatMap(bound -> bound.results.stream())
                .sorted(Comparator.comparingDouble(result -> result.finding().adjusted()))
                .toList();
        Diagnosis diagnosis = Diagnosis.of(
                        results.stream().map(UnionBound.Result::finding).toList())
                .withUnexamined(
                        bounds.stream().mapToInt(bound -> bound.unexamined).sum());
        Optional<UnionBound.Result> best = results.stream().findFirst();
        PValue pValue = named.apply(
                        best.map(result -> result.finding().adjusted()).orElse(1.0))
                .withStatistic(new Quantity(
                        "squaredZ",
                        "the squared z of the strongest finding",
                        best.map(result -> result.z() * result.z()).orElse(0.0)))
                .withDiagnosis(
                        bounds.size() == 1 ? interpreted(diagnosis, bounds.get(0), dependences.get(0)) : diagnosis);
        if (bounds.stream().anyMatch(bound -> !bound.survivesSkipping)) {
            pValue = pValue.withDoubt("a skip rule selects the cases, and only mtp2 and ca are sure to survive that");
        }
        return Conditions.withAssumptions(
                pValue.value() <= Interpretation.LEVEL || bounds.stream().anyMatch(bound -> bound.isInformative)
                        ? pValue
                        : pValue.withMessage(
                                Message.of(
                                        "little-power",
                                        "The " + (usesDesign ? "" : "exact ")
                                                + "type B test has almost no power here, because very few cases are alike on what a pair is given and differ on the pair.")),
                request.table());
    }

    private static Diagnosis interpreted(Diagnosis diagnosis, UnionBound bound, Dependence dependence) {
        if (bound.items.size() < 3) {
            return diagnosis;
        }
        Interpretation reading = new Interpretation(bound.items, diagnosis.findings());
        List<String> reversed = reading.reversed(bound.plain);
        // A reversed item looks like a dimension of its own, so it has to be mended first.
        boolean grouped = reversed.isEmpty() && dependence.isGivenAnyFunction();
        return diagnosis
                .withBlamed(reading.blamed())
                .withReversed(reversed)
                .withGroups(grouped ? reading.groups(bound.givenSum) : List.of());
    }
}
