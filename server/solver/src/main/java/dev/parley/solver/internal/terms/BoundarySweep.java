package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * Follows one disc beside one boundary, in a straight line from each step to the next, and notes
 * what a {@link RoadEdge} cannot see at the steps: corners for {@link CornerClearance}, and walls
 * for {@link WallPassage}. The first of those terms runs it for all.
 */
final class BoundarySweep {
  static final int NONE = -1;

  /** In place of a corner: an end of the chord is off the road. */
  static final int OFF_ROAD = -2;

  // A corner's code is SIDES · its index + one of these.
  static final int PASSED = 0;
  static final int CUT_ON_LEFT = 1;
  static final int CUT_ON_RIGHT = 2;
  static final int SIDES = 3;

  /** A point with no radius may be this far off the road in a plan that counts as feasible. */
  private static final double GRAZE = 2e-3;

  final Disc disc;
  final Polyline line;

  /** By rank, then by the step that ends the chord: a corner's code. */
  final int[][] corners;

  /** By step: the segment through which the disc has gone into a wall and not come back. */
  final int[] walls;

  private final List<Term> terms = new ArrayList<>(3);
  private final Chord chord;
  private final Polyline.Contact contact = new Polyline.Contact();
  private double startClearance;

  // The end of the chord that is being followed.
  private double x;
  private double y;
  private boolean offRoad;

  /** The segment by which it has left the road, and whether the way round that is long. */
  private int entry;

  private boolean wide;

  private BoundarySweep(Disc disc, Polyline line, int steps, boolean swept) {
    this.disc = disc;
    this.line = line;
    corners = new int[swept ? 2 : 0][steps + 1];
    walls = new int[line.doublesBack ? steps + 1 : 0];
    chord = new Chord(line);
  }

  /** They must be evaluated in this order. */
  static List<Term> terms(
      Disc disc, Polyline line, Layout layout, boolean swept, TwoStepSquare square) {
    BoundarySweep sweep = new BoundarySweep(disc, line, layout.steps, swept);
    for (int rank = 0; rank < sweep.corners.length; rank++) {
      sweep.terms.add(new CornerClearance(sweep, rank, square));
    }
    if (line.doublesBack) {
      sweep.terms.add(new WallPassage(sweep));
    }
    return sweep.terms;
  }

  /** What the chord into step k must keep. What the measurement lacks is forgiven in the first. */
  double clearance(Layout layout, int k) {
    return k > 1 ? disc.agent.radius + layout.margin[k - 1] : startClearance;
  }

  /** The value of a constraint that has nothing to hold, at which its multiplier lets go. */
  static double released(Term term, Multipliers multipliers, int k) {
    return -2 * multipliers.lambda[term.row(k)] / multipliers.rho(term);
  }

  void run(Iterate point, Multipliers multipliers) {
    x = disc.centre(point, 0, 0);
    y = disc.centre(point, 0, 1);
    findSide();
    startClearance = Math.max(0, Math.min(disc.agent.radius, contact.distance));
    entry = NONE;
    for (int k = 1, wall = NONE; k <= point.layout.steps; k++) {
      double fromX = x;
      double fromY = y;
      boolean wasOffRoad = offRoad;
      double reach = reach(point.layout, multipliers, k);
      x = disc.centre(point, k, 0);
      y = disc.centre(point, k, 1);
      chord.scan(fromX, fromY, x, y, reach);
      if ((wasOffRoad || chord.crosses()) && findSide()) {
        chord.scan(fromX, fromY, x, y, reach);
      }
      if (line.doublesBack) {
        wall = wall == NONE ? wallEntered(wasOffRoad) : wall;
        wall = wall != NONE && line.side(wall, x, y) < disc.agent.radius ? wall : NONE;
        walls[k] = wall;
      }
      if (corners.length > 0) {
        noteCorners(k, wasOffRoad || offRoad || wall != NONE, wasOffRoad && k == 1);
      }
    }
  }

  /** A corner with a multiplier pushes from λ/ρ further off. */
  private double reach(Layout layout, Multipliers multipliers, int k) {
    double reach = 0;
    for (int rank = 0; rank < corners.length; rank++) {
      Term term = terms.get(rank);
      reach =
          Math.max(
              reach,
              clearance(layout, k) + multipliers.lambda[term.row(k)] / multipliers.rho(term));
    }
    return reach;
  }

  /** Returns whether the place was moved, from a hair off the road onto it. */
  private boolean findSide() {
    line.closest(x, y, contact);
    boolean grazes =
        contact.distance < 0 && contact.distance > -GRAZE && disc.agent.radius < GRAZE / 2;
    offRoad = contact.distance < 0 && !grazes;
    if (grazes) {
      double back = 1e-9 * GRAZE - 2 * contact.distance;
      x += back * contact.nx;
      y += back * contact.ny;
    }
    return grazes;
  }

  /**
   * A wall is passed if the disc goes in by one face, and comes out by the opposite one or is
   * nearer to that. A narrow wall is left to the terms that lead round it, where those see it.
   */
  private int wallEntered(boolean wasOffRoad) {
    if (!wasOffRoad) {
      entry = chord.entry;
      double narrow = 2 * (disc.agent.radius + chord.length);
      wide = entry != NONE && chord.wayRound(narrow) > narrow;
    }
    int face = offRoad ? contact.segment : chord.exit;
    boolean unseen = corners.length == 0 && !wasOffRoad && !offRoad;
    return entry != NONE && face != NONE && (wide || unseen) && line.opposed(entry, face)
        ? entry
        : NONE;
  }

  private void noteCorners(int k, boolean astray, boolean forgiven) {
    boolean cuts = !astray && chord.crosses();
    if (cuts) {
      chord.wayRound(Double.POSITIVE_INFINITY);
    }
    for (int rank = 0; rank < corners.length; rank++) {
      int cut = cuts ? chord.deepest[rank] : NONE;
      if (astray) {
        corners[rank][k] = forgiven ? NONE : OFF_ROAD;
      } else if (cut != NONE) {
        corners[rank][k] = SIDES * cut + (chord.isLeft(cut) ? CUT_ON_LEFT : CUT_ON_RIGHT);
      } else {
        corners[rank][k] =
            chord.nearest[rank] == NONE ? NONE : SIDES * chord.nearest[rank] + PASSED;
      }
    }
  }
}
