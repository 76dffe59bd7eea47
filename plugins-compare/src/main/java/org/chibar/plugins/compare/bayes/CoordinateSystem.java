package org.chibar.plugins.compare.bayes;

import java.util.List;

/** Coordinates for a space of tables, in which some kinds of inequality are linear. */
interface CoordinateSystem {
    /** The table's log probabilities. They include NaN outside the coordinates' range. */
    double[] logs(double[] point);

    double[] point(double[] logs);

    /** A function's gradient in the coordinates, from that in the log probabilities. */
    double[] gradient(double[] slopes, double[] logs);

    /** The log of the space's volume per unit of these coordinates; −∞ outside their range. */
    default double logJacobian(double[] point) {
        return 0;
    }

    /** The ends of the coordinates' range. */
    default List<HalfSpace> edges() {
        return List.of();
    }
}
