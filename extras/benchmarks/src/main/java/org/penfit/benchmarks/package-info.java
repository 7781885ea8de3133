/** Speed and accuracy, measured beside the R packages in one run. Not published. */
@NullMarked
package org.penfit.benchmarks;

import org.jspecify.annotations.NullMarked;
