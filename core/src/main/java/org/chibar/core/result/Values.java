package org.chibar.core.result;

import java.util.LinkedHashMap;
import java.util.Map;

/** JSON objects whose keys keep their order, which those of {@link Map#of} do not. */
final class Values {
    private Values() {}

    static Map<String, Object> of(Object... keysAndValues) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (int k = 0; k < keysAndValues.length; k += 2) {
            values.put(keysAndValues[k].toString(), keysAndValues[k + 1]);
        }
        return values;
    }
}
