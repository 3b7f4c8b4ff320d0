package dev.parley.solver.internal.certificate;

import dev.parley.solver.internal.newton.Regularisation;
import dev.parley.solver.internal.newton.SoloStep;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;

/**
 * Whether one player is at a minimum. Its own recursion, with exact curvature, holds only the
 * limits and constraints that push. Positive pivots then prove a minimum on a subspace that
 * contains the whole cone of feasible directions. Otherwise a direction curves down or is flat, and
 * the way down is sought on the cone's faces, and by finite probes.
 */
final class SecondOrderTest {
  private static final int MOST_FACES = 64;

  /** With no more in the way than this, each is tried alone, which misses no direction. */
  private static final int FEW_BLOCKERS = 8;

  static final double LEAST_DAMPING = 1.0 / 64;

  /** The move, in sizes, that shows what is in a direction's way. */
  private static final double FEELER = 0.03;

  private final Variables variables;
  private final Tolerances tolerances;
  private final SoloStep solo;
  private final Descent descent;
  private final Face face;
  private int facesLeft;
  private double expectedGain;

  SecondOrderTest(Workspace workspace, Tolerances tolerances) {
    this.tolerances = tolerances;
    variables = workspace.variables;
    solo = new SoloStep(workspace);
    descent = new Descent(workspace, solo);
    face = new Face(variables, solo, tolerances);
  }

  /** Returns whether the player was at no minimum, and has been moved downhill. */
  boolean leavesSaddle(Agent agent, double negligibleGain) {
    if (solve(agent, 0)) {
      expectedGain = solo.expectedGain();
      // Curvature misses the far side of a kink, and what steering does at rest.
      boolean kinked = variables.problem.mayHideDescent(agent, variables.point);
      boolean rests = variables.point.travel(agent) < tolerances.size(agent);
      return expectedGain <= negligibleGain
          && (kinked || rests)
          && descent.probe(agent, negligibleGain, kinked);
    }
    facesLeft = MOST_FACES;
    double residual = variables.point.residual;
    if (searchFace(agent, negligibleGain)) {
      return true;
    }
    variables.point.residual = residual;
    solve(agent, convexifying(agent));
    expectedGain = solo.expectedGain();
    return descent.probe(agent, negligibleGain, true);
  }

  /** What the player that did not leave can still gain. */
  double expectedGain() {
    return expectedGain;
  }

  private boolean solve(Agent agent, double damping) {
    return solo.solveExactly(
        agent, damping, (face.size() > 0 ? Face.FIRMNESS : 1) / tolerances.violation);
  }

  /** The least damping, to a factor of two, that makes every pivot positive. */
  private double convexifying(Agent agent) {
    double damping = LEAST_DAMPING;
    while (!Regularisation.isHopeless(damping) && !solve(agent, damping)) {
      damping *= 2;
    }
    return damping;
  }

  /**
   * If d curves down and is blocked both ways, and a feasible direction curves down too, then so
   * does one on a face that blocks d or −d: between the two, on their plane.
   */
  private boolean searchFace(Agent agent, double negligibleGain) {
    if (facesLeft-- <= 0 || !aimDownhill(agent)) {
      return false;
    }
    solo.rollOut(agent, Variables.PROBE);
    double alpha = variables.alphaToMove(agent, tolerances.size(agent));
    if (descent.along(agent, alpha, 1e-3 * negligibleGain)) {
      face.clear();
      return true;
    }
    int first = face.size();
    int middle = face.listBlockers(agent, FEELER * alpha);
    int end = face.listBlockers(agent, -FEELER * alpha);
    for (int from = first, to; from < end; from = to) {
      to = end - first <= FEW_BLOCKERS ? from + 1 : from < middle ? middle : end;
      face.hold(from, to, true);
      if (searchFace(agent, negligibleGain)) {
        return true;
      }
      face.hold(from, to, false);
    }
    face.truncate(first);
    return false;
  }

  /** Makes the step the direction on the face that curves down most, if any does. */
  private boolean aimDownhill(Agent agent) {
    face.impose();
    boolean curvesDown = !solve(agent, 0);
    if (curvesDown) {
      // The most damping that still fails singles it out.
      double damping = convexifying(agent);
      solve(agent, damping > LEAST_DAMPING ? damping / 2 : 0);
      solo.aimDownhill(agent);
    }
    face.lift();
    return curvesDown;
  }
}
