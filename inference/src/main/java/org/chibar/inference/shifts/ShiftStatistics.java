package org.chibar.inference.shifts;

import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;

/** Some statistics that each grow with a shift in the order's direction, for the data and for shuffled cases. */
interface ShiftStatistics {
    /** Those of the data. The first is the trend's z. */
    double[] observed();

    /** Gives those of one shuffle after another. It is for one thread. */
    Supplier<double[]> sampler(UniformRandomProvider random);

    /** About the steps that one shuffle takes. */
    double steps();

    static ShiftStatistics of(ShiftOrder order) {
        return order.arms().areWithinCases() ? new CaseShifts(order) : new GroupShifts(order);
    }
}
