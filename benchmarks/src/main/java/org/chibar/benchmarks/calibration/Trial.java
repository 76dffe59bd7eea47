package org.chibar.benchmarks.calibration;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.chibar.core.ChibarException;
import org.chibar.core.constraint.Hypothesis;
import org.chibar.core.plugin.Context;
import org.chibar.core.plugin.FitRequest;
import org.chibar.core.plugin.Model;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.NullRequest;
import org.chibar.core.result.PValue;
import org.chibar.core.result.TestType;
import org.chibar.core.table.Table;

/** What every null distribution makes of one simulated data set. */
final class Trial {

    static final String FULL_BOOTSTRAP = "bootstrap-full";

    static final double LEVEL = 0.05;

    private static final Set<String> POOLED = Set.of("bootstrap", "shrunk-bootstrap", "permutation");

    record Key(TestType type, String method) {}

    /**
     * A decision, or a statistic to be judged by the replicates of the whole setting.
     *
     * @param pool whose replicates judge it; empty if it is decided
     */
    record Verdict(boolean rejects, double statistic, Optional<Key> pool) {
        static Verdict of(boolean rejects) {
            return new Verdict(rejects, 0, Optional.empty());
        }
    }

    final Map<Key, Verdict> verdicts = new HashMap<>();
    /** One per pooled method: a replicate's statistic, infinite if it could not be fitted. */
    final Map<Key, Double> replicates = new HashMap<>();

    private final StudySetting setting;
    private final int index;
    private final UniformRandomProvider random;

    Trial(StudySetting setting, int index, UniformRandomProvider random, Context context, Hypothesis hypothesis) {
        this.setting = setting;
        this.index = index;
        this.random = random;
        Table table = setting.draw(random);
        if (table.layout().variables().stream()
                        .filter(variable -> variable.size() > 1)
                        .count()
                < 2) {
            return;
        }
        try {
            Context own = context.withOptions(setting.options())
                    .withExecution(context.execution().withThreads(1).withSeed(random.nextLong()));
            NullRequest request = NullRequest.fit(
                    context.plugins().get(Model.class, setting.model()), new FitRequest(table, hypothesis, own));
            List<NullDistribution> methods = context.plugins().all(NullDistribution.class);
            for (NullDistribution method : methods) {
                Set<TestType> types = EnumSet.noneOf(TestType.class);
                request.tests().stream()
                        .filter(type -> isWanted(method.id(), type)
                                && method.supports(request, type).isSupported())
                        .forEach(types::add);
                if (!types.isEmpty()) {
                    judge(method, request, types);
                }
            }
        } catch (ChibarException e) {
            // Each method then counts as not rejecting.
            verdicts.clear();
        }
    }

    private boolean isWanted(String method, TestType type) {
        if (type == TestType.A && setting.truth() == StudySetting.Truth.OUTSIDE) {
            return false;
        }
        return index < Budget.dataSets(setting, method);
    }

    private void judge(NullDistribution method, NullRequest request, Set<TestType> types) {
        String id = method.id();
        if (POOLED.contains(id)) {
            pValues(method, request, types, 1).forEach((type, p) -> {
                Key key = new Key(type, id);
                replicates.put(
                        key,
                        p.replicates().isEmpty()
                                ? Double.POSITIVE_INFINITY
                                : p.replicates().get(0));
                verdicts.put(key, new Verdict(false, request.statistic(type), Optional.of(key)));
            });
        } else if (id.equals("monte-carlo")) {
            types.forEach(
                    type -> verdicts.put(new Key(type, id), Verdict.of(rejectsInFull(method, request, type, 19))));
        } else {
            pValues(method, request, types, Budget.draws(setting, id))
                    .forEach((type, p) -> verdicts.put(new Key(type, id), Verdict.of(p.value() <= LEVEL)));
        }
        for (TestType type : types) {
            if (id.equals("bootstrap") && Budget.checksShortcut(setting)) {
                verdicts.put(new Key(type, FULL_BOOTSTRAP), Verdict.of(rejectsInFull(method, request, type, 199)));
            }
        }
    }

    /** The decision that so many draws would give. Drawing stops once the hits rule out a rejection. */
    private boolean rejectsInFull(NullDistribution method, NullRequest request, TestType type, int draws) {
        long allowed = request.statistic(type) == 0 ? -1 : Math.round(LEVEL * (draws + 1)) - 1;
        for (int done = 0; done < draws && allowed >= 0; ) {
            int batch = (int) Math.min(draws - done, 1 + Math.max(allowed, done / 2));
            allowed -= Math.round(Objects.requireNonNull(pValues(method, request, Set.of(type), batch)
                                            .get(type))
                                    .value()
                            * (batch + 1))
                    - 1;
            done += batch;
        }
        return allowed >= 0;
    }

    private Map<TestType, PValue> pValues(
            NullDistribution method, NullRequest request, Set<TestType> types, int draws) {
        Context context = request.context();
        return method.pValues(
                request.withContext(context.withOptions(
                                context.options().with("draws", draws).with("inner-draws", 50))
                        .withExecution(context.execution().withSeed(random.nextLong()))),
                types);
    }
}
