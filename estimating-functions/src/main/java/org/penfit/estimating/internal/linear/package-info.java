/** Linear regression with a censored response or with missing predictors. */
@NullMarked
package org.penfit.estimating.internal.linear;

import org.jspecify.annotations.NullMarked;
