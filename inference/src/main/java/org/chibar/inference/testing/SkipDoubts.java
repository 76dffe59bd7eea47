package org.chibar.inference.testing;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chibar.core.Message;
import org.chibar.core.constraint.Dependence;
import org.chibar.core.plugin.NullDistribution;
import org.chibar.core.plugin.Provider;
import org.chibar.core.plugin.TestRequest;
import org.chibar.core.table.Layout;
import org.chibar.core.table.SkipRules;

/** What a table's skip rules mean for the tests of one hypothesis. */
final class SkipDoubts {
    private SkipDoubts() {}

    private static List<String> named(TestRequest request) {
        Layout layout = request.table().layout();
        List<Dependence> dependences = request.hypothesis().dependences(layout);
        return (dependences.isEmpty()
                        ? request.hypothesis().statements().isEmpty()
                                ? layout.names().stream()
                                : request.hypothesis().margins(layout).margins().stream()
                                        .flatMap(margin -> margin.names().stream())
                        : dependences.stream()
                                .flatMap(each -> Stream.concat(each.variables().stream(), each.given().stream())))
                .distinct()
                .toList();
    }

    /** Why a method's p-value does not hold, as a clause. Direct tests see the table, and can allow for a rule themselves. */
    static Optional<String> of(TestRequest request, Provider method) {
        SkipRules rules = request.table().skipRules();
        if (rules.isEmpty()) {
            return Optional.empty();
        }
        List<String> names = named(request);
        return rules.selectionDoubt(names)
                .or(() -> Optional.of("it takes the blanks as random, and they follow a skip rule")
                        .filter(unused -> method instanceof NullDistribution && rules.actsAmong(names)));
    }

    /** The rules, if they bear on a variable that the hypothesis names. */
    static Optional<Message> message(TestRequest request) {
        SkipRules rules = request.table().skipRules();
        return rules.message().filter(unused -> {
            List<String> names = named(request);
            return rules.selectionDoubt(names).isPresent()
                    || rules.skipped().stream().anyMatch(names::contains);
        });
    }
}
