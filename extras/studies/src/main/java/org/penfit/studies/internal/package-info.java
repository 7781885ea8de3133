/** The built-in scenarios, and the running and summarizing of replicates. */
@NullMarked
package org.penfit.studies.internal;

import org.jspecify.annotations.NullMarked;
