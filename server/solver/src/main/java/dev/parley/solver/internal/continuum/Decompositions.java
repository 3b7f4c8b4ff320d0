package dev.parley.solver.internal.continuum;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.array.Array1D;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/** What the continuum needs of ojAlgo's singular value decomposition. */
public final class Decompositions {
  /** A singular value below this share of the largest is an error of the differences. */
  private static final double ZERO = 1e-9;

  static {
    // Or it takes the cores of other sessions.
    OjAlgoUtils.limitThreadsTo(1);
  }

  /** A unit vector, and the variance of the samples along it. */
  public record Component(double variance, List<Double> direction) {}

  private Decompositions() {}

  /** The singular value decomposition of a matrix that has no more rows than columns. */
  public static final class Wide {
    private final double[] values;
    private final List<double[]> left;
    private final List<double[]> right;
    private final int rank;

    public Wide(double[][] columns) {
      int size = columns.length;
      // Rows of zeros make it square, so that V is whole.
      double[][] square =
          Arrays.stream(columns)
              .map(column -> Arrays.copyOf(column, size))
              .toArray(double[][]::new);
      SingularValue<Double> svd = decompose(RawStore.wrap(square).transpose());
      values = svd.getSingularValues().toRawCopy1D();
      left = columnsOf(svd.getU());
      right = columnsOf(svd.getV());
      double zero = ZERO * values[0];
      rank = (int) Arrays.stream(values).filter(value -> value > zero).count();
    }

    /** An orthonormal basis. */
    public List<double[]> nullspace() {
      return right.subList(rank, right.size());
    }

    /** x ← x − A⁺ r: the shortest change that removes a residual. */
    public void correct(double[] x, double[] residual) {
      for (int i = 0; i < rank; i++) {
        double along = 0;
        for (int j = 0; j < residual.length; j++) {
          along += left.get(i)[j] * residual[j] / values[i];
        }
        for (int j = 0; j < x.length; j++) {
          x[j] -= along * right.get(i)[j];
        }
      }
    }
  }

  private static List<double[]> columnsOf(MatrixStore<Double> matrix) {
    return IntStream.range(0, matrix.getColDim())
        .mapToObj(i -> matrix.sliceColumn(i).toRawCopy1D())
        .toList();
  }

  /** Of the samples about their mean, the largest first. */
  public static List<Component> principalComponents(List<double[]> samples) {
    if (samples.size() < 2) {
      return List.of();
    }
    int size = samples.get(0).length;
    double[] mean =
        IntStream.range(0, size)
            .mapToDouble(
                j -> samples.stream().mapToDouble(sample -> sample[j]).average().orElseThrow())
            .toArray();
    double[][] centred =
        samples.stream()
            .map(sample -> IntStream.range(0, size).mapToDouble(j -> sample[j] - mean[j]).toArray())
            .toArray(double[][]::new);
    SingularValue<Double> svd = decompose(RawStore.wrap(centred));
    Array1D<Double> values = svd.getSingularValues();
    MatrixStore<Double> v = svd.getV();
    return IntStream.range(0, Math.min(size, samples.size() - 1))
        .mapToObj(
            i ->
                new Component(
                    Math.pow(values.doubleValue(i), 2) / (samples.size() - 1),
                    Arrays.stream(v.sliceColumn(i).toRawCopy1D()).boxed().toList()))
        .toList();
  }

  private static SingularValue<Double> decompose(MatrixStore<Double> matrix) {
    SingularValue<Double> svd = SingularValue.R064.make(matrix);
    if (!svd.decompose(matrix)) {
      throw new IllegalStateException("the singular value decomposition failed");
    }
    return svd;
  }
}
