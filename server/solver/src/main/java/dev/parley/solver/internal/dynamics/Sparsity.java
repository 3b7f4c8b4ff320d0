package dev.parley.solver.internal.dynamics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which first and second derivatives of a step are not always zero. Immutable. */
public final class Sparsity {
  /** In the place of an entry of the memo. */
  static final int ONE = -1;

  static final int ZERO = -2;

  public final int states;
  public final int controls;

  /** The entries of the lower triangle of ∇²(μᵀf). Variables are the states, then the controls. */
  public final int[] curvedRows;

  public final int[] curvedColumns;

  /** By column of F = [A B]: the rows that are not zero, and where in the memo each is. */
  final int[][] rows;

  final int[][] places;
  private final int[][] jacobian;
  private final int hash;

  /** {@code jacobian} is F, with each entry's place in the memo. */
  Sparsity(int[][] jacobian, int[] curvedRows, int[] curvedColumns) {
    this.jacobian = jacobian;
    this.curvedRows = curvedRows;
    this.curvedColumns = curvedColumns;
    states = jacobian.length;
    controls = jacobian[0].length - states;
    rows = new int[size()][];
    places = new int[size()][];
    Arrays.setAll(
        rows, j -> IntStream.range(0, states).filter(i -> jacobian[i][j] != ZERO).toArray());
    Arrays.setAll(places, j -> Arrays.stream(rows[j]).map(i -> jacobian[i][j]).toArray());
    hash = Arrays.deepHashCode(new Object[] {jacobian, curvedRows, curvedColumns});
  }

  /** F for x⁺ = x. */
  static int[][] identity(int states, int variables) {
    int[][] jacobian = new int[states][variables];
    for (int i = 0; i < states; i++) {
      Arrays.fill(jacobian[i], ZERO);
      jacobian[i][i] = ONE;
    }
    return jacobian;
  }

  /** With more states, each of which takes the value of one of these controls. */
  Sparsity remembering(int[] remembered) {
    int added = remembered.length;
    int[][] wider = identity(states + added, size() + added);
    for (int i = 0; i < states; i++) {
      System.arraycopy(jacobian[i], 0, wider[i], 0, states);
      System.arraycopy(jacobian[i], states, wider[i], states + added, controls);
    }
    for (int i = 0; i < added; i++) {
      wider[states + i][states + i] = ZERO;
      wider[states + i][states + added + remembered[i]] = ONE;
    }
    return new Sparsity(
        wider,
        Arrays.stream(curvedRows).map(i -> i < states ? i : i + added).toArray(),
        Arrays.stream(curvedColumns).map(j -> j < states ? j : j + added).toArray());
  }

  public int size() {
    return states + controls;
  }

  /** Of F. */
  public int entryCount() {
    return Arrays.stream(rows).mapToInt(column -> column.length).sum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Sparsity that
            && Arrays.deepEquals(jacobian, that.jacobian)
            && Arrays.equals(curvedRows, that.curvedRows)
            && Arrays.equals(curvedColumns, that.curvedColumns));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
