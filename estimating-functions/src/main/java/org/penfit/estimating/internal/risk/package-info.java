/** The partial likelihood over weighted risk sets, on which every hazard model is built. */
@NullMarked
package org.penfit.estimating.internal.risk;

import org.jspecify.annotations.NullMarked;
