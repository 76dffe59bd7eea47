package org.chibar.plugins.scale;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.FindingColumns;
import org.chibar.core.report.Format;
import org.chibar.core.result.Finding;
import org.chibar.core.result.PValue;
import org.chibar.core.result.SamplingWeights;
import org.chibar.core.result.Values;

/** A scale's results for a program: JSON and CSV. */
final class ScaleData {
    private record Pair(int first, int second, Optional<Coefficient> h, Check ordering) {}

    private record Point(Curve curve, int group, int step) {
        RestGroup rest() {
            return curve.groups.get(group);
        }
    }

    private final Scale scale;
    private final Items items;

    ScaleData(Scale scale) {
        this.scale = scale;
        this.items = scale.items;
    }

    void write(Document.Builder document, ScaleWording wording, Map<Double, List<List<String>>> selections) {
        List<Integer> ordered = scale.ordering.ordered();
        document.value(
                        "scale.verdict",
                        scale.verdict().name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .value("scale.conclusion", wording.conclusion())
                .value("scale.level", scale.study.alpha)
                .value("scale.lowerBound", scale.study.lowerBound)
                .value("scale.H", values(scale.scalability().h()))
                .value("scale.reversed", scale.reversed());
        scale.structure().ifPresent(found -> structure(found, document));
        SamplingWeights.doubt(scale.table).ifPresent(doubt -> document.value("scale.unreliable", doubt));
        if (scale.study.hasSkipRule) {
            document.value("skipRule.deciders", scale.study.skipRules.deciders())
                    .value("skipRule.skipped", scale.study.skipRules.skipped());
            scale.unskippedH().ifPresent(h -> document.value("skipRule.unskippedH", h));
        }
        Stream.of(
                        Map.entry("reliability.alpha", scale.cronbachAlpha()),
                        Map.entry("reliability.omega", scale.omega()),
                        Map.entry("reliability.lambda2", scale.lambda2()),
                        Map.entry("reliability.molenaarSijtsma", scale.molenaarSijtsma()),
                        Map.entry(
                                "association.pValue",
                                scale.association().stream()
                                        .mapToDouble(PValue::value)
                                        .findFirst()),
                        Map.entry("ordering.pValue", scale.ordering.pValue()),
                        Map.entry("ordering.HT", scale.hT()),
                        Map.entry("ordering.keptHT", scale.ordering.hT(ordered)))
                .forEach(entry -> entry.getValue().ifPresent(value -> document.value(entry.getKey(), value)));
        document.value("ordering.kept", items.names(ordered))
                .table(findings())
                .table(items())
                .table(pairs())
                .table(curves())
                .value("groups", scale.groups().stream().map(ScaleData::group).toList())
                .value(
                        "selection",
                        selections.entrySet().stream()
                                .map(entry -> Values.of("lowerBound", entry.getKey(), "scales", entry.getValue()))
                                .toList())
                .cases(scale.scores());
        wording.functioning.ifPresent(section -> document.table(section.data()));
        // Without a key there are no options, and a file that is asked for has only its header.
        DataTable options =
                Distractors.table(scale.distractors.map(found -> found.choices).orElse(List.of()));
        document.only(
                scale.distractors.isPresent() ? Set.of(Format.JSON, Format.CSV) : Set.of(Format.CSV),
                data -> data.table(options));
    }

    private void structure(Structure found, Document.Builder document) {
        document.value("scale.structure", found.kind().name().toLowerCase(Locale.ROOT))
                .value("scale.settled", found.isSettled())
                .value(
                        "dimensions",
                        found.dimensions().stream().map(ScaleData::dimension).toList())
                .value(
                        "nearCopies",
                        found.nearCopies.stream()
                                .map(pair -> Values.of(
                                        "items",
                                        items.names(List.of(pair.first(), pair.second())),
                                        "partialCorrelation",
                                        pair.partial()))
                                .toList());
        found.closeness().ifPresent(closeness -> document.value("scale.closeness", values(closeness)));
    }

    private static Map<String, Object> dimension(Dimension group) {
        Map<String, Object> values =
                Values.of("items", group.items(), "reversed", group.reversed(), "H", values(group.h()));
        group.cronbachAlpha().ifPresent(alpha -> values.put("alpha", alpha));
        group.omega().ifPresent(omega -> values.put("omega", omega));
        group.closeness().ifPresent(closeness -> values.put("closeness", values(closeness)));
        values.put("toDrop", group.toDrop());
        values.put("facets", group.facets().stream().map(ScaleData::dimension).toList());
        return values;
    }

    private DataTable findings() {
        DataTable.Builder<Finding> table = DataTable.of("association.findings", scale.findings())
                .names("variables", "", Finding::variables, "")
                .text("subject", "", Finding::subject)
                .text("given", "", finding -> finding.condition(items.names()))
                .probability("pValue", "", Finding::pValue)
                .probability("adjusted", "", Finding::adjusted)
                .text("description", "", Finding::description);
        return FindingColumns.withOddsRatio(table, Finding::oddsRatio).build();
    }

    private DataTable items() {
        DataTable.Builder<Integer> table = DataTable.ofRows("items", items.size())
                .text("name", "", items::name)
                .count("cases", "", items::cases)
                .number("mean", "", i -> items.list.get(i).meanScore());
        coefficient(table, i -> Optional.of(scale.scalability().h(i)));
        check(table, "monotonicity", scale.monotonicity.checks()::get);
        List<Finding> findings = scale.findings();
        return table.number("ownH", "", scale::ownH)
                .number(
                        "alphaWithout",
                        "",
                        i -> scale.alphaWithout(items.name(i)).orElse(Double.NaN))
                .count(
                        "monotonicity.violations",
                        "",
                        i -> scale.monotonicity.curves().get(i).violations)
                .count("crossings", "", i -> scale.ordering.crossings(i, items.indices()))
                .count(
                        "findings",
                        "",
                        i -> findings.stream()
                                .filter(f -> f.variables().contains(items.name(i)))
                                .count())
                .build();
    }

    private DataTable pairs() {
        List<Pair> pairs = items.indices().stream()
                .flatMap(i -> IntStream.range(i + 1, items.size())
                        .mapToObj(j -> new Pair(i, j, scale.scalability().h(i, j), scale.ordering.check(i, j))))
                .toList();
        DataTable.Builder<Pair> table = DataTable.of("pairs", pairs)
                .text("first", "", pair -> items.name(pair.first))
                .text("second", "", pair -> items.name(pair.second));
        coefficient(table, Pair::h);
        check(table, "ordering", Pair::ordering);
        return table.number("covarianceOfItemH", "", pair -> scale.scalability().covariance(pair.first, pair.second))
                .build();
    }

    private DataTable curves() {
        List<Point> points = scale.monotonicity.curves().stream()
                .flatMap(curve -> IntStream.range(0, curve.groups.size() * curve.item.steps())
                        .mapToObj(k -> new Point(curve, k / curve.item.steps(), k % curve.item.steps())))
                .toList();
        return DataTable.of("curves", points)
                .text("item", "", point -> point.curve.item.name())
                .count("restFrom", "", point -> point.curve.origin + point.rest().from)
                .count("restTo", "", point -> point.curve.origin + point.rest().to)
                .count("cases", "", point -> point.rest().cases)
                .count("atLeast", "", point -> point.curve.item.lowest + point.step + 1)
                .number("observed", "", point -> Margins.popularities(point.rest().counts)[point.step])
                .number("fitted", "", point -> Margins.popularities(point.curve.fitted.get(point.group))[point.step])
                .build();
    }

    private static <T> void coefficient(DataTable.Builder<T> table, Function<T, Optional<Coefficient>> h) {
        BiConsumer<String, Function<Coefficient, Double>> column = (key, part) ->
                table.number("H." + key, "", row -> h.apply(row).map(part).orElse(Double.NaN));
        column.accept("value", Coefficient::value);
        column.accept("standardError", Coefficient::standardError);
        column.accept("lower", Coefficient::lower);
        column.accept("upper", Coefficient::upper);
    }

    private static <T> void check(DataTable.Builder<T> table, String key, Function<T, Check> check) {
        table.count(key + ".groups", "", row -> check.apply(row).groups())
                .number(key + ".deviance", "", row -> check.apply(row).deviance())
                .number(key + ".largestViolation", "", row -> check.apply(row).largestViolation())
                .probability(
                        key + ".pValue", "", row -> check.apply(row).pValue().orElse(Double.NaN))
                .probability(
                        key + ".adjusted",
                        "",
                        row -> check.apply(row).adjusted().orElse(Double.NaN));
    }

    private static Map<String, Object> group(Subscale group) {
        Map<String, Object> values = values(group);
        group.remainder().ifPresent(remainder -> values.put("remainder", values(remainder)));
        return values;
    }

    private static Map<String, Object> values(Subscale subscale) {
        Map<String, Object> values = Values.of("items", subscale.items(), "H", values(subscale.h()));
        subscale.pValue().ifPresent(p -> values.put("descriptivePValue", p));
        return values;
    }

    private static Map<String, Object> values(Coefficient h) {
        return Values.of(
                "value", h.value(), "standardError", h.standardError(), "lower", h.lower(), "upper", h.upper());
    }
}
