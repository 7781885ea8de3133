/** Turns a DataFrame into small tables on the executors. */
@NullMarked
package org.penfit.spark.internal.table;

import org.jspecify.annotations.NullMarked;
