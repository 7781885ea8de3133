/** Encoded rows, sorted into windows of stratum and time. */
@NullMarked
package org.penfit.spark.internal.rows;

import org.jspecify.annotations.NullMarked;
