package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Follows one disc beside one boundary, in a straight line from each step to the next, and notes
 * what a {@link RoadEdge} cannot see at the steps: corners for {@link CornerClearance}, and walls
 * for {@link WallPassage}. The first of those terms runs it for all.
 */
final class BoundarySweep {
  static final int NONE = -1;

  /** What a chord is to the corners. */
  enum Passage {
    CLEAR,
    /** It comes near one, or cuts one off. */
    CLOSE,
    /** It has an end off the road, or behind a wall. */
    ASTRAY,
    /** It begins at a measurement that is off the road. */
    FORGIVEN
  }

  /** The cosine of two faces that make a wall even at its tip, where others make a corner. */
  private static final double PARALLEL = Math.cos(Math.toRadians(175));

  /** A point with no radius may be this far off the road in a plan that counts as feasible. */
  private static final double GRAZE = 2e-3;

  final Disc disc;
  final Polyline line;

  final Chord chord;

  /** By the step that ends the chord. Empty if clearance is not kept between steps. */
  final Passage[] passages;

  /** By step: the segment through which the disc has gone into a wall and not come back. */
  final int[] walls;

  private final Polyline.Contact contact = new Polyline.Contact();

  // The end of the chord that is being followed.
  private double x;
  private double y;
  private boolean offRoad;

  /** The segment by which it has left the road, and whether the way round that is long. */
  private int entry;

  private boolean wide;

  /** The chords into the steps before this are clear, as of the last {@link #screen}. */
  private int firstNear = 1;

  BoundarySweep(Disc disc, Polyline line, int steps, boolean swept) {
    this.disc = disc;
    this.line = line;
    passages = new Passage[swept ? steps + 1 : 0];
    walls = new int[line.doublesBack ? steps + 1 : 0];
    chord = new Chord(line);
  }

  /** They must be evaluated in this order, and after the disc's edge. */
  List<Term> terms(TwoStepSquare square) {
    List<Term> terms = new ArrayList<>(2);
    if (passages.length > 0) {
      terms.add(new CornerClearance(this, square));
    }
    if (line.doublesBack) {
      terms.add(new WallPassage(this));
    }
    return terms;
  }

  /**
   * Returns the first step on the way to which the disc may come near the boundary. The edge calls
   * it, so that one pass serves all the terms.
   */
  int screen(Iterate point) {
    firstNear = line.firstNearMove(disc, point, CornerClearance.reach(disc, point.layout));
    return firstNear;
  }

  /** The value of a constraint that has nothing to hold, at which its multiplier lets go. */
  static double released(Term term, Multipliers multipliers, int k) {
    return -2 * multipliers.lambda[term.row(k)] / multipliers.rho(term);
  }

  /** {@code reach} is the distance within which a corner is close. */
  void run(Iterate point, double reach) {
    Arrays.fill(passages, 0, Math.min(firstNear, passages.length), Passage.CLEAR);
    Arrays.fill(walls, 0, Math.min(firstNear, walls.length), NONE);
    place(point, firstNear - 1);
    offRoad = false;
    if (firstNear == 1) {
      findSide();
    }
    entry = NONE;
    for (int k = firstNear, wall = NONE; k <= point.layout.steps; k++) {
      boolean wasOffRoad = offRoad;
      scanTo(point, k, reach);
      if (wasOffRoad || chord.crosses()) {
        findSide();
      }
      if (line.doublesBack) {
        wall = wall == NONE ? wallEntered(wasOffRoad) : wall;
        wall = wall != NONE && line.side(wall, x, y) < disc.agent.radius ? wall : NONE;
        walls[k] = wall;
      }
      if (passages.length > 0) {
        passages[k] = wall != NONE ? Passage.ASTRAY : passage(k, wasOffRoad, reach);
      }
    }
  }

  private Passage passage(int k, boolean wasOffRoad, double reach) {
    if (wasOffRoad && k == 1) {
      return Passage.FORGIVEN;
    }
    if (wasOffRoad || offRoad) {
      // A corner that will be cut when the end is back on the road counts already.
      return chord.cutsOffNearby() ? Passage.CLOSE : Passage.ASTRAY;
    }
    return chord.crosses() || chord.nearest < reach ? Passage.CLOSE : Passage.CLEAR;
  }

  /** Makes {@link #chord} the one into step k. */
  void scan(Iterate point, int k, double reach) {
    place(point, k - 1);
    scanTo(point, k, reach);
  }

  private void scanTo(Iterate point, int k, double reach) {
    double fromX = x;
    double fromY = y;
    place(point, k);
    chord.scan(fromX, fromY, x, y, reach);
  }

  /** Goes to the disc's centre, or from a hair off the road onto it. */
  private void place(Iterate point, int k) {
    x = disc.centre(point, k, 0);
    y = disc.centre(point, k, 1);
    if (disc.agent.radius < GRAZE / 2) {
      leaveEdge();
    }
  }

  private void leaveEdge() {
    line.closest(x, y, contact);
    if (contact.distance <= 0 && contact.distance > -GRAZE) {
      double back = 1e-9 * GRAZE - 2 * contact.distance;
      x += back * contact.nx;
      y += back * contact.ny;
    }
  }

  private void findSide() {
    line.closest(x, y, contact);
    offRoad = contact.distance < 0;
  }

  /** The signed distance of the measurement. */
  double startDistance(Iterate point) {
    line.closest(disc.centre(point, 0, 0), disc.centre(point, 0, 1), contact);
    return contact.distance;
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
    if (entry == NONE
        || face == NONE
        || line.alignment(entry, face) >= Math.cos(Polyline.OPPOSED)) {
      return NONE;
    }
    boolean unseen = passages.length == 0 && !wasOffRoad && !offRoad;
    return wide || (unseen && line.alignment(entry, face) < PARALLEL) ? entry : NONE;
  }
}
