package org.chibar.inference.screen;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.chibar.core.result.Screen;

/** Counts how often each variable and pair was behind a rejected subset. */
final class Suspects {
    private static final class Tally {
        int tested;
        int rejected;
        double evidence;
    }

    private final Map<List<String>, Tally> tallies = new LinkedHashMap<>();

    /** {@code evidence} has an entry for each pair of the subset's variables. The blame falls on the pair that the test named, or else on the most negative. */
    void add(List<String> names, Map<List<String>, Double> evidence, Optional<List<String>> named, boolean rejected) {
        names.forEach(name -> tally(List.of(name)).tested++);
        evidence.forEach((pair, amount) -> {
            tally(pair).tested++;
            withMembers(pair).forEach(tally -> tally.evidence += amount);
        });
        named.or(() -> evidence.entrySet().stream()
                        .filter(entry -> entry.getValue() > 0)
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey))
                .filter(pair -> rejected)
                .ifPresent(pair -> withMembers(pair).forEach(tally -> tally.rejected++));
    }

    /** The variables (size 1) or pairs (size 2) that show any violation, the worst first. */
    List<Screen.Suspect> ranked(int size) {
        return tallies.entrySet().stream()
                .filter(entry -> entry.getKey().size() == size
                        && (entry.getValue().evidence > 0 || entry.getValue().rejected > 0))
                .map(entry -> new Screen.Suspect(
                        entry.getKey(),
                        entry.getValue().tested,
                        entry.getValue().rejected,
                        entry.getValue().evidence / entry.getValue().tested))
                .sorted(Comparator.<Screen.Suspect>comparingDouble(
                                suspect -> -suspect.rejected() / (double) suspect.tested())
                        .thenComparingDouble(suspect -> -suspect.meanEvidence()))
                .toList();
    }

    private Stream<Tally> withMembers(List<String> pair) {
        return Stream.of(pair, pair.subList(0, 1), pair.subList(1, 2)).map(this::tally);
    }

    private Tally tally(List<String> names) {
        return tallies.computeIfAbsent(names, unused -> new Tally());
    }
}
