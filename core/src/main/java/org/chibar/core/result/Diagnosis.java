package org.chibar.core.result;

import java.util.Comparator;
import java.util.List;

/**
 * Where a test found an order broken, and what that suggests. Only the findings have error control. Immutable.
 *
 * @since 2
 */
public final class Diagnosis {
    private final List<Finding> findings;
    private final int unexamined;
    private final List<String> blamed;
    private final List<String> reversed;
    private final List<List<String>> groups;

    private Diagnosis(
            List<Finding> findings,
            int unexamined,
            List<String> blamed,
            List<String> reversed,
            List<List<String>> groups) {
        this.findings = List.copyOf(findings);
        this.unexamined = unexamined;
        this.blamed = List.copyOf(blamed);
        this.reversed = List.copyOf(reversed);
        this.groups = groups.stream().map(List::copyOf).toList();
    }

    /** These findings, and no more. */
    public static Diagnosis of(List<Finding> findings) {
        List<Finding> sorted = findings.stream()
                .sorted(Comparator.comparingDouble(Finding::adjusted))
                .toList();
        return new Diagnosis(sorted, 0, List.of(), List.of(), List.of());
    }

    /** This diagnosis, with the number of weaker leads that were not followed up. */
    public Diagnosis withUnexamined(int leads) {
        return new Diagnosis(findings, leads, blamed, reversed, groups);
    }

    /** This diagnosis, with the variables most to blame. */
    public Diagnosis withBlamed(List<String> names) {
        return new Diagnosis(findings, unexamined, names, reversed, groups);
    }

    /** This diagnosis, with the variables that look reversed. */
    public Diagnosis withReversed(List<String> names) {
        return new Diagnosis(findings, unexamined, blamed, names, groups);
    }

    /** This diagnosis, with the groups that the variables fall into. */
    public Diagnosis withGroups(List<List<String>> names) {
        return new Diagnosis(findings, unexamined, blamed, reversed, names);
    }

    /** The findings, the smallest adjusted p-value first. They need not be significant. */
    public List<Finding> findings() {
        return findings;
    }

    /** How many weaker leads were not followed up, and may be significant too. */
    public int unexamined() {
        return unexamined;
    }

    /** The variable most to blame, or several that are equally so; empty if nothing is significant. */
    public List<String> blamed() {
        return blamed;
    }

    /** The variables that look scored in reverse; usually none. */
    public List<String> reversed() {
        return reversed;
    }

    /** Groups of variables that seem to measure different things; empty if the findings show no such pattern. */
    public List<List<String>> groups() {
        return groups;
    }

    @Override
    public String toString() {
        return findings.size() + " findings; blamed " + blamed + ", reversed " + reversed + ", groups " + groups;
    }
}
