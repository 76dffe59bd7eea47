package org.chibar.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.chibar.core.InputException;
import org.chibar.core.plugin.HypothesisLanguage;
import org.chibar.core.plugin.Plugins;
import org.chibar.core.table.Table;
import org.junit.jupiter.api.Test;

/**
 * The contract of a {@link HypothesisLanguage}.
 *
 * @since 1
 */
public abstract class HypothesisLanguageContract extends ProviderContract<HypothesisLanguage> {

    /** How far two readings of one hypothesis may differ. */
    private static final double ROUNDING = 1e-12;

    private final String positiveAssociation;

    /** Takes the provider, and its text for "the local log odds ratios of x1 and x2 are at least 0". */
    protected HypothesisLanguageContract(HypothesisLanguage provider, String positiveAssociation) {
        super(HypothesisLanguage.class, provider);
        this.positiveAssociation = positiveAssociation;
    }

    /** The text gives the constraints that it should. */
    @Test
    public void readsAKnownHypothesis() {
        Table table = Examples.tables().get(0);
        double[] logs = table.layout().logProportions(table.cellCounts());
        assertArrayEquals(
                Examples.positiveAssociation().on(table.layout()).slacks(logs),
                provider()
                        .parse(positiveAssociation, context().plugins(), options())
                        .on(table.layout())
                        .slacks(logs),
                ROUNDING);
    }

    /** Text that means nothing is an {@link InputException}, and no other failure. */
    @Test
    public void refusesNonsense() {
        Plugins plugins = context().plugins();
        for (String text : List.of("", ")(", positiveAssociation + " ((")) {
            assertThrows(InputException.class, () -> provider().parse(text, plugins, options()), text);
            assertThrows(InputException.class, () -> provider().parseTerm(text, plugins, options()), text);
        }
    }
}
