package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Iterate;
import java.util.Arrays;

/**
 * A smooth lower bound on the distance from a disc's chord to a boundary's corners, with its
 * derivatives in the chord's ends (x₀, y₀, x₁, y₁). A chord tends to rest on two corners at once,
 * where the least distance has a kink, so the bound is the soft minimum
 *
 * <pre>g = −ε log Σ exp(−gᵢ / ε),   δ²g = mean(δ²gᵢ) − variance(δgᵢ) / ε</pre>
 *
 * With the chord's direction u, normal n and length L, and its nearest point f = (1 − t) p₀ + t p₁,
 * a corner's distance gᵢ is negative if it is cut off, and has
 *
 * <pre>δgᵢ = n · δf,   δ²gᵢ = −2ab − gᵢ b²,   a = u · δf,   b = n · (δp₁ − δp₀) / L</pre>
 *
 * Where t is at an end, n points from the corner, u is normal to n, and δ²gᵢ = a² / gᵢ.
 */
final class CornerDistance implements Polyline.Visitor {
  /** A corner that is so many ε further than the nearest adds nothing. */
  static final double RANGE = 25;

  /** A chord under this share of the radius is nearer than its ends by 1e-4 of that at most. */
  private static final double SHORTEST = 0.028;

  double value;
  final double[] gradient = new double[4];

  /** mean(δ²gᵢ), and variance(δgᵢ) / ε. */
  final double[][] bend = new double[4][4];

  final double[][] spread = new double[4][4];

  private final BoundarySweep sweep;
  private final Polyline line;
  private final Chord chord;

  // One corner's δgᵢ, a and b.
  private final double[] slope = new double[4];
  private final double[] along = new double[4];
  private final double[] swing = new double[4];

  private double fromX;
  private double fromY;
  private double moveX;
  private double moveY;
  private double length;
  private double softness;
  private double least;
  private double sum;
  private boolean withCurvature;

  CornerDistance(BoundarySweep sweep) {
    this.sweep = sweep;
    line = sweep.line;
    chord = sweep.chord;
  }

  /** Measures the chord into step k. Returns whether any corner is within the reach. */
  boolean measure(Iterate point, int k, double reach, double epsilon, boolean curvature) {
    sweep.scan(point, k, reach);
    least = chord.crosses() ? -chord.wayRound(Double.POSITIVE_INFINITY) : chord.nearest;
    if (!(least < reach)) {
      return false;
    }
    fromX = sweep.disc.centre(point, k - 1, 0);
    fromY = sweep.disc.centre(point, k - 1, 1);
    moveX = sweep.disc.centre(point, k, 0) - fromX;
    moveY = sweep.disc.centre(point, k, 1) - fromY;
    length = Math.sqrt(moveX * moveX + moveY * moveY);
    softness = epsilon;
    withCurvature = curvature;
    sum = 0;
    Arrays.fill(gradient, 0);
    for (int i = 0; curvature && i < 4; i++) {
      Arrays.fill(bend[i], 0);
      Arrays.fill(spread[i], 0);
    }
    for (int i = 0; i < chord.cut; i++) {
      add(chord.wrap(chord.firstCut + i), true);
    }
    if (least + RANGE * softness > 0) {
      chord.visitNear(least + RANGE * softness, this);
    }
    normalise();
    return sum > 0;
  }

  private void normalise() {
    value = least - softness * Math.log(sum);
    for (int i = 0; i < 4; i++) {
      gradient[i] /= sum;
    }
    for (int i = 0; withCurvature && i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        bend[i][j] /= sum;
        spread[i][j] = (spread[i][j] / sum - gradient[i] * gradient[j]) / softness;
      }
    }
  }

  @Override
  public void visit(int segment) {
    int last = segment == line.segments - 1 ? segment + 1 : segment;
    for (int corner = segment; corner <= last; corner++) {
      if (!chord.cutsOff(corner)) {
        add(corner, false);
      }
    }
  }

  private void add(int corner, boolean cutOff) {
    if (!line.juts(corner)) {
      return;
    }
    double x = fromX - line.x(corner);
    double y = fromY - line.y(corner);
    double t = length > 0 ? -(x * moveX + y * moveY) / (length * length) : 1;
    if (!cutOff && (t <= 0 || t >= 1 || length < SHORTEST * sweep.disc.agent.radius)) {
      t = t < 0.5 ? 0 : 1;
      x += t * moveX;
      y += t * moveY;
      double distance = Math.sqrt(x * x + y * y);
      double unit = distance > 0 ? 1 / distance : 0;
      add(distance, t, unit * x, unit * y, true);
    } else {
      // The way out is away from a corner that is passed, and toward one that is cut off.
      double unit = (chord.isLeft(corner) == cutOff ? 1 : -1) / length;
      add(unit * (moveX * y - moveY * x), t, -unit * moveY, unit * moveX, false);
    }
  }

  private void add(double distance, double t, double nx, double ny, boolean atEnd) {
    double behind = (distance - least) / softness;
    if (!(behind < RANGE)) {
      return;
    }
    double weight = Math.exp(-behind);
    sum += weight;
    fill(slope, 1 - t, t, nx, ny);
    for (int i = 0; i < 4; i++) {
      gradient[i] += weight * slope[i];
    }
    if (!withCurvature || (atEnd && distance == 0)) {
      return;
    }
    fill(along, 1 - t, t, atEnd ? ny : moveX / length, atEnd ? -nx : moveY / length);
    fill(swing, -1 / length, 1 / length, nx, ny);
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        double second =
            atEnd
                ? along[i] * along[j] / distance
                : -along[i] * swing[j] - swing[i] * along[j] - distance * swing[i] * swing[j];
        bend[i][j] += weight * second;
        spread[i][j] += weight * slope[i] * slope[j];
      }
    }
  }

  private static void fill(double[] vector, double early, double late, double x, double y) {
    vector[0] = early * x;
    vector[1] = early * y;
    vector[2] = late * x;
    vector[3] = late * y;
  }
}
