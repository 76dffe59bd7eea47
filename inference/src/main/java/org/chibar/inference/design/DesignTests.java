package org.chibar.inference.design;

import java.util.Locale;
import java.util.Optional;
import org.chibar.core.plugin.Applicability;
import org.chibar.core.plugin.Model;
import org.chibar.core.result.PValue;
import org.chibar.core.table.SamplingDesign;
import org.chibar.core.table.Table;
import org.chibar.inference.model.Multinomial;
import org.chibar.inference.testing.DefaultRule;

/** What the tests under a sampling design share. */
public final class DesignTests {
    private DesignTests() {}

    /** Why no design-based test applies, if none does. A simple design takes one only on request. */
    public static Optional<Applicability> refusal(Model model, Table table) {
        if (table.design().isEmpty()) {
            return Optional.of(Applicability.no("it needs a sampling design"));
        }
        return model instanceof Multinomial
                ? Optional.empty()
                : Optional.of(Applicability.no("it needs the multinomial model"));
    }

    /** The row of the default rule, unless the ordinary tests hold too. */
    public static Applicability answer(Table table, DefaultRule row) {
        return table.hasComplexDesign()
                ? row.answer()
                : Applicability.onRequest("the cases are independent and of equal weight");
    }

    /** A p-value that rests on the design's variances, in doubt if the design has too few clusters for them. */
    public static PValue pValue(double value, String method, Table table) {
        SamplingDesign design = table.design().orElseThrow();
        PValue pValue = PValue.of(Math.min(1, value), "design-based, " + method);
        return design.doubt().map(pValue::withDoubt).orElse(pValue);
    }

    /** Such as "12.3 degrees of freedom". */
    public static String degrees(double degrees) {
        return String.format(Locale.ROOT, "%.1f degrees of freedom", degrees);
    }
}
