package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Point;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Facet;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The constraint that one pair of an {@link Encounter}'s discs do not touch, at a step or on the
 * way to it. With the offset d = (1 − t) d_k + t d_(k+1) at the nearest instant t, the distance g
 * has
 *
 * <pre>g δg = d · δd,   g δ²g = ‖δd‖² − δg² − (Δ · δd + d · δΔ)² / ‖chord‖²,   Δ = d_(k+1) − d_k
 * </pre>
 *
 * The last square is for the move of t, and is absent where t is at an end.
 */
final class DiscClearance extends Term {
  private final Encounter encounter;
  private final Disc own;
  private final @Nullable Disc theirs;
  private final double ahead;
  private final double otherAhead;
  private final TwoStepSquare square;

  /** A linear function of the offsets: early · d_k + late · d_(k+1). */
  private final double[] early = new double[3];

  private final double[] late = new double[3];

  private DiscClearance(Encounter encounter, int disc, int otherDisc, TwoStepSquare square) {
    super(
        1,
        encounter.other == null
            ? new Agent[] {encounter.one}
            : new Agent[] {encounter.one, encounter.other});
    this.encounter = encounter;
    this.square = square;

    own = new Disc(encounter.one, disc);
    theirs = encounter.other == null ? null : new Disc(encounter.other, otherDisc);
    ahead = encounter.one.cover.offset(disc);
    otherAhead = encounter.otherCover.offset(otherDisc);
  }

  /**
   * One for each pair of discs. They must be evaluated in this order, since the first screens for
   * all.
   */
  static List<Term> of(Encounter encounter, TwoStepSquare square) {
    List<Term> parts = new ArrayList<>();
    for (int disc = 0; disc < encounter.one.cover.discs(); disc++) {
      for (int other = 0; other < encounter.otherCover.discs(); other++) {
        parts.add(new DiscClearance(encounter, disc, other, square));
      }
    }
    return parts;
  }

  @Override
  public boolean allowsCuts() {
    return true;
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    Encounter gap = encounter;
    if (part == 0) {
      gap.screen(point);
    }
    boolean idle = multipliers.isIdle(this);
    int end = Math.min(idle ? gap.lastNear : last, point.view().interactionHorizon);
    for (int k = idle ? gap.firstNear : 1; k <= end; k++) {
      boolean pushed = multipliers.lambda[row(k)] != 0;
      boolean near =
          pushed
              || (gap.firstNear <= k
                  && k <= gap.lastNear
                  && !gap.areApart(point, k, ahead, otherAhead));
      if (near && (gap.measure(point, k, ahead, otherAhead) || pushed)) {
        impose(point, multipliers, k);
      }
    }
  }

  private void impose(Iterate point, Multipliers multipliers, int k) {
    Encounter gap = encounter;
    markActive(point, gap.stageOf(k));
    double force = imposeInequality(point, multipliers, k, gap.scale * (gap.reach - gap.distance));
    point.overlap = Math.max(point.overlap, gap.overlap);
    if (force != 0) {
      double size = force * gap.scale / gap.distance;
      double onOwn = weightOn(own.agent, point.view());
      double onTheirs = theirs == null ? 0 : weightOn(theirs.agent, point.view());
      push(point, point.gradient, k, onOwn * size, onTheirs * size);
    }
  }

  /** Parts the discs at the nearest instant. */
  private void push(Iterate point, double[] gradient, int k, double onOwn, double onTheirs) {
    double[] d = encounter.nearest;
    for (int at = encounter.stageOf(k); at <= k; at++) {
      double share = at < k ? 1 - encounter.instant : encounter.swept ? encounter.instant : 1;
      own.push(point, gradient, at, -onOwn * share, d[0], d[1], d[2]);
      if (theirs != null) {
        theirs.push(point, gradient, at, onTheirs * share, d[0], d[1], d[2]);
      }
    }
  }

  @Override
  public boolean hasFacets() {
    return true;
  }

  @Override
  public void linearise(int k, int side, Iterate point, Multipliers multipliers, Facet facet) {
    Encounter gap = encounter;
    gap.measure(point, k, ahead, otherAhead);
    facet.value = gap.scale * (gap.reach - gap.distance);
    push(point, facet.gradient, k, gap.scale / gap.distance, gap.scale / gap.distance);
  }

  @Override
  public void addCurvature(
      int stageAt, Agent agent, Iterate point, Multipliers multipliers, Stage stage) {
    Encounter gap = encounter;
    int k = gap.swept ? stageAt + 1 : stageAt;
    if (k > last
        || (point.force[row(k)] == 0 && !(stage.view.barrier && multipliers.lambda[row(k)] > 0))) {
      return;
    }
    gap.measure(point, k, ahead, otherAhead);
    double force = point.force[row(k)];
    double stiffness =
        force > 0
            ? stage.stiffness(multipliers.rho(this), force)
            : barrierStiffness(
                stage.view, multipliers, multipliers.lambda[row(k)], gap.distance - gap.reach);
    double tension = weightOn(agent, stage.view) * force * gap.scale / gap.distance;
    double[] d = gap.nearest;
    atInstant(d[0], d[1], d[2]);
    addSquare(
        stageAt,
        agent,
        point,
        stage,
        (weightOn(agent, stage.view) * stiffness * gap.scale * gap.scale
                + stage.curvature * tension)
            / (gap.distance * gap.distance));
    if (tension != 0 && gap.instant > 0 && gap.instant < 1) {
      // It curves upward, so that even Gauss-Newton keeps it.
      atInstant(gap.change[0], gap.change[1], gap.change[2]);
      for (int i = 0; i < 3; i++) {
        early[i] -= d[i];
        late[i] += d[i];
      }
      addSquare(stageAt, agent, point, stage, tension / gap.squaredChord);
    }
    if (tension != 0 && stage.curvature != 0) {
      for (int axis = 0; axis < agent.dimensions; axis++) {
        atInstant(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
        addSquare(stageAt, agent, point, stage, -stage.curvature * tension);
      }
      Point line = gap.axis;
      if (line.x() != 0 || line.y() != 0 || line.z() != 0) {
        atInstant(line.x(), line.y(), line.z());
        addSquare(stageAt, agent, point, stage, stage.curvature * tension);
      }
      addBends(stageAt, agent, point, stage, agent == own.agent ? -tension : tension);
    }
  }

  private void atInstant(double x, double y, double z) {
    double t = encounter.instant;
    early[0] = (1 - t) * x;
    early[1] = (1 - t) * y;
    early[2] = (1 - t) * z;
    late[0] = t * x;
    late[1] = t * y;
    late[2] = t * z;
  }

  private Disc discOf(Agent agent) {
    return theirs == null || agent == own.agent ? own : theirs;
  }

  /** Adds a player's rows of weight · (early · δd_k + late · δd_(k+1))². */
  private void addSquare(int k, Agent agent, Iterate point, Stage stage, double weight) {
    Disc mine = discOf(agent);
    Disc opposite = mine == own ? theirs : own;
    square.clear();
    addSide(k, mine, 1, point, stage);
    if (opposite != null && stage.local[opposite.agent.stateAt] >= 0) {
      addSide(k, opposite, -1, point, stage);
    }
    square.addTo(stage, weight);
  }

  private void addSide(int k, Disc disc, double sign, Iterate point, Stage stage) {
    double[] gradient = square.begin(disc.agent, point.layout);
    if (encounter.instant > 0) {
      disc.addGradient(
          point, k + 1, sign * late[0], sign * late[1], sign * late[2], gradient, square.stateAt);
      square.pullBack(point, k, stage);
    }
    disc.addGradient(
        point, k, sign * early[0], sign * early[1], sign * early[2], gradient, square.stateAt);
  }

  /**
   * The curvature of a disc's path about its player, at both steps, under the gradient size · d.
   */
  private void addBends(int k, Agent agent, Iterate point, Stage stage, double size) {
    Disc disc = discOf(agent);
    double x = size * encounter.nearest[0];
    double y = size * encounter.nearest[1];
    double t = encounter.instant;
    disc.addBend(point, k, stage, (1 - t) * x, (1 - t) * y);
    double bend = t > 0 ? disc.bend(point, k + 1, t * x, t * y) : 0;
    if (bend != 0) {
      square.clear();
      double[] gradient = square.begin(agent, point.layout);
      gradient[square.stateAt + agent.heading] = 1;
      square.pullBack(point, k, stage);
      square.addTo(stage, stage.curvature * bend);
    }
  }
}
