package org.penfit.api;

import org.ejml.data.DMatrixRMaj;
import org.penfit.api.internal.Matrices;

record MatrixSlope(DMatrixRMaj matrix, boolean isExact) implements Slope {
  @Override
  public DMatrixRMaj block(int[] rows, int[] columns) {
    return Matrices.block(matrix, rows, columns);
  }
}
