package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Subsystem;
import dev.parley.solver.internal.problem.View;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Completes the Newton step of a crowd whose groups were solved apart. H = M + C, where M is the
 * groups' own part, already factored, and serves as the preconditioner. Directions are trajectories
 * of the linearised dynamics, and residuals are forces on them. An iteration is linear in the
 * players.
 */
final class ConjugateGradients {
  private static final int MOST_ITERATIONS = 60;
  private static final double ACCURACY = 1e-7;

  private final Layout layout;
  private final Cuts cuts;
  private final double[] v;

  // r, M⁻¹r, the direction p, M p and H p.
  private final double[] residual;
  private final double[] response;
  private final double[] direction;
  private final double[] ownPart;
  private final double[] product;

  // The feedforwards that give the response and the direction.
  private final double[] responseLaw;
  private final double[] directionLaw;

  ConjugateGradients(Problem problem) {
    layout = problem.layout;
    cuts = new Cuts(problem);
    boolean needed = Groups.mayCut(problem);
    int size = needed ? layout.size() : 0;
    v = new double[layout.stride];
    residual = new double[size];
    response = new double[size];
    direction = new double[size];
    ownPart = new double[size];
    product = new double[size];
    responseLaw = new double[needed ? layout.steps * layout.controlSize : 0];
    directionLaw = new double[responseLaw.length];
  }

  /**
   * Corrects the policy's feedforward, and returns the merit's slope along the step, or NaN if H is
   * not positive.
   */
  double join(
      Iterate point,
      Multipliers multipliers,
      View view,
      double @Nullable [] defects,
      Policy policy,
      double curvature) {
    cuts.collect(point, multipliers, view, policy.groups, curvature);
    follow(point, policy, policy.feedforward, defects);
    double apart = dot(point.gradient, response);
    double slope = apart;
    Arrays.fill(product, 0);
    cuts.addProduct(response, product);
    Arrays.fill(residual, 0);
    combine(1, residual, -1, product);
    Arrays.fill(direction, 0);
    Arrays.fill(ownPart, 0);
    Arrays.fill(directionLaw, 0);
    double before = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      precondition(point, policy);
      double left = dot(residual, response);
      if (!(left > ACCURACY * Math.abs(apart))) {
        break;
      }
      combine(left / before, direction, 1, response);
      combine(left / before, directionLaw, 1, responseLaw);
      combine(left / before, ownPart, 1, residual);
      System.arraycopy(ownPart, 0, product, 0, product.length);
      cuts.addProduct(direction, product);
      double length = left / dot(direction, product);

      if (!(length > 0)) {
        return Double.NaN;
      }
      combine(1, policy.feedforward, length, directionLaw);
      combine(1, residual, -length, product);
      slope += length * dot(point.gradient, direction);
      before = left;
    }
    return -Math.abs(slope);
  }

  /** response ← M⁻¹ residual: the recursion again, for the vectors alone. */
  private void precondition(Iterate point, Policy policy) {
    Groups groups = policy.groups;
    System.arraycopy(residual, layout.steps * layout.stride, v, 0, layout.stateSize);
    for (int k = layout.steps - 1; k >= 0; k--) {
      point.pullBack(k, v);
      for (int j = 0; j < layout.stateSize; j++) {
        v[j] += residual[k * layout.stride + j];
      }
      for (int index = 0; index < groups.count(); index++) {
        Group group = groups.get(index);

        for (int p = group.size - 1; p >= group.stateSize; p--) {
          int control = policy.controlAt(k, group.places[p]);
          double force = v[group.places[p]];
          responseLaw[control] = policy.held[control] ? 0 : force * policy.inversePivot[control];
          for (int j = 0, at = policy.gainsAt(group, k) + group.gainsBefore(p); j < p; j++) {
            v[group.places[j]] += force * policy.gains[at + j];
          }
        }
      }
    }
    follow(point, policy, responseLaw, null);
  }

  /** response ← the linearised dynamics under the policy's gains and this feedforward. */
  private void follow(Iterate point, Policy policy, double[] law, double @Nullable [] defects) {
    Groups groups = policy.groups;
    for (int k = 0, stage = 0; k < layout.steps; k++, stage += layout.stride) {
      for (int index = 0; index < groups.count(); index++) {
        Group group = groups.get(index);
        int gain = policy.gainsAt(group, k);
        for (int p = group.stateSize; p < group.size; p++) {
          double control = law[policy.controlAt(k, group.places[p])];
          for (int j = 0; j < p; j++) {
            control += policy.gains[gain++] * response[stage + group.places[j]];
          }
          response[stage + group.places[p]] = control;
        }
      }
      int next = stage + layout.stride;
      for (Subsystem subsystem : layout.subsystems) {
        subsystem.jacobian.pushForward(
            point.memo,
            point.memoAt(subsystem, k),
            response,
            stage + subsystem.stateAt,
            stage + subsystem.controlAt,
            next + subsystem.stateAt);
      }
      for (int j = next; defects != null && j < next + layout.stateSize; j++) {
        response[j] += defects[j];
      }
    }
  }

  /** a ← p a + q b. */
  private static void combine(double p, double[] a, double q, double[] b) {
    for (int i = 0; i < a.length; i++) {
      a[i] = p * a[i] + q * b[i];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
