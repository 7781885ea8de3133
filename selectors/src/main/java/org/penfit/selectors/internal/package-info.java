/** The built-in tuning selectors. */
@NullMarked
package org.penfit.selectors.internal;

import org.jspecify.annotations.NullMarked;
