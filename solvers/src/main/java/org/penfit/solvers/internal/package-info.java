/** The built-in solvers, and the root finding that the framework's pilot fits use. */
@NullMarked
package org.penfit.solvers.internal;

import org.jspecify.annotations.NullMarked;
