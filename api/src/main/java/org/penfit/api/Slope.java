package org.penfit.api;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** A = −∂U/∂β at one β, or a working matrix in its place. */
public interface Slope {
  /** Returns the block with element (i, j) equal to −∂U[rows[i]] / ∂β[columns[j]]. */
  DMatrixRMaj block(int[] rows, int[] columns);

  /** Returns the square block of these columns. */
  default DMatrixRMaj block(int[] columns) {
    return block(columns, columns);
  }

  /** Returns whether this is the true derivative. A working matrix is only good for stepping. */
  boolean isExact();

  /** Returns the slope in a form that very wide problems can use without building a block. */
  default Optional<LinearPredictorSlope> linearPredictorForm() {
    return Optional.empty();
  }

  /** Returns the exact slope held in a p by p matrix. */
  static Slope exact(DMatrixRMaj matrix) {
    return new MatrixSlope(matrix, true);
  }

  /** Returns a working slope held in a p by p matrix. */
  static Slope working(DMatrixRMaj matrix) {
    return new MatrixSlope(matrix, false);
  }
}
