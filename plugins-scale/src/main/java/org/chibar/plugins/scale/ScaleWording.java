package org.chibar.plugins.scale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.Message;
import org.chibar.core.numerics.Decimals;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.PValue;

/** Puts a scale's answer and its caveats into words. */
final class ScaleWording {
    /** A variable with over this many times the usual number of steps may be no item. */
    private static final int UNLIKE = 2;

    private static final int NAMES_SHOWN = 8;

    final Optional<FunctioningSection> functioning;

    private final Scale scale;
    private final Items items;
    private final Study study;

    ScaleWording(Scale scale) {
        this.scale = scale;
        this.items = scale.items;
        this.study = scale.study;
        this.functioning = scale.caseGroups.map(groups -> new FunctioningSection(scale, groups));
    }

    String conclusion() {
        return scale.structure()
                        .map(found -> new StructureWording(scale, found).conclusion())
                        .orElseGet(this::ofVerdict)
                + functioning.map(section -> " " + section.conclusion()).orElse("");
    }

    private String ofVerdict() {
        String these = "These " + items.size() + " items";
        double h = scale.judgedH();
        String bound = Decimals.brief(study.lowerBound);
        String passed = "No test rejects one trait with rising curves at the " + percent(study.alpha) + " level";
        String ofAll = scale.unskipped
                .map(known -> String.format(Locale.ROOT, "H = %.2f (estimated for everyone)", known.whole()))
                .orElseGet(() -> h(scale.scalability().h()));
        return switch (scale.verdict()) {
            case SCALE ->
                these + " form a " + StructureWording.strength(h) + " scale, with " + ofAll + ". " + passed + ".";
            case WEAK_ITEMS ->
                these + " form a scale, with " + ofAll + ", but H is below " + bound + " for "
                        + listed(items.names(scale.weak())) + ". " + passed + ".";
            case TOO_WEAK ->
                these + " go together too weakly to be a scale: "
                        + ofAll + " is below " + bound + ". " + passed
                        + ", but unrelated items would pass too.";
            case NOT_MONOTONE ->
                these + " are in doubt as a scale. " + falling()
                        + " That is a warning, not a refutation, since the items are not all binary.";
            case CONTRADICTED ->
                these + " do not form one scale" + (scale.reversed().isEmpty() ? "" : " as they are scored") + ". "
                        + contradiction();
            case UNTESTED ->
                these + " have " + h(scale.scalability().h()) + ". Whether they form one scale could not be tested.";
        };
    }

    private String contradiction() {
        PValue association = scale.association().orElseThrow();
        return (association.value() <= study.alpha
                        ? "The " + test() + " rejects one trait with rising curves (" + Numbers.pValue(association)
                                + ")."
                        : falling())
                + (scale.reversed().isEmpty()
                        ? ""
                        : " " + listed(scale.reversed()) + (scale.reversed().size() == 1 ? " looks" : " look")
                                + " reversed.")
                + (scale.groups().size() < 2
                        ? ""
                        : " They seem to measure " + scale.groups().size() + " things.");
    }

    String test() {
        return items.design().isPresent() ? "design-based test" : "exact test";
    }

    /** What a skip rule does to the figures. */
    Optional<Message> skipping() {
        double h = scale.scalability().h().value();
        String effect = scale.unskipped
                .map(known -> String.format(
                        Locale.ROOT,
                        "It is %.2f among those asked, and would be about %.2f if everyone were asked everything, by a logistic model for the skipped answers.",
                        h,
                        known.whole()))
                .orElse(String.format(
                        Locale.ROOT,
                        "It is %.2f among those asked, and would most likely be higher if everyone were asked everything.",
                        h));
        return Optional.of(Message.of(
                        "skip-rule-scale",
                        "A skip rule changes H, because those who are asked are more alike than all the cases. {effect} It distorts the reliabilities and the curves in the same way, so the curves are not tested, and the items that decide are not judged by their H.",
                        effect))
                .filter(unused -> study.hasSkipRule);
    }

    String falling() {
        return "The answers to " + listed(items.names(scale.monotonicity.falling(study.alpha)))
                + " fall somewhere as the rest score rises.";
    }

    /** How to mend the reversed items. One whose codes already run downward was turned round by mistake. */
    List<Message> reversals() {
        List<String> keyed = scale.reversed().stream().filter(scale::isKeyed).toList();
        Map<Boolean, List<String>> turned = scale.reversed().stream()
                .filter(name -> !keyed.contains(name))
                .collect(Collectors.partitioningBy(
                        name -> Scoring.descends(items.list.get(items.indexOf(name)).variable)));
        List<String> rising = turned.getOrDefault(false, List.of());
        List<String> descending = turned.getOrDefault(true, List.of());
        List<Message> advice = new ArrayList<>();
        if (!keyed.isEmpty()) {
            advice.add(Message.of(
                    "reversed-items",
                    "Check `key` for {variables}. The groups and the selection below count its right answers as wrong.",
                    keyed));
        }
        if (!rising.isEmpty()) {
            advice.add(Message.of("reversed-items", "Check the coding, and add `reverse={variables}`.", rising));
        }
        if (!descending.isEmpty()) {
            advice.add(Message.of(
                    "reversed-items",
                    "Already read from high to low: {variables}. Undo that in `reverse` or `levels`.",
                    descending));
        }
        if (keyed.size() < scale.reversed().size() && scale.structure().isEmpty()) {
            advice.add(Message.plain("H would then be " + Numbers.decimal(scale.mended.h(items.indices()))
                    + ". The groups and the selection below take that as done."));
        }
        return advice;
    }

    /** A column such as age or sex may look reversed, but the cure is to leave it out. */
    Optional<Message> unlike() {
        int usual = items.list.stream().mapToInt(Item::steps).sorted().toArray()[(items.size() - 1) / 2];
        List<String> unlike = items.list.stream()
                .filter(item -> item.steps() > UNLIKE * usual || (item.steps() == 1 && usual > UNLIKE))
                .map(Item::name)
                .toList();
        return unlike.isEmpty()
                ? Optional.empty()
                : Optional.of(Message.of(
                        "unlike-items",
                        "Most items have {usual} scores, unlike {variables}. Every column counts as an item, so first leave out any that is not, as with `exclude={variables}`.",
                        usual + 1,
                        unlike));
    }

    List<Message> warnings() {
        List<Message> warnings = new ArrayList<>(items.warnings);
        boolean isExplained =
                scale.table.messages().stream().anyMatch(note -> note.code().equals("sampling-weights"));
        study.refusal
                .filter(unused -> !isExplained)
                .ifPresent(reason ->
                        warnings.add(Message.of("no-exact-test", "Nothing is tested, because {reason}.", reason)));
        study.skipRules.message().ifPresent(warnings::add);
        skipping().ifPresent(warnings::add);
        scale.association().ifPresent(test -> warnings.addAll(test.messages()));
        unlike().ifPresent(warnings::add);
        functioning.ifPresent(section -> warnings.addAll(section.warnings()));
        scale.distractors.flatMap(Distractors::doubt).ifPresent(warnings::add);
        long undefined = items.size() * (items.size() - 1L) / 2 - (long) items.sum(items.indices(), pair -> 1);
        if (undefined > 0 && !study.hasSkipRule) {
            warnings.add(Message.of(
                    "undefined-pairs",
                    "{pairs} pairs have no H, because their items do not both vary among the cases that answer both. The other coefficients leave them out.",
                    undefined));
        }
        List<String> untested = items.names().stream()
                .filter(name -> scale.monotonicity(name).pValue().isEmpty())
                .toList();
        if (study.testsCurves() && !untested.isEmpty()) {
            warnings.add(Message.of(
                    "little-power",
                    "Monotonicity is not tested for {variables}: too few cases differ on the rest score. Lower `group-size`.",
                    untested));
        }
        return warnings;
    }

    /** The scores, once for each format. Empty where every item is scored by its own codes. */
    List<String> scoring() {
        return items.list.stream()
                .filter(item -> !item.variable
                        .levels()
                        .equals(Arrays.stream(item.scores)
                                .mapToObj(Integer::toString)
                                .toList()))
                .collect(Collectors.groupingBy(
                        item -> IntStream.range(0, item.scores.length)
                                .mapToObj(k -> item.variable.levels().get(k) + " scores " + item.scores[k])
                                .collect(Collectors.joining(", ")),
                        LinkedHashMap::new,
                        Collectors.mapping(Item::name, Collectors.joining(", "))))
                .entrySet()
                .stream()
                .map(format -> "In " + format.getValue() + ": " + format.getKey() + ".")
                .toList();
    }

    String h(Coefficient h) {
        return "H = " + Numbers.decimal(h.value())
                + (study.isWeighted ? "" : " (" + percent(1 - study.alpha) + " interval " + interval(h) + ")");
    }

    static String interval(Coefficient h) {
        return String.format(Locale.ROOT, "%.3f to %.3f", h.lower(), h.upper());
    }

    static String probability(OptionalDouble p) {
        return p.isPresent() ? Numbers.probability(p.getAsDouble()) : "untested";
    }

    static String percent(double share) {
        return Decimals.brief(100 * share) + "%";
    }

    static String listed(List<String> names) {
        return names.size() > NAMES_SHOWN
                ? String.join(", ", names.subList(0, NAMES_SHOWN - 1)) + " and " + (names.size() - NAMES_SHOWN + 1)
                        + " more"
                : String.join(", ", names);
    }
}
