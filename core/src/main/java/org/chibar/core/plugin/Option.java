package org.chibar.core.plugin;

/**
 * A setting that a provider reads. Providers that declare the same name share its value.
 *
 * @param name the flag without its hyphens, such as {@code draws}
 * @param valueLabel the placeholder in the help text, such as {@code N}
 * @param description one line of help, with the default
 */
public record Option(String name, String valueLabel, String description) {
    /** Requires a name of lower-case letters, digits and hyphens. */
    public Option {
        if (!name.matches("[a-z][a-z0-9-]*")) {
            throw new IllegalArgumentException("'" + name + "' is not an option name");
        }
    }
}
