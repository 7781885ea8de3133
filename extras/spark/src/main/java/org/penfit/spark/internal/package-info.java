/** A fit of distributed rows, from the DataFrame to the pipeline. */
@NullMarked
package org.penfit.spark.internal;

import org.jspecify.annotations.NullMarked;
