package org.chibar.plugins.latentclass;

import org.chibar.core.InputException;
import org.chibar.core.numerics.Distributions;
import org.chibar.core.report.Numbers;
import org.chibar.core.result.PValue;

/**
 * A test within a latent class model. Immutable.
 *
 * @since 2
 */
public final class ClassTest {
    private final String name;
    private final double statistic;
    private final int degreesOfFreedom;
    private final PValue pValue;

    /** Takes what is tested, and the result. */
    public ClassTest(String name, double statistic, int degreesOfFreedom, PValue pValue) {
        this.name = name;
        this.statistic = statistic;
        this.degreesOfFreedom = degreesOfFreedom;
        this.pValue = pValue;
    }

    /** A test against the chi-squared distribution. */
    public static ClassTest chiSquared(String name, double statistic, int degreesOfFreedom, String basis) {
        if (degreesOfFreedom < 0) {
            throw InputException.of(
                    "invalid-argument", "The dimension {dimension} is negative.", "Use 0 or more.", degreesOfFreedom);
        }
        double p = degreesOfFreedom == 0 ? 1 : Distributions.chiSquaredSurvival(statistic, degreesOfFreedom);
        return new ClassTest(name, statistic, degreesOfFreedom, PValue.of(p, basis));
    }

    /** What is tested: a covariate's name, a pair of items, or a property of the groups. */
    public String name() {
        return name;
    }

    /** The statistic. */
    public double statistic() {
        return statistic;
    }

    /** The parameters that the null hypothesis takes away. */
    public int degreesOfFreedom() {
        return degreesOfFreedom;
    }

    /** The p-value, whose basis names the method. */
    public PValue pValue() {
        return pValue;
    }

    @Override
    public String toString() {
        return name + ": " + Numbers.decimal(statistic) + ", " + Numbers.pValue(pValue);
    }
}
