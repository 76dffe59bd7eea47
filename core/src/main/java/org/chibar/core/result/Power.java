package org.chibar.core.result;

import java.util.List;
import org.chibar.core.Message;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.report.Document;
import org.chibar.core.report.Result;

/**
 * How often the tests reject in simulated samples.
 *
 * @param hypothesis the hypothesis tested
 * @param sampleSize the cases in each sample
 * @param simulations the number of samples
 * @param alpha the significance level
 * @param rates one per test and null distribution
 * @param warnings what the reader should know
 * @param provenance the methods, options and seed
 * @since 1
 */
public record Power(
        Hypothesis hypothesis,
        long sampleSize,
        int simulations,
        double alpha,
        List<Rate> rates,
        List<String> warnings,
        Provenance provenance)
        implements Result {
    /** Copies the lists. */
    public Power {
        rates = List.copyOf(rates);
        warnings = Message.texts(Message.behind(warnings));
    }

    /**
     * The {@link #warnings()} with their codes and parts.
     *
     * @since 2
     */
    public List<Message> messages() {
        return Message.behind(warnings);
    }

    @Override
    public Document document() {
        return PowerDescription.of(this);
    }

    /**
     * One method's rejection rate.
     *
     * @param type the test
     * @param method the id of the null distribution
     * @param value the share of all samples that it rejected in
     * @param standardError the Monte Carlo standard error
     * @param failed the samples for which it gave no p-value, which count as not rejecting
     */
    public record Rate(TestType type, String method, double value, double standardError, int failed) {}
}
