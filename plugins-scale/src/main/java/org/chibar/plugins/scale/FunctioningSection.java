package org.chibar.plugins.scale;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chibar.core.Message;
import org.chibar.core.report.DataTable;
import org.chibar.core.report.Document;
import org.chibar.core.report.FindingColumns;
import org.chibar.core.result.OddsRatio;

/** Reports whether the items work alike in the groups. */
final class FunctioningSection {
    /** The Educational Testing Service's bounds of 1 and 1.5 on its delta scale, as log odds ratios. */
    private static final double MODERATE = 1 / 2.35;

    private static final double LARGE = 1.5 / 2.35;

    private final Scale scale;
    private final CaseGroups groups;
    private final List<Functioning> all;
    private final List<Functioning> differing;

    FunctioningSection(Scale scale, CaseGroups groups) {
        this.scale = scale;
        this.groups = groups;
        this.all = scale.functioning();
        this.differing = all.stream()
                .filter(item -> item.adjusted() <= scale.study.alpha)
                .sorted(Comparator.comparingDouble(item -> -size(item)))
                .toList();
    }

    private static double size(Functioning item) {
        return item.oddsRatio().map(ratio -> Math.abs(Math.log(ratio.value()))).orElse(0.0);
    }

    private String difference(Functioning item) {
        return !differing.contains(item)
                ? ""
                : size(item) >= LARGE ? "large" : size(item) >= MODERATE ? "moderate" : "slight";
    }

    String conclusion() {
        if (all.isEmpty()) {
            return "The items were not compared by " + groups.variables + ".";
        }
        List<String> matter = differing.stream()
                .filter(item -> size(item) >= MODERATE)
                .map(Functioning::name)
                .toList();
        int slight = differing.size() - matter.size();
        if (matter.isEmpty()) {
            return slight == 0
                    ? "No item is shown to work differently by " + groups.variables + "."
                    : "By " + groups.variables + ", " + slight + (slight == 1 ? " item differs" : " items differ")
                            + ", but only slightly.";
        }
        return ScaleWording.listed(matter) + (matter.size() == 1 ? " works" : " work") + " differently by "
                + groups.variables + (slight == 0 ? "." : ", and " + slight + " more slightly so.");
    }

    void describe(Document.Builder page) {
        if (all.isEmpty()) {
            return;
        }
        boolean twoGroups = groups.labels.size() == 2;
        DataTable.Builder<Functioning> table = DataTable.of("functioning", all).text("name", "item", Functioning::name);
        if (!twoGroups) {
            table.text("group", "group", Functioning::group);
        }
        page.heading("Do the items work alike by " + groups.variables + "?")
                .paragraph(
                        "Each odds ratio is that of a higher answer for "
                                + (twoGroups
                                        ? groups.labels.get(1) + " against " + groups.labels.get(0)
                                        : "the group that differs most clearly against all the others")
                                + ", among cases with the same score on the item's own scale. Groups that differ only in the trait have ratios near 1.")
                .table(table.text(
                                "oddsRatio",
                                "odds ratio (" + ScaleWording.percent(1 - scale.study.alpha) + " interval)",
                                item -> item.oddsRatio()
                                        .map(OddsRatio::toString)
                                        .orElse(""))
                        .probability("adjusted", "adjusted p", Functioning::adjusted)
                        .text("difference", "difference", this::difference)
                        .build());
        List<String> cleared = all.stream()
                .map(Functioning::name)
                .filter(name -> all.stream()
                                .filter(item -> item.matchedOn().contains(name))
                                .count()
                        == 1)
                .toList();
        page.text(
                Document.Role.NOTE,
                Message.plain(
                        (cleared.isEmpty()
                                        ? ""
                                        : "The other items' matching scores leave out " + ScaleWording.listed(cleared)
                                                + ". ")
                                + "By convention a ratio beyond 0.65 or 1.53 is moderate, and one beyond 0.53 or 1.89 large. The p-values allow for all the items, and the intervals do not. A bias that all the items share looks like a difference in the trait."));
    }

    DataTable data() {
        DataTable.Builder<Functioning> table = DataTable.of("functioning", all)
                .text("name", "", Functioning::name)
                .text("group", "", Functioning::group)
                .probability("pValue", "", Functioning::pValue)
                .probability("adjusted", "", Functioning::adjusted)
                .text("difference", "", this::difference);
        FindingColumns.withOddsRatio(table, Functioning::oddsRatio)
                .names("matchedOn", "", Functioning::matchedOn, " ")
                .number("totalScore.z", "", item -> item.totalScoreZ);
        int steps = all.stream()
                .mapToInt(item -> item.totalScoreStepRatios.size())
                .max()
                .orElse(0);
        IntStream.range(0, steps)
                .forEach(step -> table.number(
                        "totalScore.step" + (step + 1),
                        "",
                        item -> item.totalScoreStepRatios.stream()
                                .skip(step)
                                .findFirst()
                                .orElse(Double.NaN)));
        return table.build();
    }

    List<Message> warnings() {
        List<Message> warnings = new ArrayList<>();
        List<String> untested = new ArrayList<>(scale.items.names());
        all.forEach(item -> untested.remove(item.name()));
        if (!untested.isEmpty()) {
            warnings.add(Message.of(
                    "groups-not-compared",
                    "The groups are not compared on {variables}, because {reason}.",
                    ScaleWording.listed(untested),
                    scale.study.hasSkipRule
                            ? "a skip rule leaves no common score to match on"
                            : scale.structure().isEmpty()
                                    ? "nothing can be tested"
                                    : "no trait could be estimated for them"));
        }
        scale.structure().stream()
                .flatMap(found -> found.narrowest().stream())
                .filter(own -> 2
                                * differing.stream()
                                        .filter(item -> own.items().contains(item.name()))
                                        .count()
                        > own.items().size())
                .forEach(own -> warnings.add(Message.of(
                        "most-items-differ",
                        "Most of {variables} differ between the groups. That shows that they do not all work alike, but not which of them are at fault.",
                        ScaleWording.listed(own.items()))));
        return warnings;
    }
}
