package org.chibar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chibar.core.Memory;
import org.chibar.core.Message;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.Execution;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;
import org.chibar.inference.Analysis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Requests that need no more of the user than a hypothesis. */
class OrdinaryRequestsTest {
    @TempDir
    Path folder;

    private String file(String text) throws IOException {
        return Files.writeString(folder.resolve("data.csv"), text).toString();
    }

    @Test
    void theReportOpensWithTheVerdictOnTheWhole() throws IOException {
        Run run = Run.of(
                "test",
                file("a,count\n1,60\n2,30\n3,50\n4,20\n"),
                "--hypothesis",
                "prob(a)[1] == prob(a)[2]; prob(a)[3] >= prob(a)[4]");
        assertThat(run.prose())
                .containsSubsequence(
                        "the hypothesis as a whole?",
                        "the hypothesis is rejected.",
                        "granted the equalities",
                        "the inequality part is not rejected")
                .doesNotContain("the order is not rejected");
    }

    @Test
    void aCaseWithNoStratumCanBeDropped() throws IOException {
        String fit = "fit " + file("g,a,b,count\nx,1,1,3\nx,1,2,5\nx,2,1,7\nx,2,2,1\n,1,3,4\n") + " --by g --order tp2";
        Run.line(fit).isRefusedWith("--drop-incomplete");
        Run run = Run.line(fit + " --drop-incomplete --format json");
        assertThat(run.json())
                .containsEntry("/messages/0/code", "missing-stratum-left-out")
                .doesNotContainValue("b=3");
        assertThat(run.err()).contains("Left out 4 cases");
    }

    @Test
    void tooManyDrawsAreNamedAsTheCause() {
        assertThatThrownBy(() -> Memory.requireForDraws(10_000_000, 1e9))
                .hasMessageContaining("10,000,000 replicates")
                .hasMessageContaining("draws")
                .hasMessageNotContaining("vars");
    }

    @Test
    void aLongFitIsAnnouncedBeforeItStarts() {
        double[] counts = IntStream.range(0, 90_000)
                .mapToDouble(cell -> 1 + cell * 7919 % 13)
                .toArray();
        Table table = Table.of(Layout.of(Variable.coded("a", 300), Variable.coded("b", 300)), counts);
        List<Message> notices = new ArrayList<>();
        Context context = Context.defaults()
                .withExecution(
                        Execution.defaults().withNotices(notices::add).withCancellation(() -> !notices.isEmpty()));
        Analysis analysis = Analysis.of(table, context).order("tp2");
        assertThat(analysis.test().hasFit()).isFalse();
        assertThatThrownBy(analysis::fit).isInstanceOf(CancellationException.class);
        assertThat(notices)
                .singleElement()
                .extracting(Message::text)
                .asString()
                .contains("minutes", "merge categories");
    }

    @Test
    void twoOfManyItemsCostTheirMargin() throws IOException {
        String rows = IntStream.range(0, 200)
                .mapToObj(i -> IntStream.range(0, 12)
                        .mapToObj(k -> "" + (1 + (i * i / (k + 1) + i * k) % 5))
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n"));
        String fit = "fit " + file("a,b,c,d,e,f,g,h,i,j,k,l\n" + rows) + " --format json --hypothesis lor(c,h)>=0";
        assertThat(Run.line(fit).number("/fit/deviance"))
                .isPositive()
                .isEqualTo(Run.line(fit + " --vars c,h").number("/fit/deviance"));
    }
}
