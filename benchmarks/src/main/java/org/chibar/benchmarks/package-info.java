/** Timings, which are run by hand from the repository's root. */
@NullMarked
package org.chibar.benchmarks;

import org.jspecify.annotations.NullMarked;
