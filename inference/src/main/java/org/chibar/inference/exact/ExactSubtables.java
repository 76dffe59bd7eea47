package org.chibar.inference.exact;

import java.util.List;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.inference.testing.DefaultRule;

/**
 * The exact type B test. It tests many consequences of the order, each by an exact two-sample test in a subtable, and
 * joins them by a weighted union bound. Its level holds at any sample size, for every distribution in the order.
 */
public final class ExactSubtables implements DirectTest {
    @Override
    public String id() {
        return "exact-subtables";
    }

    @Override
    public boolean yieldsName() {
        return true;
    }

    @Override
    public String description() {
        return "Exact type B test of mtp2, ca and the log odds ratio orders, for any number of variables";
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.WITH_FIT);
    }

    @Override
    public Applicability supports(TestRequest request, TestType type) {
        if (type == TestType.A) {
            return Applicability.no("it is a type B test");
        }

        return Conditions.refusal(request).map(Applicability::no).orElse(DefaultRule.EXACT_SUBTABLES.answer());
    }

    @Override
    public PValue test(TestRequest request, TestType type) {
        return SubtableTest.of(request, false, p -> PValue.of(p, "exact, for every distribution in the order"));
    }
}
