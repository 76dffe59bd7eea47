package org.chibar.plugins.compare.bayes;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** Coordinates for tables, in which a density is to be nearly normal. */
interface Chart {
    /** A table's log probabilities, and the log of what turns a density over the space into one over these coordinates. */
    @SuppressWarnings("ArrayRecordComponent")
    record Place(double[] logs, double logJacobian) {}

    /** The inequalities that the coordinates do not meet by themselves. */
    Region rest();

    /** A table's coordinates. Any that the table does not settle are drawn. */
    double[] coordinates(double[] logs, UniformRandomProvider random);

    /** Empty outside the coordinates' range. */
    Optional<Place> at(double[] coordinates);

    /** The log probabilities of a table within that range. */
    default double[] logs(double[] coordinates) {
        return at(coordinates).orElseThrow().logs;
    }
}
