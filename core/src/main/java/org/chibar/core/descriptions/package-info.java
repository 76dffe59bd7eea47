/**
 * How the three results that core has always exported describe themselves. They are here only because those types
 * cannot move. A new result lives in its own plugin.
 */
package org.chibar.core.descriptions;
