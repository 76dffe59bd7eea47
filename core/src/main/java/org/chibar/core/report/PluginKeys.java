package org.chibar.core.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.chibar.core.Message;
import org.chibar.core.result.Fit;
import org.chibar.core.result.OrderTest;
import org.chibar.core.result.PValue;
import org.jspecify.annotations.Nullable;

/** Gives a plugin's figures their keys in JSON. One whose key is taken gets a number after it, and a warning. */
final class PluginKeys {
    private static final Set<String> OF_FIT = Set.of(
            "converged",
            "logLikelihood",
            "deviance",
            "pearson",
            "fitted",
            "observed",
            "residuals",
            "degreesOfFreedom",
            "activeRank",
            "candidates",
            "certificate",
            "constraints");
    private static final Set<String> OF_P_VALUE =
            Set.of("value", "standardError", "lower", "upper", "basis", "criticalValue", "weights");

    private final List<Message> warnings = new ArrayList<>();

    static List<Message> warnings(@Nullable Fit fit, Document ofModel, @Nullable OrderTest test) {
        PluginKeys keys = new PluginKeys();
        if (fit != null) {
            keys.ofFit(fit, Fields.of(ofModel).map);
        }
        if (test != null) {
            Verdicts.results(test).forEach(result -> result.pValues().values().forEach(keys::ofPValue));
        }
        return keys.warnings;
    }

    Map<String, Object> ofFit(Fit fit, Map<String, Object> details) {
        Map<String, Object> values = new LinkedHashMap<>();
        fit.quantities()
                .forEach(quantity -> put(
                        quantity.key(),
                        quantity.value(),
                        values,
                        key -> OF_FIT.contains(key) || details.containsKey(key)));
        details.forEach((key, value) -> put(key, value, values, OF_FIT::contains));
        return values;
    }

    Map<String, Object> ofPValue(PValue p) {
        // A key that this p-value does not use is no clash.
        Set<String> unused =
                new HashSet<>(p.lower().isPresent() ? Set.of("value", "standardError") : Set.of("lower", "upper"));
        unused.addAll(p.distribution().isPresent() ? Set.of() : Set.of("criticalValue", "weights"));
        Map<String, Object> values = new LinkedHashMap<>();
        p.details()
                .forEach((key, figure) ->
                        put(key, figure, values, each -> OF_P_VALUE.contains(each) && !unused.contains(each)));
        return values;
    }

    private void put(String key, Object value, Map<String, Object> values, Predicate<String> isOurs) {
        String free = key;
        for (int number = 2; isOurs.test(free) || values.containsKey(free); number++) {
            free = key + "_" + number;
        }
        if (!free.equals(key)) {
            warnings.add(Message.of(
                    "duplicate-key",
                    "A plugin's figure has the key '{key}', which is taken, so JSON has it as '{renamed}'.",
                    key,
                    free));
        }
        values.put(free, value);
    }
}
