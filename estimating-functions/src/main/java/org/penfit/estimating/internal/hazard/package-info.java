/** The cox, marginal and case-cohort models. */
@NullMarked
package org.penfit.estimating.internal.hazard;

import org.jspecify.annotations.NullMarked;
