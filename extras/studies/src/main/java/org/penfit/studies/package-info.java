/** Monte Carlo studies of analyses on simulated data: start at {@link org.penfit.studies.Study}. */
@NullMarked
package org.penfit.studies;

import org.jspecify.annotations.NullMarked;
