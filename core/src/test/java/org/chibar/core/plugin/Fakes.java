package org.chibar.core.plugin;

import java.util.OptionalDouble;
import java.util.function.Function;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.constraint.LocalAssociation;
import org.chibar.core.constraint.Parameters;
import org.chibar.core.constraint.Relation;
import org.chibar.core.problem.Certificate;
import org.chibar.core.problem.Problem;
import org.chibar.core.problem.Solution;
import org.chibar.core.table.Layout;
import org.chibar.core.table.Table;
import org.chibar.core.table.Variable;

/** Small providers for the host's tests. */
final class Fakes {
    static final Layout SQUARE = Layout.of(Variable.coded("a", 2), Variable.coded("b", 2));
    static final Table NEGATIVE = Table.of(SQUARE, 1, 3, 3, 1);
    static final Hypothesis POSITIVE = Hypothesis.of(LocalAssociation::on, Relation.AT_LEAST, 0);
    static final Certificate PERFECT = new Certificate(0, 0, OptionalDouble.of(0), true);

    private Fakes() {}

    abstract static class Named implements Provider {
        private final String id;

        Named(String id) {
            this.id = id;
        }

        @Override
        public String id() {
            return id;
        }

        @Override
        public String description() {
            return "A fake.";
        }
    }

    static class Solver extends Named implements ConstraintSolver {
        private final Tier tier;
        private final Function<Problem, Solution> answer;

        Solver(String id, Tier tier, Function<Problem, Solution> answer) {
            super(id);
            this.tier = tier;
            this.answer = answer;
        }

        @Override
        public Applicability supports(Problem problem, Context context) {
            return tier.yes();
        }

        @Override
        public Solution solve(Problem problem, Context context) {
            return answer.apply(problem);
        }
    }

    static class Order extends Named implements Parameterization {
        Order(String id) {
            super(id);
        }

        @Override
        public Parameters parameters(ParameterRequest request) {
            return LocalAssociation.on(request.layout());
        }
    }
}
