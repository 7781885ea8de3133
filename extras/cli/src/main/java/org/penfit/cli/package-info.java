/** The {@code penfit} command. Its interface is its arguments and output, not these classes. */
@NullMarked
package org.penfit.cli;

import org.jspecify.annotations.NullMarked;
