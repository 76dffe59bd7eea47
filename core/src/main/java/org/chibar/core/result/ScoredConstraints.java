package org.chibar.core.result;

import java.util.List;
import org.chibar.core.Experimental;

/**
 * A fit's list of constraints that can say how they score categories. The list must not be modifiable.
 *
 * @since 3
 */
@Experimental
public interface ScoredConstraints {
    /** The scorings, where they are not the categories' codes. */
    List<String> scorings();
}
