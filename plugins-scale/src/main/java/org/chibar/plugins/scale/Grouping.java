package org.chibar.plugins.scale;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.chibar.core.result.Diagnosis;
import org.chibar.core.result.PValue;

/** Splits items into the groups that the conditional association findings show, and takes out of each what spoils it. */
final class Grouping {

    /** How often the items that are left are tested again. Each time costs a whole exact test. */
    private static final int ROUNDS = 3;

    private final Study study;

    Grouping(Study study) {
        this.study = study;
    }

    /** Takes the items' own test, which is not made again. */
    List<Subscale> of(Items items, Optional<PValue> test) {
        if (study.hasSkipRule) {
            // A part of the items could lack those that decide, and no test of it would then hold.
            return List.of(subscale(items, test, false, Optional.empty()));
        }
        List<List<String>> groups = rejection(test).map(Diagnosis::groups).orElse(List.of());
        if (groups.isEmpty()) {
            return List.of(subscale(items, test, true, remainder(items, test)));
        }
        return groups.stream()
                .map(names -> items.subset(names.stream().map(items::indexOf).toList()))
                .filter(group -> group.sum(group.indices(), pair -> pair.maximum) > 0)
                .flatMap(group -> of(group, test(group)).stream())
                .toList();
    }

    private Optional<Subscale> remainder(Items all, Optional<PValue> ofAll) {
        Items items = all;
        Optional<PValue> test = ofAll;
        for (int round = 0; round < ROUNDS; round++) {
            List<Integer> kept = withoutSpoilers(items, test);
            if (kept.size() < Items.FEWEST) {
                return Optional.empty();
            }
            if (kept.size() == items.size()) {
                break;
            }
            items = items.subset(kept);
            test = test(items);
        }
        return Optional.of(subscale(items, test, false, Optional.empty()));
    }

    /** Weak items go first, since a finding that has one of them needs no other to go. */
    private List<Integer> withoutSpoilers(Items items, Optional<PValue> test) {
        List<Integer> kept = new ArrayList<>(items.indices());
        dropWeak(items, kept);
        List<List<Integer>> findings = new ArrayList<>(rejection(test).stream()
                .flatMap(diagnosis -> diagnosis.findings().stream())
                .filter(finding -> finding.adjusted() <= study.alpha)
                .map(finding -> finding.variables().stream().map(items::indexOf).toList())
                .toList());
        for (findings.removeIf(f -> !kept.containsAll(f));
                !findings.isEmpty();
                findings.removeIf(f -> !kept.containsAll(f))) {
            double[] h =
                    items.indices().stream().mapToDouble(i -> items.h(i, kept)).toArray();
            kept.remove(Collections.min(
                    kept,
                    Comparator.comparingLong((Integer i) -> -findings.stream()
                                    .filter(f -> f.contains(i))
                                    .count())
                            .thenComparingDouble(i -> h[i])));
        }
        if (kept.size() >= Items.FEWEST) {
            List<Integer> before = List.copyOf(kept);
            Monotonicity.of(items.subset(kept), study).falling(study.alpha).forEach(i -> kept.remove(before.get(i)));
        }
        dropWeak(items, kept);
        return kept;
    }

    private void dropWeak(Items items, List<Integer> kept) {
        while (!kept.isEmpty()) {
            double[] h =
                    items.indices().stream().mapToDouble(i -> items.h(i, kept)).toArray();
            Integer weakest = Collections.min(kept, Comparator.comparingDouble(i -> h[i]));
            if (h[weakest] >= study.lowerBound && h[weakest] > 0) {
                return;
            }
            kept.remove(weakest);
        }
    }

    private Optional<PValue> test(Items items) {
        return items.size() < Items.FEWEST ? Optional.empty() : study.association(items);
    }

    private Optional<Diagnosis> rejection(Optional<PValue> test) {
        return test.filter(p -> p.value() <= study.alpha).flatMap(PValue::diagnosis);
    }

    private Subscale subscale(Items items, Optional<PValue> test, boolean searched, Optional<Subscale> remainder) {
        return new Subscale(
                items.names(),
                new Scalability(items, study.alpha, study.execution).h(),
                test.stream().mapToDouble(PValue::value).findFirst(),
                searched,
                remainder);
    }
}
