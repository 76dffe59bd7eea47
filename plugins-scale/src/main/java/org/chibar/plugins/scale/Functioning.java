package org.chibar.plugins.scale;

import java.util.List;
import java.util.Optional;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.OddsRatio;

/**
 * Whether one item works alike in the groups of a table's strata, among cases with the same score. Immutable.
 *
 * @since 3
 */
public final class Functioning {
    /** The group against the others, matched on the score of all the items of its scale, as other programs report it. */
    final double totalScoreZ;

    /** From the first step up, in that same comparison. */
    final List<Double> totalScoreStepRatios;

    private final String name;
    private final String group;
    private final List<String> matchedOn;
    private final Optional<OddsRatio> oddsRatio;
    private final double pValue;
    private final double adjusted;

    Functioning(GroupMatching.Tested tested, double adjusted) {
        this.name = tested.name();
        this.group = tested.group();
        this.matchedOn = tested.matchedOn();
        this.oddsRatio = tested.oddsRatio();
        this.pValue = tested.pValue();
        this.totalScoreZ = tested.onTotal().z();
        this.totalScoreStepRatios = tested.onTotal().stepRatios();
        this.adjusted = adjusted;
    }

    /** The item. */
    public String name() {
        return name;
    }

    /** The group that is set against the others: the second of two, or else the one that differs most clearly. */
    public String group() {
        return group;
    }

    /** The items of the matching score: this one, and those of its scale that were not found to differ. */
    public List<String> matchedOn() {
        return matchedOn;
    }

    /** The group's odds of a higher answer over the others', at the same score; empty if no matched cases differ. */
    public Optional<OddsRatio> oddsRatio() {
        return oddsRatio;
    }

    /** The two-sided p-value, which allows for the number of groups. */
    public double pValue() {
        return pValue;
    }

    /** The p-value adjusted for all the items, by Holm's method. */
    public double adjusted() {
        return adjusted;
    }

    @Override
    public String toString() {
        return name + ": adjusted " + Numbers.barePValue(adjusted);
    }
}
