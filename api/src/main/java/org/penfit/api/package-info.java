/**
 * The extension points of Penfit and the values they exchange.
 *
 * <p>A component is a {@link org.penfit.api.Model}, {@link org.penfit.api.Penalty}, {@link
 * org.penfit.api.Solver}, {@link org.penfit.api.Selector} or {@link
 * org.penfit.api.VarianceEstimator}, made by a {@link org.penfit.api.Provider} that {@code
 * ServiceLoader} finds. Components are immutable and safe to share between threads.
 *
 * <p>Arrays of data and of coefficients are handed over without copying, since they can fill most
 * of the heap. Neither side changes an array after handing it over.
 */
@NullMarked
package org.penfit.api;

import org.jspecify.annotations.NullMarked;
