package org.penfit.api.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** Gram matrices of vectors held in memory. */
public final class CrossProducts {
  private static final int COLUMNS_AT_ONCE = 12;

  private CrossProducts() {}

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
