package org.chibar.core.plugin;

import java.util.List;
import java.util.ServiceLoader;
import org.chibar.core.table.Table;

/**
 * What every plugin declares. Providers are found by {@link ServiceLoader}, and must be stateless and thread-safe.
 *
 * <p>Register one both with {@code provides} and in {@code META-INF/services}, so that it is found on the module path
 * and on the class path.
 *
 * @since 1
 */
public interface Provider {
    /**
     * The version of the plugin interfaces. A jar may state the one that it needs in its manifest, as {@code
     * Chibar-Interface-Version}, so that an older chibar can say why it cannot load it.
     */
    int INTERFACE_VERSION = 3;

    /** The name that users select it by: lower-case letters, digits and hyphens. */
    String id();

    /** One line on what it does. */
    String description();

    /**
     * Whether another provider with the same name, or an order with the same name, takes it from this one without a clash.
     *
     * @since 2
     */
    default boolean yieldsName() {
        return false;
    }

    /**
     * Whether this model or analysis reads a table's covariates. One that does not is never given any, so that none is silently ignored.
     *
     * @since 2
     */
    default boolean usesCovariates() {
        return false;
    }

    /**
     * Whether this model, analysis or test allows for a table's {@linkplain Table#design sampling design}. One that does
     * not is refused such a table, so that no weight or cluster is silently ignored.
     *
     * @since 3
     */
    default boolean usesDesign() {
        return false;
    }

    /** The options that it reads, which by default are those of {@link #keys()}. The command line offers each as a flag. */
    default List<Option> options() {
        return keys().stream().map(OptionKey::option).toList();
    }

    /**
     * The same options with their types, if it declares them that way.
     *
     * @since 2
     */
    default List<OptionKey<?>> keys() {
        return List.of();
    }

    /**
     * The tables that its results can be written to CSV files from. The command line offers each as a flag: one named
     * {@code NAME-csv} or {@code NAME} writes the table, figure or case scores whose key ends in NAME.
     *
     * @since 2
     */
    default List<Option> tables() {
        return List.of();
    }
}
