/** The built-in penalties. Each provider's comment gives q(t), the derivative at t ≥ 0. */
@NullMarked
package org.penfit.penalties.internal;

import org.jspecify.annotations.NullMarked;
