package org.chibar.inference.screen;

import java.util.Arrays;
import org.chibar.core.InputException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Variable;

/** Whether a hypothesis can be stated for any subset of the variables, and holds there if it holds for all. */
final class Screenable {
    private static final Layout ANY_TABLE =
            Layout.of(Variable.coded("a", 3), Variable.coded("b", 3), Variable.coded("c", 2));

    private final Hypothesis hypothesis;
    final boolean isMtp2;

    Screenable(Hypothesis hypothesis) {
        this.hypothesis = hypothesis;
        this.isMtp2 = statesMtp2(hypothesis);
    }

    /** The variables are renamed for this, since a hypothesis that names one could not be stated for a subset. */
    void require(Layout layout, int[] varying) {
        String problem =
                "A screen needs an order on all the variables that holds in every margin, and no structural zeros.";
        Layout renamed = Layout.stratified(
                layout.strata(),
                Arrays.stream(varying)
                        .mapToObj(v -> Variable.coded(
                                "item " + v, layout.variables().get(v).size()))
                        .toList());
        boolean suits;
        try {
            suits = !layout.hasStructuralZeros() && (isMtp2 || hypothesis.holdsInMargins(renamed));
        } catch (InputException e) {
            if (!e.code().equals(InputException.UNKNOWN_NAME)
                    || !"variable".equals(e.message().parts().get("kind"))) {
                throw e;
            }
            suits = false;
        }
        if (!suits) {
            throw InputException.of("unsupported-hypothesis", problem, "Use `order=mtp2` or `order=ca`.");
        }
    }

    /** MTP2 can be stated for any table, so a refusal for whatever cause means that this is something else. */
    private static boolean statesMtp2(Hypothesis hypothesis) {
        try {
            return LocalAssociation.isOrderOf(hypothesis.on(ANY_TABLE));
        } catch (InputException anyRefusal) {
            return false;
        }
    }
}
