/** Sends work to Spark's executors and brings the results back. */
@NullMarked
package org.penfit.spark.internal.job;

import org.jspecify.annotations.NullMarked;
