/** Cohorts too large for one heap, and many fits at once, on Apache Spark. */
@NullMarked
package org.penfit.spark;

import org.jspecify.annotations.NullMarked;
