package org.chibar.core.plugin;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;

/**
 * Turns test statistics into p-values.
 *
 * @since 1
 */
public interface NullDistribution extends Provider {
    /** Whether it is valid for this test of this fit, and how well it suits. */
    Applicability supports(NullRequest request, TestType type);

    /** A p-value for each of the given tests, all of which it supports. They come together to share the work. */
    Map<TestType, PValue> pValues(NullRequest request, Set<TestType> types);

    /**
     * Why its p-value cannot be relied on for this fit, as a clause such as "the table is sparse"; empty if nothing is
     * known against it. A report marks such a p-value, and draws no verdict from it.
     *
     * @since 2
     */
    default Optional<String> doubt(NullRequest request, TestType type) {
        return Optional.empty();
    }

    /** Whether it gives intervals. By default a report has the best single p-value and the best interval. */
    default boolean givesBounds() {
        return false;
    }
}
