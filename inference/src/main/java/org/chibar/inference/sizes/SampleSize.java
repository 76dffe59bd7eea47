package org.chibar.inference.sizes;

import org.chibar.core.Experimental;
import org.chibar.core.numerics.Decimals;
import org.chibar.core.report.Document;
import org.chibar.core.report.Numbers;
import org.chibar.core.report.Result;
import org.chibar.core.result.Power;
import org.chibar.core.result.TestType;

/**
 * The number of cases at which a test's verdict reaches a target power, found by simulation. Immutable.
 *
 * @since 3
 */
public final class SampleSize implements Result {
    private final double target;
    private final TestType type;
    private final double standardError;
    private final Power power;

    /** Takes the target, the test that it is for, the Monte Carlo error of the size, and a simulation at that size. */
    @Experimental
    public SampleSize(double target, TestType type, double standardError, Power power) {
        this.target = target;
        this.type = type;
        this.standardError = standardError;
        this.power = power;
    }

    /** The cases in all. Strata share them as they do in the table. */
    public long cases() {
        return power.sampleSize();
    }

    /** The Monte Carlo standard error of that number. */
    public double standardError() {
        return standardError;
    }

    /** Type B if the table breaks the hypothesis, and otherwise type A. */
    public TestType type() {
        return type;
    }

    /** Every method's rate in fresh samples of that size. */
    public Power power() {
        return power;
    }

    @Override
    public Document document() {
        return Document.titled("Sample size")
                .conclusion("About " + Numbers.count((double) cases()) + " cases in all (Monte Carlo SE "
                        + Numbers.count(Math.ceil(standardError)) + ") give the type " + type + " test a power of "
                        + Decimals.brief(target)
                        + (type == TestType.A ? "." : ", to find that the table breaks the hypothesis."))
                .value("target.power", target)
                .value("target.test", "type" + type)
                .value("target.standardError", standardError)
                .include(power.document())
                .provenance(power.provenance())
                .build();
    }

    @Override
    public String toString() {
        return cases() + " cases for a power of " + target;
    }
}
