package org.chibar.plugins.compare.bayes;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** A normalizing transformation: coordinates for tables in which the target density is nearly normal. */
interface Transformation {
    /** A table's log probabilities, and the log Jacobian that turns a density over the space into one over these coordinates. */
    @SuppressWarnings("ArrayRecordComponent")
    record Place(double[] logs, double logJacobian) {}

    /** The inequalities that the coordinates do not meet by themselves. */
    Region rest();

    /** A table's coordinates. Auxiliary ones, such as a stratum's gamma total, are drawn. */
    double[] coordinates(double[] logs, UniformRandomProvider random);

    /** Empty outside the coordinates' range. */
    Optional<Place> at(double[] coordinates);

    /** The log probabilities of a table within that range. */
    default double[] logs(double[] coordinates) {
        return at(coordinates).orElseThrow().logs;
    }
}
