package org.chibar.inference.nulls;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.model.Multinomial;
import org.junit.jupiter.api.Test;

class DoubtsTest {
    @Test
    void aReducedBootstrapIsInDoubtOnlyJustBelowTheLevel() {
        Context context = Context.defaults();
        Table table = Table.of(Layout.of(Variable.coded("a", 2), Variable.coded("b", 2)), 4, 6, 6, 4);
        NullRequest fits = NullRequest.fit(
                new Multinomial(), new FitRequest(table, context.plugins().order("tp2"), context));
        assertThat(Stream.of(0.005, 0.025, 0.03, 0.05, 0.06))
                .map(p -> Doubts.ofReducedBootstrap(PValue.of(p, "simulated"), fits)
                        .doubt()
                        .isPresent())
                .containsExactly(false, false, true, true, false);
    }
}
