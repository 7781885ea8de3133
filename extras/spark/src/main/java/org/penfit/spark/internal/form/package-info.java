/** The distributed forms of the models. */
@NullMarked
package org.penfit.spark.internal.form;

import org.jspecify.annotations.NullMarked;
