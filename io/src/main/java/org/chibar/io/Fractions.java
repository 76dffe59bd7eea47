package org.chibar.io;

/**
 * What to do with answers that are not whole numbers, such as imputed ones.
 *
 * @since 3
 */
public enum Fractions {
    /** Round them to the nearest whole number, with halves away from 0. */
    ROUND,
    /** Read them as missing. */
    MISSING,
    /** Keep each as a category of its own. */
    KEEP
}
