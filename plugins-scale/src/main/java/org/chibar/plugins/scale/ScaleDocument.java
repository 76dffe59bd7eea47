package org.chibar.plugins.scale;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.numerics.Decimals;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.FindingColumns;
import org.chibar.core.report.Format;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.Diagnosis;
import org.chibar.core.result.Finding;

/** A scale's report for a reader: the answer, the items, the figures, and then each check. */
final class ScaleDocument {
    /** The selection is shown for lower bounds from 0 to 0.6. */
    private static final int BOUNDS = 12;

    private static final double BOUNDS_PER_UNIT = 20;

    private final Scale scale;
    private final Items items;
    private final Study study;
    private final ScaleWording wording;
    private final Document.Builder document = Document.titled("Scale analysis");
    private final Map<Double, List<List<String>>> selections = new TreeMap<>();

    ScaleDocument(Scale scale) {
        this.scale = scale;
        this.items = scale.items;
        this.study = scale.study;
        this.wording = new ScaleWording(scale);
        DoubleStream.concat(
                        IntStream.rangeClosed(0, BOUNDS).mapToDouble(k -> k / BOUNDS_PER_UNIT),
                        DoubleStream.of(study.lowerBound))
                .forEach(bound -> selections.computeIfAbsent(bound, scale::selection));
    }

    Document build() {
        ScaleFigures figures = new ScaleFigures(scale);
        return document.only(Set.of(Format.TEXT, Format.HTML), page -> {
                    page.conclusion(wording.conclusion());
                    Stream.of(
                                    wording.skipping().stream(),
                                    wording.unlike().stream(),
                                    scale.distractors.flatMap(Distractors::doubt).stream(),
                                    wording.reversals().stream())
                            .flatMap(advice -> advice)
                            .forEach(advice -> page.text(Document.Role.PARAGRAPH, advice));
                    scale.structure()
                            .map(found -> new StructureWording(scale, found))
                            .ifPresent(words -> {
                                page.text(Document.Role.PARAGRAPH, Message.of(Message.OTHER, words.test(wording)));
                                words.groups(page);
                            });
                    wording.functioning.ifPresent(section -> section.describe(page));
                    page.only(Set.of(Format.HTML), figures::map);
                    items();
                    scale.distractors.ifPresent(options -> options.describe(page));

                    page.only(Set.of(Format.HTML), figures::curves);
                    page.details(unused -> {
                        association();
                        groups();
                        monotonicity();
                        ordering();
                        selection();
                    });
                    if (scale.isOneSum() || scale.structure().isEmpty()) {
                        reliability();
                    } else {
                        page.details(unused -> reliability());
                    }
                })
                .only(Set.of(Format.JSON, Format.CSV), data -> new ScaleData(scale).write(data, wording, selections))
                .only(Set.of(Format.JSON), data -> data.table(figures.data()))
                .data(scale.table)
                .only(
                        Set.of(Format.TEXT, Format.HTML),
                        page -> wording.scoring().forEach(page::paragraph))
                .warnings(wording.warnings())
                .warnings(scale.table.messages())
                .build();
    }

    /** Where there are groups or reversed items, an item is judged in its own group, and its H among all is a detail. */
    private void items() {
        scale.structure()
                .filter(found -> found.kind() == Structure.Kind.SEVERAL || !found.reversed.isEmpty())
                .ifPresentOrElse(
                        found -> {
                            document.heading("Items, each in its own scale")
                                    .table(DataTable.ofRows("itemsInGroups", items.size())
                                            .text("name", "item", items::name)
                                            .text("group", "group", i -> found.numberOf(items.name(i)))
                                            .count("cases", "cases", items::cases)
                                            .number(
                                                    "mean",
                                                    "mean",
                                                    i -> items.list.get(i).meanScore())
                                            .number("h", "H", scale::ownH)
                                            .text(
                                                    "alpha",
                                                    "alpha without",
                                                    i -> StructureWording.shown(scale.alphaWithout(items.name(i))))
                                            .text("remarks", "remarks", this::remarks)
                                            .build());
                            document.details(unused -> itemsTogether("All the items together, as they are scored"));
                        },
                        () -> itemsTogether("Items"));
    }

    private void itemsTogether(String heading) {
        Scalability h = scale.scalability();
        List<Finding> findings = scale.findings();
        DataTable.Builder<Integer> table = DataTable.ofRows("items", items.size())
                .text("name", "item", items::name)
                .count("cases", "cases", items::cases)
                .number("mean", "mean", i -> items.list.get(i).meanScore())
                .number("h", "H", i -> h.h(i).value());
        scale.unskipped.ifPresent(known -> table.number("unskipped", "H if asked", known.ofItems()::get));
        if (!study.isWeighted) {
            table.number("error", "SE", i -> h.h(i).standardError())
                    .text(
                            "interval",
                            ScaleWording.percent(1 - study.alpha) + " interval",
                            i -> ScaleWording.interval(h.h(i)))
                    .count(
                            "findings",
                            "findings",
                            i -> findings.stream()
                                    .filter(f -> f.variables().contains(items.name(i)))
                                    .count())
                    .count("crossings", "crossings", i -> scale.ordering.crossings(i, items.indices()));
        }
        if (scale.isOneSum() || scale.structure().isEmpty()) {
            table.text("alpha", "alpha without", i -> StructureWording.shown(scale.alphaWithout(items.name(i))))
                    .text("remarks", "remarks", this::remarks);
        }
        document.heading(heading)
                .table(table.build())
                .text(
                        Document.Role.NOTE,
                        Message.plain(
                                "H is 1 for a perfect Guttman scale and 0 for unrelated items. Findings count against one trait, and crossings against one order of the items."));
    }

    private String remarks(int item) {
        return scale.reversed().contains(items.name(item))
                ? scale.isKeyed(items.name(item)) ? "wrong key?" : "reversed?"
                : Stream.of(
                                (study.hasSkipRule ? scale.weak().contains(item) : scale.ownH(item) < study.lowerBound)
                                        ? "low H"
                                        : "",
                                study.hasSkipRule && study.skipRules.deciders().contains(items.name(item))
                                        ? "decides"
                                        : "",
                                scale.isOneSum()
                                                && scale.monotonicity
                                                        .checks()
                                                        .get(item)
                                                        .rejects(study.alpha)
                                        ? "falls"
                                        : "")
                        .filter(remark -> !remark.isEmpty())
                        .collect(Collectors.joining(", "));
    }

    private void groups() {
        if (scale.verdict() == Scale.Verdict.SCALE || study.hasSkipRule) {
            return;
        }
        List<Subscale> groups = scale.groups();
        document.heading(
                groups.size() > 1
                        ? "The findings' groups, and what is left of each to pass the test"
                        : "What is left to pass the test");
        for (int g = 0; g < groups.size(); g++) {
            Subscale group = groups.get(g);
            String opening = groups.size() > 1
                    ? "Group " + (g + 1) + " is " + String.join(", ", group.items()) + ", with " + described(group)
                            + ". "
                    : "";
            document.text(
                    Document.Role.BULLET,
                    group.remainder()
                            .map(left -> left.items().equals(group.items())
                                    ? Message.plain(opening + "No item needs to go"
                                            + (groups.size() > 1 ? "." : ": " + described(left) + "."))
                                    : Message.of(
                                            "descriptive",
                                            "{group}Without {dropped}, the other {left} have {figures}.",
                                            opening,
                                            group.items().stream()
                                                    .filter(name ->
                                                            !left.items().contains(name))
                                                    .toList(),
                                            left.items().size(),
                                            described(left)))
                            .orElse(Message.plain(opening
                                    + "Fewer than three items are left without those that are weak or in a finding.")));
        }
        document.text(
                Document.Role.NOTE,
                Message.of(
                        "descriptive",
                        "These items were chosen from the data, so their H and p-values are descriptive, and dropping the others is no advice. An item goes if its H is below `lower-bound`, its curve falls, or it is behind a finding. Choose items with `vars`, and confirm them in a new sample."));
    }

    private String described(Subscale subscale) {
        return wording.h(subscale.h())
                + subscale.pValue().stream()
                        .mapToObj(p -> " and descriptive " + Numbers.barePValue(p)
                                + (p <= study.alpha ? ", which is against one trait" : ""))
                        .collect(Collectors.joining());
    }

    private void association() {
        scale.association().ifPresent(test -> {
            document.heading("One trait: conditional association")
                    .paragraph(
                            "Under one trait no two items are negatively associated, given anything about the others. A further dimension or local dependence can break that, though two near copies of a good item need not. The "
                                    + wording.test() + " gives "
                                    + Numbers.pValue(test) + "."
                                    + (scale.findings().isEmpty()
                                            ? ""
                                            : " Each finding is a negative association. " + FindingColumns.NOTE))
                    .table(FindingColumns.inWords(scale.findings(), items.names()));
            test.diagnosis()
                    .map(Diagnosis::unexamined)
                    .filter(count -> count > 0)
                    .ifPresent(count -> document.paragraph(
                            Numbers.count(count) + " weaker ones look significant too, and were not worked out."));
        });
    }

    private void monotonicity() {
        List<Check> checks = scale.monotonicity.checks();
        List<Curve> curves = scale.monotonicity.curves();
        List<Integer> falling = scale.monotonicity.falling(study.alpha);
        List<Integer> listed = items.indices().stream()
                .filter(i -> curves.get(i).violations > 0 || falling.contains(i))
                .sorted(Comparator.comparingDouble(
                                (Integer i) -> checks.get(i).pValue().orElse(1))
                        .thenComparingDouble(i -> -checks.get(i).deviance()))
                .toList();
        document.heading("Monotonicity in the rest score")
                .paragraph((!study.testsCurves()
                                ? ""
                                : falling.isEmpty()
                                        ? "No item falls significantly. "
                                        : "Significant falls: " + ScaleWording.listed(items.names(falling)) + ". ")
                        + (scale.isBinary()
                                ? "One trait with rising curves makes binary items rise with their rest scores, so a significant fall refutes that model."
                                : "Polytomous items can fall with their rest scores even under one trait with rising curves. A significant fall says that the sum score orders cases badly for that item, and does not by itself refute the model.")
                        + " A violation is a fall of over " + Curve.LEAST_VIOLATION + " in the share that passes a step"
                        + (listed.isEmpty() ? ", and there is none." : "."))
                .table(DataTable.of("monotonicity", listed)
                        .text("name", "item", items::name)
                        .count("violations", "violations", i -> curves.get(i).violations)
                        .number("largest", "largest", i -> checks.get(i).largestViolation())
                        .number("deviance", "G^2", i -> checks.get(i).deviance())
                        .number(
                                "p",
                                items.design().isPresent() ? "p" : "exact p",
                                i -> checks.get(i).pValue().orElse(Double.NaN),
                                i -> ScaleWording.probability(checks.get(i).pValue()))
                        .number(
                                "adjusted",
                                "adjusted p",
                                i -> checks.get(i).adjusted().orElse(Double.NaN),
                                i -> ScaleWording.probability(checks.get(i).adjusted()))
                        .ranked()
                        .build());
    }

    private void ordering() {
        ItemOrdering ordering = scale.ordering;
        List<List<Integer>> crossing = items.indices().stream()
                .flatMap(i -> IntStream.range(i + 1, items.size())
                        .filter(j -> ordering.check(i, j).rejects(study.alpha))
                        .mapToObj(j -> List.of(i, j)))
                .sorted(Comparator.comparingDouble(pair ->
                        ordering.check(pair.get(0), pair.get(1)).pValue().orElseThrow()))
                .toList();
        Function<List<Integer>, Check> check = pair -> ordering.check(pair.get(0), pair.get(1));
        List<Integer> kept = ordering.ordered();
        String verdict = ordering.pValue().isEmpty()
                ? "It is not tested."
                : crossing.isEmpty()
                        ? "No two curves cross significantly (adjusted "
                                + Numbers.barePValue(ordering.pValue().orElseThrow()) + ")."
                        : "Pairs whose curves cross: " + crossing.size() + ". None of them is left without "
                                + ScaleWording.listed(items.names(items.indices().stream()
                                        .filter(i -> !kept.contains(i))
                                        .toList()))
                                + ", and HT is then " + Numbers.decimal(ordering.hT(kept)) + ", which is descriptive.";
        document.heading("Invariant item ordering")
                .paragraph(
                        "This is the further property that the items have one order of mean scores at every level of the trait. A scale does not need it. "
                                + (scale.hT().isPresent()
                                        ? "HT, the complete cases' agreement on that order, is "
                                                + Numbers.decimal(scale.hT()) + "; below 0.3 the order says little. "
                                        : "HT needs two complete cases whose answers vary. ")
                                + verdict)
                .table(DataTable.of("crossings", crossing)
                        .probability(
                                "adjusted",
                                "adjusted p",
                                pair -> check.apply(pair).adjusted().orElseThrow())
                        .names("items", "items", items::names, " x ")
                        .number("deviance", "G^2", pair -> check.apply(pair).deviance())
                        .number(
                                "largest",
                                "largest reversal",
                                pair -> check.apply(pair).largestViolation())
                        .ranked()
                        .build());
    }

    private void selection() {
        DataTable.Builder<String> table =
                DataTable.of("selection", items.names()).text("name", "item", name -> name);
        List<List<String>> groups = scale.groups().stream().map(Subscale::items).toList();
        table.number("group", "group", name -> place(groups, name), name -> shown(place(groups, name)));
        selections.forEach((bound, scales) -> table.number(
                "bound" + Decimals.brief(bound).replace('.', '_'),
                Decimals.brief(bound),
                name -> place(scales, name),
                name -> shown(place(scales, name))));
        document.heading("Selection into scales")
                .paragraph(
                        "Each item's group by the conditional association findings, and its scale by Mokken's procedure at each lower bound for H. A dot is none.")
                .table(table.build());
    }

    private static int place(List<List<String>> scales, String item) {
        return 1
                + IntStream.range(0, scales.size())
                        .filter(s -> scales.get(s).contains(item))
                        .findFirst()
                        .orElse(-1);
    }

    private static String shown(int place) {
        return place == 0 ? "." : Integer.toString(place);
    }

    private void reliability() {
        document.heading("The sum score")
                .paragraph("H = "
                        + (study.isWeighted
                                ? Numbers.decimal(scale.scalability().h().value())
                                : scale.scalability().h())
                        + ". "
                        + (scale.cronbachAlpha().isEmpty()
                                ? "Reliability cannot be estimated: the sum does not vary, or nobody answered both of some two items."
                                : "Reliability: Cronbach's alpha " + Numbers.decimal(scale.cronbachAlpha())
                                        + (scale.omega().isPresent()
                                                ? ", McDonald's omega " + Numbers.decimal(scale.omega())
                                                : "")
                                        + ", Guttman's lambda-2 " + Numbers.decimal(scale.lambda2())
                                        + ", Molenaar-Sijtsma " + Numbers.decimal(scale.molenaarSijtsma()) + "."));
    }
}
