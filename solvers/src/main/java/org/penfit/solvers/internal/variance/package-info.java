/** The built-in variance estimators. */
@NullMarked
package org.penfit.solvers.internal.variance;

import org.jspecify.annotations.NullMarked;
