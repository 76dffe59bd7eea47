package org.chibar.core.result;

import org.chibar.core.InputException;
import org.chibar.core.table.Table;

/**
 * Unobserved classes within which the variables are independent. Classes are counted from 0, low to high, and variables
 * and levels as in the fit's table.
 *
 * @since 1
 */
public interface LatentClasses {
    /** The number of classes. */
    int count();

    /** A class's share of the cases. */
    double size(int latentClass);

    /** The probability of each of a variable's levels in a class. */
    double[] profile(int latentClass, int variable);

    /** Whether an active inequality binds the step from the level below up to this one, in this class. */
    boolean isActive(int latentClass, int variable, int level);

    /**
     * The probability of each class for a case with these levels, of which any may be {@link Table#MISSING}.
     *
     * @throws InputException if there is not one valid level per variable
     */
    double[] posterior(int... levels);

    /** The likeliest class for a case with these levels; the lowest, if several tie. */
    default int modalClass(int... levels) {
        double[] posterior = posterior(levels);
        // Posteriors this close differ by rounding alone.
        final double tie = 1e-9;
        int best = 0;
        for (int w = 1; w < posterior.length; w++) {
            best = posterior[w] > posterior[best] + tie ? w : best;
        }
        return best;
    }
}
