package org.chibar.plugins.doses;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.chibar.core.result.OddsRatio;

/**
 * One dose's results. A cut is counted from 0, between the two lowest responses, so a binary response has only that. Immutable.
 *
 * @since 3
 */
public final class Dose {
    private final String name;
    private final double cases;
    private final double[] observed;
    private final double[] estimates;
    private final double[] lower;
    private final double[] upper;
    private final DoseTests.Contrast contrast;

    Dose(String name, double cases, int index, Band band, double[] estimates, DoseTests.Contrast contrast) {
        this.name = name;
        this.cases = cases;
        this.observed = band.observed[index];
        this.lower = band.lower[index];
        this.upper = band.upper[index];
        this.estimates = estimates;
        this.contrast = contrast;
    }

    /** Its category of the dose variable. */
    public String name() {
        return name;
    }

    /** The cases that got it. */
    public double cases() {
        return cases;
    }

    /** The share whose response is above a cut, standardized over any strata. */
    public double observed(int cut) {
        return observed[cut];
    }

    /** That chance as estimated under the order. */
    public double estimate(int cut) {
        return estimates[cut];
    }

    /** The simultaneous band's lower limit for it. */
    public double lower(int cut) {
        return lower[cut];
    }

    /** The band's upper limit. */
    public double upper(int cut) {
        return upper[cut];
    }

    /** Its odds of a higher response over the control's, with an interval that allows for all the doses; empty for the control. */
    public Optional<OddsRatio> oddsRatio() {
        return contrast.oddsRatio();
    }

    /** The one-sided p-value of its having no effect, by closed testing; empty for the control, or if nothing can be tested. */
    public OptionalDouble adjusted() {
        return contrast.adjusted();
    }

    @Override
    public String toString() {
        return name + ": " + Arrays.toString(estimates);
    }
}
