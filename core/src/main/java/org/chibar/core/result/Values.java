package org.chibar.core.result;

import java.util.LinkedHashMap;
import java.util.Map;
import org.chibar.core.Experimental;

/**
 * JSON objects whose keys keep their order, which those of {@link Map#of} do not.
 *
 * @since 3
 */
@Experimental
public final class Values {
    private Values() {}

    /** An object from each key followed by its value. More can be put in. */
    public static Map<String, Object> of(Object... keysAndValues) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (int k = 0; k < keysAndValues.length; k += 2) {
            values.put(keysAndValues[k].toString(), keysAndValues[k + 1]);
        }
        return values;
    }
}
