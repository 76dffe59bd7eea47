package org.chibar.plugins.compare;

import org.chibar.core.plugin.OptionKey;
import org.chibar.core.report.Numbers;
import org.chibar.plugins.compare.bayes.Draws;

/**
 * One parameter's posterior under a hypothesis. It stays inside the hypothesis even where the fit lies on its boundary. Immutable.
 *
 * @since 2
 */
public final class Posterior {
    private final String label;
    private final Draws.Summary summary;

    Posterior(String label, Draws.Summary summary) {
        this.label = label;
        this.summary = summary;
    }

    /** The parameter's name. */
    public String label() {
        return label;
    }

    /** The posterior mean. */
    public double mean() {
        return summary.mean().value();
    }

    /** The mean's Monte Carlo standard error. */
    public double meanError() {
        return summary.mean().error();
    }

    /** The posterior standard deviation. */
    public double standardDeviation() {
        return summary.deviation();
    }

    /** The lower end of the credible interval, whose two tails hold {@link OptionKey#ALPHA} together. */
    public double lower() {
        return summary.lower();
    }

    /** Its upper end. */
    public double upper() {
        return summary.upper();
    }

    @Override
    public String toString() {
        return label + ": " + Numbers.decimal(mean()) + " (" + Numbers.decimal(lower()) + " to "
                + Numbers.decimal(upper()) + ")";
    }
}
