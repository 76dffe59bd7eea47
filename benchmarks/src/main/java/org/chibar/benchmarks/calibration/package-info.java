/** The study of each null distribution's size and power. */
@NullMarked
package org.chibar.benchmarks.calibration;

import org.jspecify.annotations.NullMarked;
