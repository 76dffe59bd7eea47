package org.chibar.plugins.doses;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.numerics.Decimals;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Figure;
import org.chibar.core.report.FindingColumns;
import org.chibar.core.report.Format;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.OddsRatio;
import org.chibar.core.table.SamplingDesign;

/** The report of a dose–response analysis. */
final class DosesDocument {
    private record Point(Dose dose, int cut) {}

    private final Doses result;
    private final Trial trial;
    private final List<Dose> doses;
    private final int cuts;
    private final String confidence;

    DosesDocument(Doses result) {
        this.result = result;
        this.trial = result.trial;
        this.doses = result.doses();
        this.cuts = result.cuts();
        this.confidence = Decimals.brief(100 * (1 - result.alpha)) + "%";
    }

    Document build() {
        return Document.titled("Dose and response")
                .only(Set.of(Format.TEXT, Format.HTML), page -> {
                    page.conclusion(conclusion());
                    advice().ifPresent(advice -> page.text(Document.Role.PARAGRAPH, advice));
                    estimates(page);
                    contrasts(page);
                    tests(page);
                })
                .only(Set.of(Format.JSON, Format.CSV), this::values)
                .hypothesis(result.order.hypothesis)
                .data(result.table)
                .warnings(warnings())
                .warnings(result.table.messages())
                .build();
    }

    private boolean isContradicted() {
        return !result.band.isNarrowed
                || result.typeB().filter(p -> p.value() <= result.alpha).isPresent();
    }

    private String at(Dose dose) {
        return trial.dose.name() + " = " + dose.name();
    }

    private String event(int cut) {
        List<String> levels = trial.response.levels();
        return trial.response.name() + (cut + 1 == cuts ? " = " : " >= ") + levels.get(cut + 1);
    }

    private String conclusion() {
        String effect = (cuts == 1 ? "the chance of " + event(0) : trial.response.name());
        String moves = result.order.rises ? "raise " : "lower ";
        String lowest = result.minimumEffectiveDose()
                .map(dose -> "The lowest dose shown to " + moves + effect + " is " + at(dose) + " (adjusted "
                        + Numbers.barePValue(dose.adjusted().orElseThrow()) + ").")
                .orElse(
                        doses.stream().anyMatch(dose -> dose.adjusted().isPresent())
                                ? "No dose is shown to " + moves + effect + ", which does not show that none does."
                                : "The doses could not be tested.");
        return lowest
                + (isContradicted()
                        ? " But the data contradict the order, on which the estimates and the band rest."
                        : result.typeB()
                                .map(p -> " The data do not contradict the order (" + Numbers.barePValue(p.value())
                                        + ").")
                                .orElse(""));
    }

    private Optional<Message> advice() {
        List<String> outside = points().stream()
                .filter(point -> point.dose.observed(point.cut) < point.dose.lower(point.cut)
                        || point.dose.observed(point.cut) > point.dose.upper(point.cut))
                .map(point -> point.dose.name())
                .distinct()
                .toList();
        if (!isContradicted()) {
            return Optional.of(Message.of(
                            "order-in-doubt",
                            "The data at {variable} = {doses} lie outside the band, because they run against the order. The band is then narrow only by that assumption; see also `order=umbrella` and `order=tree`.",
                            trial.dose.name(),
                            outside))
                    .filter(unused -> !outside.isEmpty());
        }
        return Optional.of(
                Message.of(
                        Message.OTHER,
                        "Check the order of the categories, or try "
                                + (result.order.rises ? "`order=falling`" : "`order=rising`")
                                + ", `order=umbrella` or `order=tree`. An order that is chosen from the data needs a new sample to confirm it."));
    }

    private String share(double value) {
        double largest =
                doses.stream().mapToDouble(dose -> dose.estimate(0)).max().orElseThrow();
        return String.format(Locale.ROOT, largest < 0.1 ? "%.4f" : "%.3f", value);
    }

    private List<Point> points() {
        return IntStream.range(0, cuts)
                .boxed()
                .flatMap(cut -> doses.stream().map(dose -> new Point(dose, cut)))
                .toList();
    }

    private void estimates(Document.Builder page) {
        DataTable.Builder<Point> table = DataTable.of("band", points());
        if (cuts > 1) {
            table.text("event", "", point -> point.dose.equals(doses.get(0)) ? event(point.cut) : "");
        }
        page.heading(cuts == 1 ? "The chance of " + event(0) : "The chance of each response or a higher one")
                .table(table.text("dose", trial.dose.name(), point -> point.dose.name())
                        .count("cases", "cases", point -> point.dose.cases())
                        .text("observed", "observed", point -> share(point.dose.observed(point.cut)))
                        .text("estimate", "in order", point -> share(point.dose.estimate(point.cut)))
                        .text(
                                "band",
                                confidence + " band",
                                point -> share(point.dose.lower(point.cut)) + " to "
                                        + share(point.dose.upper(point.cut)))
                        .build())
                .text(
                        Document.Role.NOTE,
                        Message.plain("The band covers all these chances at once"
                                + (result.band.isNarrowed
                                        ? ", if the order holds. "
                                        : ". No curve in the order fits in it, so the order has not narrowed it. ")
                                + (trial.table.hasComplexDesign()
                                        ? "It allows for the design by effective sample sizes, so its coverage is approximate."
                                        : "That is proved for any sample size.")
                                + (trial.blocks() > 1
                                        ? " Each dose is standardized to the whole sample's mix of "
                                                + String.join(" and ", trial.strata) + "."
                                        : "")))
                .only(Set.of(Format.HTML), html -> IntStream.range(0, cuts).forEach(cut -> html.figure(figure(cut))));
    }

    private Figure figure(int cut) {
        Function<ToDoubleFunction<Dose>, double[]> of =
                part -> doses.stream().mapToDouble(part).toArray();
        return Figure.of(
                        Figure.Kind.CURVES,
                        "curve",
                        "The chance of " + event(cut) + ", with the " + confidence + " band.",
                        trial.dose.levels())
                .withSeries("in order", of.apply(dose -> dose.estimate(cut)))
                .withIntervals(
                        "observed",
                        of.apply(dose -> dose.observed(cut)),
                        of.apply(dose -> dose.lower(cut)),
                        of.apply(dose -> dose.upper(cut)))
                .withAxes(trial.dose.name(), event(cut))
                .including(0);
    }

    private void contrasts(Document.Builder page) {
        page.heading("Each dose against " + at(result.control()))
                .table(DataTable.of(
                                "contrasts",
                                doses.stream()
                                        .filter(dose -> !dose.equals(result.control()))
                                        .toList())
                        .text("dose", trial.dose.name(), Dose::name)
                        .text(
                                "oddsRatio",
                                "odds ratio (" + confidence + " interval)",
                                dose -> dose.oddsRatio()
                                        .map(OddsRatio::toString)
                                        .orElse("undefined"))
                        .text(
                                "adjusted",
                                "adjusted p",
                                dose -> dose.adjusted().isPresent()
                                        ? Numbers.probability(dose.adjusted().getAsDouble())
                                        : "untested")
                        .text("effective", "", dose -> result.isEffective(dose) ? "effective" : "")
                        .build())
                .text(
                        Document.Role.NOTE,
                        Message.plain(
                                "The intervals have two sides, allow for all the doses, and make no use of the order. The p-values have one side, and are those of closed testing"
                                        + (result.order.isChain()
                                                ? " from the top dose down. They draw on the order, so a dose can be effective although its interval has 1 in it."
                                                : " by Holm's method.")));
    }

    private List<Map.Entry<String, DoseTests.Verdict>> tests() {
        return Stream.of(
                        result.typeA.stream().map(verdict -> Map.entry("type A", verdict)),
                        result.typeB.stream().map(verdict -> Map.entry("type B", verdict)),
                        result.classical.stream().map(verdict -> Map.entry("classical", verdict)))
                .flatMap(some -> some)
                .toList();
    }

    private void tests(Document.Builder page) {
        if (!tests().isEmpty()) {
            page.heading("Tests");
        }
        tests().forEach(test -> page.text(
                Document.Role.BULLET,
                Message.plain(switch (test.getKey()) {
                            case "type A" -> "Type A, that the doses are alike: ";
                            case "type B" -> "Type B, that the order holds: ";
                            default -> "";
                        }
                        + Numbers.pValue(test.getValue().p()) + " by "
                        + test.getValue().method() + " (" + test.getValue().p().basis() + ").")));
    }

    private void values(Document.Builder data) {
        DataTable.Builder<Dose> table =
                DataTable.of("doses", doses).text("name", "", Dose::name).count("cases", "", Dose::cases);
        if (cuts == 1) {
            table.number("observed", "", dose -> dose.observed(0))
                    .number("estimate", "", dose -> dose.estimate(0))
                    .number("lower", "", dose -> dose.lower(0))
                    .number("upper", "", dose -> dose.upper(0));
        }
        FindingColumns.withOddsRatio(table, Dose::oddsRatio)
                .probability("adjusted", "", dose -> dose.adjusted().orElse(Double.NaN))
                .flag("effective", "", result::isEffective);
        result.minimumEffectiveDose().ifPresent(dose -> data.value("minimumEffectiveDose", dose.name()));
        data.value("conclusion", conclusion())
                .value("dose", trial.dose.name())
                .value("response", trial.response.name())
                .value("control", result.control().name())
                .value("level", result.alpha)
                .value("narrowed", result.band.isNarrowed)
                .table(table.build())
                .table(DataTable.of("band", points())
                        .text("dose", "", point -> point.dose.name())
                        .text("atLeast", "", point -> trial.response.levels().get(point.cut + 1))
                        .number("observed", "", point -> point.dose.observed(point.cut))
                        .number("estimate", "", point -> point.dose.estimate(point.cut))
                        .number("lower", "", point -> point.dose.lower(point.cut))
                        .number("upper", "", point -> point.dose.upper(point.cut))
                        .build())
                .table(DataTable.of("pValues", tests())
                        .text("test", "", Map.Entry::getKey)
                        .text("method", "", test -> test.getValue().method())
                        .probability("value", "", test -> test.getValue().p().value())
                        .number(
                                "standardError",
                                "",
                                test -> test.getValue().p().standardError().orElse(0))
                        .text("basis", "", test -> test.getValue().p().basis())
                        .build());
    }

    private List<Message> warnings() {
        List<Message> warnings = new ArrayList<>(trial.warnings);
        if (result.band.strataLeftOut > 0) {
            warnings.add(Message.of(
                    "strata-left-out",
                    "{count} strata lack some dose. The estimates and the band leave them out, and the tests use them.",
                    result.band.strataLeftOut));
        }
        trial.table
                .design()
                .flatMap(SamplingDesign::doubt)
                .ifPresent(doubt -> warnings.add(
                        Message.of("no-exact-test", "The results are unreliable, because {reason}.", doubt)));
        tests().forEach(test -> warnings.addAll(test.getValue().p().messages()));
        return warnings.stream().distinct().toList();
    }
}
