/**
 * The partial likelihood across windows. The rows of later windows that are at risk throughout a
 * window enter it as phantom rows, with their total risk and mean covariates. The hazard that a
 * phantom meets there is then carried back to the rows it stands for.
 */
@NullMarked
package org.penfit.spark.internal.risk;

import org.jspecify.annotations.NullMarked;
