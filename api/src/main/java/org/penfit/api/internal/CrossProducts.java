package org.penfit.api.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.penfit.api.DesignMatrix;

/** Gram matrices of vectors held in memory. */
public final class CrossProducts {
  private static final int COLUMNS_AT_ONCE = 12;

  private static final int SLAB = 1024;

  private CrossProducts() {}

  /** Returns XWXᵀ for a diagonal W, copying only a slab of the columns at a time. */
  public static DMatrixRMaj ofRows(DesignMatrix matrix, double[] weights) {
    DMatrixRMaj total = new DMatrixRMaj(matrix.rows(), matrix.rows());
    for (int from = 0; from < weights.length; from += SLAB) {
      double[][] byRow = new double[matrix.rows()][Math.min(SLAB, weights.length - from)];
      for (int k = 0; k < byRow[0].length; k++) {
        double[] column = matrix.column(from + k);
        double scale = Math.sqrt(weights[from + k]);
        for (int row = 0; row < column.length; row++) {
          byRow[row][k] = scale * column[row];
        }
      }
      CommonOps_DDRM.addEquals(total, gram(byRow));
    }
    return total;
  }

  /** Returns the dot products of every pair of equally long vectors. */
  public static DMatrixRMaj gram(double[][] vectors) {
    int size = vectors.length;
    DMatrixRMaj gram = new DMatrixRMaj(size, size);
    long cells = size == 0 ? 0 : (long) size * vectors[0].length;
    Kernels kernels = Kernels.forSize(cells);
    Parallel.forEach(
        (size + COLUMNS_AT_ONCE - 1) / COLUMNS_AT_ONCE,
        cells * size / 2,
        batch -> {
          int from = batch * COLUMNS_AT_ONCE;
          double[][] some =
              Arrays.copyOfRange(vectors, from, Math.min(size, from + COLUMNS_AT_ONCE));
          double[][] products =
              kernels.crossProducts(Arrays.copyOfRange(vectors, from, size), some);
          for (int i = 0; i < products.length; i++) {
            System.arraycopy(products[i], 0, gram.data, (from + i) * size + from, some.length);
          }
        });
    return Matrices.mirrorLower(gram);
  }
}
