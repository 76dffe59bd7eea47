package org.chibar.core.plugin;

import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;

/**
 * A test with a statistic of its own, worked out from the data with no fit. It is selected as a {@link
 * NullDistribution} is, and its p-value stands beside theirs, so its id must differ from theirs too.
 *
 * @since 2
 */
public interface DirectTest extends Provider {
    /**
     * Whether it is valid for this test of this hypothesis. It becomes the default if it ranks above the best null
     * distribution, or if that one is unreliable or has no fit to work on.
     */
    Applicability supports(TestRequest request, TestType type);

    /** The p-value of a test that it supports, with {@linkplain PValue#withStatistic its statistic}. */
    PValue test(TestRequest request, TestType type);

    /**
     * Whether its type A test can be asked about a hypothesis with alternatives, and
     * allows for the choice among them. Otherwise it sees one at a time.
     *
     * @since 3
     */
    default boolean takesAlternatives() {
        return false;
    }
}
