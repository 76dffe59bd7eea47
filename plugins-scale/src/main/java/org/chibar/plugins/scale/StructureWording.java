package org.chibar.plugins.scale;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.chibar.core.Message;
import org.chibar.core.numerics.Decimals;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.PValue;
import org.chibar.plugins.scale.grouping.TraitSearch;

/** Says what a set of items measures, and whether to add them up. */
final class StructureWording {
    /** By convention, the reliability at which a sum score serves for comparing groups of people. */
    private static final double ADEQUATE = 0.7;

    /** Mokken's conventions for H. */
    private static final double MEDIUM = 0.4;

    private static final double STRONG = 0.5;

    private final Scale scale;
    private final Structure structure;
    private final Study study;

    StructureWording(Scale scale, Structure structure) {
        this.scale = scale;
        this.structure = structure;
        this.study = scale.study;
    }

    static String two(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }

    static String strength(double h) {
        return h >= STRONG ? "strong" : h >= MEDIUM ? "medium" : "weak";
    }

    private String range(Coefficient value) {
        return two(value.value()) + " (" + ScaleWording.percent(1 - study.alpha) + " interval " + two(value.lower())
                + " to " + two(value.upper()) + ")";
    }

    String conclusion() {
        String these = "These " + scale.items.size() + " items";
        List<String> reversed = structure.reversed;
        String turning = reversed.isEmpty()
                ? ""
                : " " + ScaleWording.listed(reversed)
                        + (reversed.size() == 1 ? " looks reversed, and is" : " look reversed, and are")
                        + " taken as turned round.";
        String doubt = structure.isSettled() ? "" : " The sample is too small to tell one trait from several.";
        if (structure.kind() == Structure.Kind.SEVERAL) {
            int count = structure.dimensions().size();
            return these + " measure " + count + " things, so score each group by itself: one sum would mix them. "
                    + (count == 2 ? "The groups" : "The two nearest groups") + " have a closeness of "
                    + range(structure.closeness().orElseThrow())
                    + (structure.closeness().orElseThrow().upper() > TraitSearch.APART
                            ? ", so they could also be facets of one scale."
                            : ".")
                    + doubt + turning;
        }
        Dimension all = structure.dimensions().get(0);
        double h = all.h().value();
        boolean isScale = h >= study.lowerBound;
        String figures = "H = " + range(all.h())
                + all.cronbachAlpha().stream()
                        .mapToObj(alpha -> " and alpha = " + two(alpha))
                        .collect(Collectors.joining());
        String facets = all.facets().isEmpty()
                ? ""
                : " It has " + all.facets().size() + " facets, with a closeness of "
                        + range(all.closeness().orElseThrow()) + ".";
        String opening = isScale
                ? these + (structure.isSettled() ? " form one " : " may form one ") + strength(h) + " scale, with "
                        + figures + "."
                : these + " go together too weakly for Mokken's bound of " + Decimals.brief(study.lowerBound)
                        + ", with " + figures + ".";
        return opening
                + (isScale ? facets : facets.replace("It has", "They have"))
                + doubt
                + turning
                + advice(all, isScale);
    }

    private String advice(Dimension all, boolean isScale) {
        if (all.cronbachAlpha().isEmpty()) {
            return "";
        }
        if (!isReliable(all)) {
            return isScale
                    ? " A sum score orders the cases, but with much error: alpha is below the customary 0.7."
                    : " Their sum is not a reliable score.";
        }
        return (isScale ? " One sum score serves" : " Their sum is still a reliable score")
                + (all.facets().isEmpty()
                        ? "."
                        : all.facets().stream().allMatch(StructureWording::isReliable)
                                ? ", and the facets' own scores add detail."
                                : "; not every facet's own sum is reliable.");
    }

    private static boolean isReliable(Dimension group) {
        return group.cronbachAlpha().orElse(0) >= ADEQUATE;
    }

    /** The test asks whether one trait is exactly true, which is another question than the conclusion's. */
    String test(ScaleWording wording) {
        PValue association = scale.association().orElseThrow();
        if (scale.verdict() != Scale.Verdict.CONTRADICTED && scale.verdict() != Scale.Verdict.NOT_MONOTONE) {
            return "No test rejects one trait with rising curves at the " + ScaleWording.percent(study.alpha) + " level"
                    + (scale.verdict() == Scale.Verdict.TOO_WEAK
                                    && scale.cronbachAlpha().orElse(0) < ADEQUATE
                            ? ", but unrelated items would pass too."
                            : ".");
        }
        if (association.value() > study.alpha) {
            return wording.falling()
                    + (scale.isBinary()
                            ? " That refutes one trait with rising curves."
                            : " That is a warning, not a refutation, since the items are not all binary.");
        }
        String rejects =
                "The " + wording.test() + " rejects one trait with rising curves (" + Numbers.pValue(association) + ")";
        if (!structure.reversed.isEmpty()) {
            return rejects + " for the items as they are scored.";
        }
        return rejects
                + (structure.kind() == Structure.Kind.ONE
                                && structure.isSettled()
                                && structure.dimensions().get(0).h().value() >= study.lowerBound
                        ? ". No real scale is exactly one trait, and a large sample shows that; no group of items stands apart enough to matter. The findings under `details` say where it fails, and by how much."
                        : ".");
    }

    void groups(Document.Builder page) {
        Map<String, Dimension> numbered = structure.numbered();
        page.heading(numbered.size() > 1 ? "Groups" : "How many traits");
        if (numbered.size() > 1) {
            page.table(DataTable.of("dimensions", List.copyOf(numbered.entrySet()))
                    .text("group", "group", Map.Entry::getKey)
                    .text("h", "H", entry -> two(entry.getValue().h().value()))
                    .text("alpha", "alpha", entry -> shown(entry.getValue().cronbachAlpha()))
                    .text("omega", "omega", entry -> shown(entry.getValue().omega()))
                    .text("items", "items", entry -> members(entry.getValue()))
                    .build());
        } else {
            page.paragraph(structure
                    .closeness()
                    .map(closeness -> "The most distinct groups that could be found have a closeness of "
                            + range(closeness)
                            + (closeness.value() < TraitSearch.ONE
                                    ? ", but that could be chance, or some of them share no trait."
                                    : "."))
                    .orElse(
                            scale.items.size() < 6
                                    ? "Groups need three items each, so none were looked for."
                                    : "No groups of three or more items were found."));
        }
        if (structure.closeness().isPresent()) {
            page.text(
                    Document.Role.NOTE,
                    Message.plain(
                            "Closeness is about the correlation of the groups' traits, whatever its sign. By convention, groups above 0.8 are one, those from 0.5 are facets of one scale, and those below are separate scales. Weak, medium and strong are Mokken's conventions for H from 0.3, 0.4 and 0.5."));
        }
        if (structure.betweenDimensions.size() > 1) {
            page.details(full ->
                    full.table(DataTable.of("closeness", List.copyOf(structure.betweenDimensions.entrySet()))
                            .text(
                                    "groups",
                                    "groups",
                                    entry -> (entry.getKey().get(0) + 1) + " and "
                                            + (entry.getKey().get(1) + 1))
                            .text("closeness", "closeness", entry -> range(entry.getValue()))
                            .build()));
        }
        remarks().forEach(remark -> page.text(Document.Role.BULLET, remark));
    }

    private String members(Dimension group) {
        return group.closeness()
                .map(closeness -> group.items().size() + " items in "
                        + group.facets().size() + " facets, with closeness " + range(closeness))
                .orElseGet(() -> group.items().stream()
                        .map(name -> name + (group.reversed().contains(name) ? " (reversed)" : ""))
                        .collect(Collectors.joining(", ")));
    }

    static String shown(OptionalDouble value) {
        return value.isPresent() ? two(value.getAsDouble()) : "";
    }

    private List<Message> remarks() {
        List<Message> remarks = new ArrayList<>();
        if (!structure.nearCopies.isEmpty()) {
            remarks.add(Message.of(
                    "near-copies",
                    "These go together far more than the trait explains, as items do that ask the same thing: {pairs}. The figure is their correlation given the trait. They inflate H and alpha.",
                    ScaleWording.listed(structure.nearCopies.stream()
                            .map(pair -> scale.items.name(pair.first()) + " and " + scale.items.name(pair.second())
                                    + " (" + two(pair.partial()) + ")")
                            .toList())));
        }
        structure.dimensions().stream()
                .filter(group -> !group.toDrop().isEmpty())
                .forEach(group -> {
                    List<Integer> kept = group.turned.indices().stream()
                            .filter(i -> !group.toDrop().contains(group.turned.name(i)))
                            .toList();
                    remarks.add(Message.of(
                            "items-to-drop",
                            "{group}Without {dropped}, the other {left} have {figures}. Confirm that in a new sample.",
                            structure.dimensions().size() > 1
                                    ? "Group " + (structure.dimensions().indexOf(group) + 1) + ": "
                                    : "",
                            group.toDrop(),
                            kept.size(),
                            "H = " + two(group.turned.h(kept)) + " in place of "
                                    + two(group.h().value()) + ", and alpha = "
                                    + shown(SumScore.alpha(group.turned, kept)) + " in place of "
                                    + shown(group.cronbachAlpha())));
                });
        return remarks;
    }
}
