package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Point;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.DiscCover;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import org.jspecify.annotations.Nullable;

/**
 * A player and what it must keep clear of: another player, or a round or moving obstacle. It
 * measures the gap between one disc of each, and its fields hold the last result.
 *
 * <p>Between steps, the offset d of the two centres runs along a chord. The chord is given a fourth
 * coordinate, which passes through zero midway, and its distance from the origin is taken. So the
 * nearest instant is unique, and the gap smooth, even when the two keep pace; the price is 2% more
 * room midway.
 */
final class Encounter {
  /** The fourth coordinate at each step, as a share of the distance to keep: √(1 + 0.2²) ≈ 1.02. */
  private static final double LIFT = 0.2;

  private static final double STRETCH = Math.sqrt(1 + LIFT * LIFT);

  final Agent one;
  final @Nullable Agent other;
  final DiscCover otherCover;

  /** A unit vector along which distance does not count, or zero. */
  final Point axis;

  final boolean swept;

  /** The safety margin at each step, if it is not the game's. */
  double @Nullable [] margin;

  private final @Nullable Track track;
  private final boolean hasAxis;

  /** The steps at which any two discs may touch, as of the last {@link #screen}. */
  int firstNear;

  int lastNear;

  /** The nearest instant, from 0 at {@link #stageOf} to 1 a step later. */
  double instant;

  /** d at that instant, and its change over the interval. */
  final double[] nearest = new double[3];

  final double[] change = new double[3];

  /** The squared length of the chord, and the distance to it, both with the fourth coordinate. */
  double squaredChord;

  double distance;

  /** The violation is {@code scale · (reach − distance)}: a true length, at the steps. */
  double scale;

  double reach;

  /** How deep the two are in each other, as a share of the distance to keep. */
  double overlap;

  Encounter(Agent one, Agent other, boolean swept) {
    this(one, other, null, other.cover, new Point(0, 0, 0), swept);
  }

  Encounter(Agent one, Track track, DiscCover cover, Point axis, boolean swept) {
    this(one, null, track, cover, axis, swept);
  }

  private Encounter(
      Agent one,
      @Nullable Agent other,
      @Nullable Track track,
      DiscCover cover,
      Point axis,
      boolean swept) {
    this.one = one;
    this.other = other;
    this.track = track;
    this.axis = axis;
    hasAxis = axis.x() != 0 || axis.y() != 0 || axis.z() != 0;
    this.swept = swept;
    otherCover = cover;
  }

  /** The first step that the constraint of step k reads. */
  int stageOf(int k) {
    return swept ? k - 1 : k;
  }

  /** Finds the steps at which the discs that hold each whole outline touch. */
  void screen(Iterate point) {
    Layout layout = point.layout;
    firstNear = layout.steps + 1;
    lastNear = 0;
    if (track != null) {
      track.refresh();
    }
    if (one.radius + otherCover.radius() == 0) {
      return; // Points never touch.
    }
    double extent =
        STRETCH * (one.cover.extent() + otherCover.extent() + margins(layout)[layout.steps]);
    if (other != null && !swept && point.staysApart(one, other, extent)) {
      return;
    }
    offset(point, 0, 0, 0, change);
    for (int k = 1; k <= layout.steps; k++) {
      double x = change[0];
      double y = change[1];
      double z = change[2];
      offset(point, k, 0, 0, change);
      // A turning disc's chord stays within its offset of the middle's.
      double squared = dot(change, change);
      if (swept) {
        double inner = x * change[0] + y * change[1] + z * change[2];
        double before = x * x + y * y + z * z;
        squared =
            inner >= squared
                ? squared
                : inner >= before
                    ? before
                    : (before * squared - inner * inner) / (before + squared - 2 * inner);
      }
      if (!(squared >= extent * extent)) {
        firstNear = Math.min(firstNear, k);
        lastNear = k;
      }
    }
  }

  /**
   * Measures step k for the discs that are so far ahead of each position. Returns whether they
   * touch.
   */
  boolean measure(Iterate point, int k, double ahead, double otherAhead) {
    Layout layout = point.layout;
    // Each step then gets its own margin, from the interval that it begins.
    double keep =
        one.radius + otherCover.radius() + margins(layout)[k == layout.steps ? k : stageOf(k)];
    offset(point, stageOf(k), ahead, otherAhead, nearest);
    double lift = 0;
    instant = 0;
    scale = swept && k > 1 ? STRETCH : 1;
    reach = scale * keep;
    if (swept) {
      offset(point, k, ahead, otherAhead, change);
      for (int i = 0; i < 3; i++) {
        change[i] -= nearest[i];
      }
      // Step 0 is a measurement: what it lacks in clearance is made up to it, and fades by step 1.
      lift =
          k > 1
              ? LIFT * keep
              : Math.sqrt(Math.max(0, STRETCH * STRETCH * keep * keep - dot(nearest, nearest)));
      double fall = k > 1 ? 2 * lift : lift;
      squaredChord = dot(change, change) + fall * fall;
      instant =
          squaredChord > 0
              ? Math.max(0, Math.min(1, (lift * fall - dot(nearest, change)) / squaredChord))
              : 1;
      lift -= instant * fall;
      for (int i = 0; i < 3; i++) {
        nearest[i] += instant * change[i];
      }
    }
    double squared = dot(nearest, nearest);
    if (squared == 0) {
      // Dead centre has no way out, so stand a hair to one side.
      nearest[0] = 1e-12 * keep * (axis.y() + axis.z() + 0.6);
      nearest[1] = 1e-12 * keep * (0.8 - axis.x());
      removeAxialPart(nearest);
      squared = dot(nearest, nearest);
    }
    distance = Math.sqrt(squared + lift * lift);
    overlap = 1 - distance / reach;
    return !(distance >= reach);
  }

  /**
   * True only if two discs do not touch on the way to step k. It costs far less than {@link
   * #measure}.
   */
  boolean areApart(Iterate point, int k, double ahead, double otherAhead) {
    offset(point, k, ahead, otherAhead, change);
    double late = dot(change, change);
    double[] margins = margins(point.layout);
    double keep =
        (swept ? STRETCH : 1)
            * (1 + 1e-9)
            * (one.radius + otherCover.radius() + Math.max(margins[k - 1], margins[k]));
    if (!swept || !(late > keep * keep)) {
      return late > keep * keep;
    }
    // No point of the chord is nearer than the least of d_k · d_(k+1), d_k² and d_(k+1)² says.
    offset(point, k - 1, ahead, otherAhead, nearest);
    return Math.min(dot(nearest, nearest), dot(nearest, change)) > keep * keep;
  }

  private double[] margins(Layout layout) {
    return margin == null ? layout.margin : margin;
  }

  private void offset(Iterate point, int k, double ahead, double otherAhead, double[] d) {
    int a = point.layout.positionAt(one, k);
    int b = other != null ? point.layout.positionAt(other, k) : 3 * k;
    double[] theirs = track != null ? track.position : point.position;
    double x = point.position[a] - theirs[b];
    double y = point.position[a + 1] - theirs[b + 1];
    if (ahead != 0) {
      x += ahead * point.facing[a];
      y += ahead * point.facing[a + 1];
    }
    if (otherAhead != 0) {
      double[] facing = track != null ? track.facing : point.facing;
      x -= otherAhead * facing[b];
      y -= otherAhead * facing[b + 1];
    }
    d[0] = x;
    d[1] = y;
    d[2] = point.position[a + 2] - theirs[b + 2];
    if (hasAxis) {
      removeAxialPart(d);
    }
  }

  private void removeAxialPart(double[] d) {
    double axial = d[0] * axis.x() + d[1] * axis.y() + d[2] * axis.z();
    if (axial != 0) {
      d[0] -= axial * axis.x();
      d[1] -= axial * axis.y();
      d[2] -= axial * axis.z();
    }
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
