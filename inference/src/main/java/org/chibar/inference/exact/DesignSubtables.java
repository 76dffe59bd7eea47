package org.chibar.inference.exact;

import java.util.List;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.DirectTest;
import org.chibar.core.plugin.OptionKey;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.inference.design.DesignProvider;
import org.chibar.inference.design.DesignTests;
import org.chibar.inference.testing.DefaultRule;

/** The type B test under a sampling design. It has the members of {@link ExactSubtables}, each tested by a t test on the clusters. */
public final class DesignSubtables extends DesignProvider implements DirectTest {
    public DesignSubtables() {
        super("design-subtables", "Type B test of mtp2, ca and the log odds ratio orders under a sampling design");
    }

    @Override
    public List<OptionKey<?>> keys() {
        return List.of(OptionKey.WITH_FIT);
    }

    @Override
    public Applicability supports(TestRequest request, TestType type) {
        return type == TestType.A
                ? Applicability.no("it is a type B test")
                : Conditions.underDesign(request, DefaultRule.DESIGN_SUBTABLES);
    }

    @Override
    public PValue test(TestRequest request, TestType type) {
        return SubtableTest.of(
                request, true, p -> DesignTests.pValue(p, "by a union of t tests in subtables", request.table()));
    }
}
