package dev.parley.solver.internal.manoeuvre;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Variables;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One player's manoeuvres, each with its path and what it costs the player alone. The first is the
 * plan that the point holds.
 */
final class Repertoire {
  /** x, y, and the heading's cosine and sine. */
  private static final int POSE = 4;

  /** A passing offset whose violation is deeper than this, in sizes, has no room. */
  private static final double NO_ROOM = 0.5;

  private static final int KEPT_OVERLAPS = 509;

  final Agent agent;
  final double size;
  final double[] costs;

  int count;
  private final Variables variables;
  private final Layout layout;
  private final @Nullable PathFollower follower;
  private final Manoeuvre[] manoeuvres;
  private final float[] paths;

  /** NaN until it is needed, which for most is never. */
  private final double[] depths;

  // The overlaps that were last worked out, since the players choose again and again.
  private final int[] overlapKeys = new int[KEPT_OVERLAPS];
  private final double[] overlaps = new double[KEPT_OVERLAPS];
  private boolean drivable;

  Repertoire(Agent agent, Variables variables, double size) {
    this.agent = agent;
    this.variables = variables;
    this.size = size;
    layout = variables.layout;
    Steering steering = Steering.of(agent, layout);
    follower =
        steering == null
            ? null
            : new PathFollower(agent, layout, variables.problem.guideOf(agent), steering, size);
    int most = follower == null ? 1 : Manoeuvre.MOST;
    manoeuvres = new Manoeuvre[most];
    costs = new double[most];
    depths = new double[most];
    paths = new float[most * (layout.steps + 1) * POSE];
  }

  /** Begins again, with the point's plan alone. */
  void begin() {
    count = 0;
    Arrays.fill(overlapKeys, -1);
    variables.copyToTrial();
    record();
    drivable = follower != null && follower.begin(variables.point);
  }

  /** Adds every pace in its lane and, if that is not on its line, to its line after a wait. */
  void addLaneKeeping(int wait) {
    if (follower != null && drivable && (wait < 2 || !follower.isOnItsLine())) {
      boolean few = wait == 1 && follower.isOnItsLine();
      for (Manoeuvre.Pace pace : few ? List.of(Manoeuvre.WANTED) : Manoeuvre.PACES) {
        add(follower, new Manoeuvre(Double.NaN, Manoeuvre.WAITS[wait], pace, false));
      }
    }
  }

  /**
   * Adds ways past something on the left (1) or the right (−1): gentle ones, or else sharp ones.
   */
  void addPassing(int side) {
    if (follower != null && drivable && !addPassing(follower, side, false)) {
      addPassing(follower, side, true);
    }
  }

  /** Adds those at the nearest offsets with room, and returns whether there is any. */
  private boolean addPassing(PathFollower with, int side, boolean sharp) {
    List<Manoeuvre.Pace> paces = sharp ? Manoeuvre.SHARP_PACES : Manoeuvre.PASSING_PACES;
    double deepest = Math.max(NO_ROOM, 2 * depth(1 + Manoeuvre.PACES.indexOf(Manoeuvre.STOP)));
    int taken = 0;
    for (int i = 0;
        i < Manoeuvre.PASSING_OFFSETS.length && taken < Manoeuvre.OFFSETS_PER_SIDE;
        i++) {
      double offset = side * Manoeuvre.PASSING_OFFSETS[i];
      variables.copyToTrial();
      with.drive(new Manoeuvre(offset, 1, paces.get(0), sharp), variables.trial);
      if (depthOfTrial(deepest) > deepest) {
        continue;
      }
      taken++;
      for (double until : Manoeuvre.PASSING_TIMES) {
        for (Manoeuvre.Pace pace : paces) {
          add(with, new Manoeuvre(offset, until, pace, sharp));
        }
      }
    }
    return taken > 0;
  }

  private void add(PathFollower with, Manoeuvre manoeuvre) {
    variables.copyToTrial();
    with.drive(manoeuvre, variables.trial);
    manoeuvres[count] = manoeuvre;
    record();
  }

  private void record() {
    Iterate trial = variables.trial;
    variables.problem.evaluateOwnCosts(agent, trial, variables.multipliers);
    boolean finite = Double.isFinite(trial.cost[agent.index]);
    costs[count] = finite ? trial.cost[agent.index] : Double.POSITIVE_INFINITY;
    depths[count] = Double.NaN;
    boolean turns = agent.cover.discs() > 1;
    for (int k = 0, to = poseAt(count++, 0); k <= layout.steps; k++, to += POSE) {
      int from = layout.positionAt(agent, k);
      paths[to] = (float) trial.position[from];
      paths[to + 1] = (float) trial.position[from + 1];
      paths[to + 2] = turns ? (float) trial.facing[from] : 0;
      paths[to + 3] = turns ? (float) trial.facing[from + 1] : 0;
    }
  }

  /** The root of the summed squares of its own violations, in multiples of the player's size. */
  double depth(int manoeuvre) {
    if (Double.isNaN(depths[manoeuvre])) {
      variables.copyToTrial();
      apply(manoeuvre, variables.trial);
      depths[manoeuvre] = depthOfTrial(Double.POSITIVE_INFINITY);
    }
    return depths[manoeuvre];
  }

  /** Any depth beyond {@code enough} may be understated, though not to below that. */
  private double depthOfTrial(double enough) {
    double perSquare = variables.compliance.ofPosition(agent) / (size * size);
    double depth =
        Math.sqrt(
            perSquare
                * variables.problem.ownInfeasibility(
                    agent,
                    variables.trial,
                    variables.multipliers,
                    1.001 * enough * enough / perSquare));
    return Double.isFinite(depth) && variables.trial.isFinite() ? depth : Double.POSITIVE_INFINITY;
  }

  boolean passes(int manoeuvre) {
    return manoeuvre > 0 && !Double.isNaN(manoeuvres[manoeuvre].offset());
  }

  private int poseAt(int manoeuvre, int k) {
    return (manoeuvre * (layout.steps + 1) + k) * POSE;
  }

  /** Puts a manoeuvre into an iterate that holds the point's plan. */
  void apply(int manoeuvre, Iterate iterate) {
    if (follower != null && manoeuvre > 0) {
      follower.drive(manoeuvres[manoeuvre], iterate);
    }
  }

  /** As {@link #depth}, for the overlap with another player's manoeuvre, at steps and between. */
  double overlap(int mine, Repertoire other, int theirs) {
    int key = (other.agent.index * Manoeuvre.MOST + theirs) * Manoeuvre.MOST + mine;
    int at = key % KEPT_OVERLAPS;
    if (overlapKeys[at] != key) {
      overlapKeys[at] = key;
      overlaps[at] = measureOverlap(mine, other, theirs);
    }
    return overlaps[at];
  }

  private double measureOverlap(int mine, Repertoire other, int theirs) {
    double radii = agent.radius + other.agent.radius;
    if (radii == 0 || !agent.placed || !other.agent.placed || !agent.meets(other.agent)) {
      return 0;
    }
    double extent = agent.cover.extent() + other.agent.cover.extent() + layout.margin[layout.steps];
    float[] p = paths;
    float[] q = other.paths;
    int a = poseAt(mine, 0);
    int b = other.poseAt(theirs, 0);
    double sum = 0;
    for (int k = 1; k <= layout.steps; k++, a += POSE, b += POSE) {
      double x = p[a] - q[b];
      double y = p[a + 1] - q[b + 1];
      double dx = p[a + POSE] - q[b + POSE] - x;
      double dy = p[a + POSE + 1] - q[b + POSE + 1] - y;
      double closing = -(x * dx + y * dy);
      double chord = dx * dx + dy * dy;
      double t = closing >= chord ? 1 : closing > 0 ? closing / chord : 0;
      if ((x + t * dx) * (x + t * dx) + (y + t * dy) * (y + t * dy) < extent * extent) {
        double gap = gap(a + POSE, other, b + POSE, x + dx, y + dy);
        if (t > 0 && t < 1) {
          gap = Math.min(gap, gap(a + POSE, other, b + POSE, x + t * dx, y + t * dy));
        }
        double depth = Math.max(0, 1.02 * (radii + layout.margin[k]) - gap);
        sum += depth * depth;
      }
    }
    return Math.sqrt(sum) / Math.min(size, other.size);
  }

  /** The least distance between the discs' centres, for this offset of the middles. */
  private double gap(int a, Repertoire other, int b, double x, double y) {
    double half = other.agent.cover.offset(other.agent.cover.discs() - 1);
    double least = Double.POSITIVE_INFINITY;
    for (int disc = 0; disc < agent.cover.discs(); disc++) {
      double dx = x + agent.cover.offset(disc) * paths[a + 2];
      double dy = y + agent.cover.offset(disc) * paths[a + 3];
      double along =
          Math.max(-half, Math.min(half, dx * other.paths[b + 2] + dy * other.paths[b + 3]));
      dx -= along * other.paths[b + 2];
      dy -= along * other.paths[b + 3];
      least = Math.min(least, dx * dx + dy * dy);
    }
    return Math.sqrt(least);
  }
}
