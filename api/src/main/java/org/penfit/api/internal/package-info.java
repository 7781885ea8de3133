/** Numerical and text helpers that the built-in modules share. Not part of the public API. */
@NullMarked
package org.penfit.api.internal;

import org.jspecify.annotations.NullMarked;
