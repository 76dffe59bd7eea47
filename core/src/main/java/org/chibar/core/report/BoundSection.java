package org.chibar.core.report;

import java.util.List;
import java.util.function.Consumer;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.ViolationBound;

/** Says how far an order could fail, and whether the data show that it holds. */
final class BoundSection {
    private BoundSection() {}

    static boolean affirms(OrderTest test) {
        return !test.violationBounds().isEmpty()
                && test.violationBounds().stream().allMatch(ViolationBound::showsThatItHolds);
    }

    /** After a rejection the findings say more, so a summary leaves this out. */
    static void write(OrderTest test, Document.Builder page) {
        Consumer<Document.Builder> section = own -> {
            List<ViolationBound> bounds = test.violationBounds();
            if (!bounds.isEmpty()) {
                own.heading("How far could the order fail?");
                bounds.forEach(
                        bound -> own.paragraph((bounds.size() > 1 ? bound.statement() + ": " : "") + sentence(bound)));
            }
        };
        if (Verdicts.rejects(test.typeB())) {
            page.details(section);
        } else {
            section.accept(page);
        }
    }

    private static String sentence(ViolationBound bound) {
        if (Double.isInfinite(bound.bound()) && !bound.showsThatItHolds()) {
            return "The data set no limit, since too few cases bear on " + bound.constraint() + ".";
        }
        String size = Numbers.decimal(Math.abs(bound.bound()));
        return "With 95% confidence, "
                + (bound.showsThatItHolds()
                        ? "every constraint holds with " + size + " to spare"
                        : "no constraint is broken by more than " + size)
                + ", in its own units. The least sure is " + bound.constraint() + ".";
    }

    static DataTable values(OrderTest test) {
        return DataTable.of("violationBounds", test.violationBounds())
                .text("statement", "", ViolationBound::statement)
                .text("constraint", "", ViolationBound::constraint)
                .number("bound", "", ViolationBound::bound)
                .flag("holds", "", ViolationBound::showsThatItHolds)
                .build();
    }
}
