package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.problem.View;
import java.util.Arrays;

/** C, the part of H that joins players in different groups: blocks between their positions. */
final class Cuts implements Stage.Overflow {
  private static final int NUMBERS = 5;
  private static final int PLACES = 4;

  private final Problem problem;
  private final Stage stage;

  // For each block: along − across, across and n; then the two positions' places and dimensions.
  private double[] numbers = {};
  private int[] places = {};
  private int count;
  private int stageAt;

  Cuts(Problem problem) {
    this.problem = problem;
    stage = new Stage(problem, this);
  }

  void collect(Iterate point, Multipliers multipliers, View view, Groups groups, double curvature) {
    stage.view = view;
    count = 0;
    stage.curvature = curvature;
    for (Term term : problem.terms) {
      for (int k = groups.isCut(term, point) ? term.last : 0; k > 0; k--) {
        if (term.isActive(point, k)) {
          stageAt = k * problem.layout.stride;
          term.addCurvature(k, term.agents[0], point, multipliers, stage);
        }
      }
    }
  }

  @Override
  public void add(
      Agent row, Agent column, double along, double across, double nx, double ny, double nz) {
    if (row == column) {
      return;
    }
    if (count * PLACES == places.length) {
      places = Arrays.copyOf(places, PLACES * (2 * count + 256));
      numbers = Arrays.copyOf(numbers, NUMBERS * (2 * count + 256));
    }
    int p = count * PLACES;
    int n = count++ * NUMBERS;
    places[p] = stageAt + row.stateAt;
    places[p + 1] = stageAt + column.stateAt;
    places[p + 2] = row.dimensions;
    places[p + 3] = column.dimensions;
    numbers[n] = along - across;
    numbers[n + 1] = across;
    numbers[n + 2] = nx;
    numbers[n + 3] = ny;
    numbers[n + 4] = nz;
  }

  /** result ← result + C z. */
  void addProduct(double[] z, double[] result) {
    for (int p = 0, n = 0; p < count * PLACES; p += PLACES, n += NUMBERS) {
      addBlock(n, z, places[p + 1], places[p + 3], result, places[p], places[p + 2]);
      addBlock(n, z, places[p], places[p + 2], result, places[p + 1], places[p + 3]);
    }
  }

  private void addBlock(
      int n, double[] z, int from, int fromSize, double[] result, int to, int toSize) {
    double height = fromSize == 3 ? z[from + 2] : 0;
    double along =
        numbers[n]
            * (numbers[n + 2] * z[from] + numbers[n + 3] * z[from + 1] + numbers[n + 4] * height);
    result[to] += along * numbers[n + 2] + numbers[n + 1] * z[from];
    result[to + 1] += along * numbers[n + 3] + numbers[n + 1] * z[from + 1];
    if (toSize == 3) {
      result[to + 2] += along * numbers[n + 4] + numbers[n + 1] * height;
    }
  }
}
