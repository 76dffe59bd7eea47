package org.chibar.inference.nulls;

import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;

/** Chi-bar-squared weights for the distance to a polyhedron, which are type B's, with their Monte Carlo error. */
interface ChiBarWeights {
    /** The p-value of a statistic. Type A takes the weights in reverse. */
    PValue pValue(TestType type, double statistic, String basis);
}
