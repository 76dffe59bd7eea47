package org.chibar.core.result;

import java.util.AbstractList;
import java.util.List;
import java.util.Optional;
import org.chibar.core.Experimental;
import org.chibar.core.Message;
import org.chibar.core.report.Document;
import org.chibar.core.report.Result;
import org.chibar.core.table.SkipRules;
import org.chibar.core.table.Table;

/**
 * Tests of an order on small subsets of the variables. The order holds in every margin, so one rejected subset rejects
 * the whole.
 *
 * @param table the data
 * @param size the variables in each subset
 * @param possible how many such subsets there are
 * @param alpha the familywise significance level
 * @param subsets those that were tested, the smallest p-value first
 * @param pairs the pairs of variables that show a violation, the worst first
 * @param items the variables in those pairs, the worst first
 * @param warnings what the reader should know
 * @param provenance the methods, options and seed
 * @since 1
 */
public record Screen(
        Table table,
        int size,
        double possible,
        double alpha,
        List<Subset> subsets,
        List<Suspect> pairs,
        List<Suspect> items,
        List<String> warnings,
        Provenance provenance)
        implements Result {
    /** Copies the lists. */
    public Screen {
        subsets = List.copyOf(subsets);
        pairs = pairs instanceof Explained ? pairs : List.copyOf(pairs);
        items = List.copyOf(items);
        warnings = Message.texts(Message.behind(warnings));
    }

    /**
     * The {@link #warnings()} with their codes and parts.
     *
     * @since 2
     */
    public List<Message> messages() {
        return Message.behind(warnings);
    }

    /**
     * This screen with findings. They travel with {@link #pairs()}, since a released record cannot gain a component.
     *
     * @since 3
     */
    @Experimental
    public Screen withFindings(List<Finding> findings) {
        List<Suspect> explained = new Explained(pairs, findings);
        return new Screen(table, size, possible, alpha, subsets, explained, items, warnings, provenance);
    }

    /**
     * The strongest finding of each pair in the rejected subsets, with a p-value and an interval that allow for
     * all the subsets.
     *
     * @since 3
     */
    public List<Finding> findings() {
        return pairs instanceof Explained explained ? explained.findings : List.of();
    }

    @Override
    public Document document() {
        return ScreenDescription.of(this);
    }

    /** The p-value for the order on all the variables: the smallest adjusted one. */
    public double pValue() {
        return subsets.get(0).adjusted();
    }

    /**
     * Why the p-values give no verdict, as a clause; empty if they give one.
     *
     * @since 3
     */
    public Optional<String> doubt() {
        return doubt(table);
    }

    /**
     * The same for any screen of this table.
     *
     * @since 3
     */
    @Experimental
    public static Optional<String> doubt(Table table) {
        SkipRules rules = table.skipRules();
        return SamplingWeights.doubt(table)
                .or(() -> rules.selectionDoubt(table.layout().names()))
                .or(() -> Optional.of("the blanks follow a skip rule, which only a test of all the items can allow for")
                        .filter(unused -> rules.actsAmong(table.layout().names())));
    }

    /** The subsets whose adjusted p-value is at most the level; none if there is a {@link #doubt()}. */
    public List<Subset> rejected() {
        return doubt().isPresent()
                ? List.of()
                : subsets.stream().filter(subset -> subset.adjusted() <= alpha).toList();
    }

    /**
     * One subset's type B test.
     *
     * @param variables their names
     * @param statistic the deviance of the order in their margin; where it cannot be fitted, the exact test's own statistic
     * @param pValue its exact p-value; for counts that are not whole, an upper bound on its large-sample one
     * @param adjusted the same after Holm's adjustment for the number of subsets
     */
    public record Subset(List<String> variables, double statistic, double pValue, double adjusted) {
        /** Copies the names. */
        public Subset {
            variables = List.copyOf(variables);
        }
    }

    /**
     * A variable or a pair behind violations. Each subset is attributed to the pair with its strongest finding.
     *
     * @param variables one name or two
     * @param tested the subsets that held it
     * @param rejected the rejected subsets that were attributed to it
     * @param meanEvidence G² against the pair's negative log odds ratios, or the variable's pairs', per subset that held it
     */
    public record Suspect(List<String> variables, int tested, int rejected, double meanEvidence) {
        /** Copies the names. */
        public Suspect {
            variables = List.copyOf(variables);
        }
    }

    private static final class Explained extends AbstractList<Suspect> {
        private final List<Suspect> pairs;
        private final List<Finding> findings;

        Explained(List<Suspect> pairs, List<Finding> findings) {
            this.pairs = List.copyOf(pairs);
            this.findings = List.copyOf(findings);
        }

        @Override
        public Suspect get(int index) {
            return pairs.get(index);
        }

        @Override
        public int size() {
            return pairs.size();
        }
    }
}
