package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;
import java.util.List;

/**
 * A player's wish to stay far enough behind a stranger that it could stop if that one did. So its
 * plan leaves the room that the escape needs. With g the gap and d the offset, in the stranger's
 * frame:
 *
 * <pre>½ dt Σ weight · r²,   r = G(d) · max(0, standing gap + v T + v² / 2b − v′² / 2b′ − g)</pre>
 *
 * G is 1 in the stranger's lane, and falls smoothly to 0 where the player could pass.
 *
 * <p>Held back by that alone, a player that wants to go faster would weave. So a twin term, which
 * reads no gap, has r = G(d) · max(0, v − pace) for the pace that leads to this gap.
 */
final class Headway extends Term {
  private static final double FIRMNESS = 10;
  private static final double PACE_SECONDS = 3;

  private final Agent agent;
  private final Presence leader;
  private final Track track;
  private final double weight;
  private final boolean ofSpeed;

  /** The slope of the lack in the distance ahead. */
  private final double reach;

  /**
   * The place of its speed, or of vx and vy, of which the part along the stranger's heading counts.
   */
  private final int[] velocity;

  private final double[] along = new double[2];

  // As of the last call of measure(): the lack of room and its slope in v, and G with two
  // derivatives.
  private double lack;
  private double lackSlope;
  private double gate;
  private double gateSlope;
  private double gateBend;

  Headway(Agent agent, Presence leader, Track track, double weight, boolean ofSpeed) {
    super(0, agent);
    this.agent = agent;
    this.leader = leader;
    this.track = track;
    this.ofSpeed = ofSpeed;
    reach = ofSpeed ? 0 : 1;
    this.weight = FIRMNESS * weight;
    velocity =
        statesOfSpeed(agent).stream()
            .mapToInt(name -> agent.stateAt + agent.component(name))
            .toArray();
  }

  private static List<String> statesOfSpeed(Agent agent) {
    return agent.heading >= 0 ? List.of("speed") : List.of("vx", "vy");
  }

  static boolean appliesTo(Agent agent) {
    return agent.player.model().stateNames().containsAll(statesOfSpeed(agent));
  }

  private boolean measure(Iterate point, int k, Presence.Following rule) {
    int at = point.layout.positionAt(agent, k);
    double dx = point.position[at] - track.position[3 * k];
    double dy = point.position[at + 1] - track.position[3 * k + 1];
    double ahead = dx * track.facing[3 * k] + dy * track.facing[3 * k + 1];
    double offset = dy * track.facing[3 * k] - dx * track.facing[3 * k + 1];
    if (!(ahead < 0 && Math.abs(offset) < rule.passing())) {
      return false;
    }
    double v = 0;
    for (int i = 0; i < velocity.length; i++) {
      along[i] = velocity.length == 1 ? 1 : track.facing[3 * k + i];
      v += along[i] * point.z[k * point.layout.stride + velocity[i]];
    }
    double theirs = leader.rows[k * Presence.ROW + 3];
    lack = ofSpeed ? (v - leader.pace[k]) * PACE_SECONDS : rule.distance(v, theirs) + ahead;
    if (!(lack > 0)) {
      return false;
    }
    lackSlope = ofSpeed ? PACE_SECONDS : rule.seconds() + v / rule.braking();
    double half = 0.5 * rule.passing();
    double out = Math.max(0, Math.abs(offset) / half - 1);
    gate = 1 - out * out * (3 - 2 * out);
    gateSlope = -6 * out * (1 - out) * Math.signum(offset) / half;
    gateBend = out > 0 ? (12 * out - 6) / (half * half) : 0;
    return true;
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    Presence.Following rule = leader.following;
    if (rule == null) {
      return;
    }
    track.refresh();
    for (int k = 1; k <= last; k++) {
      if (measure(point, k, rule)) {
        double force = weight * gate * lack;
        double cos = track.facing[3 * k];
        double sin = track.facing[3 * k + 1];
        point.push(
            agent,
            k,
            force,
            reach * gate * cos - lack * gateSlope * sin,
            reach * gate * sin + lack * gateSlope * cos,
            0);
        for (int i = 0; i < velocity.length; i++) {
          point.gradient[k * point.layout.stride + velocity[i]] +=
              force * gate * lackSlope * along[i];
        }
        point.cost[agent.index] += 0.5 * force * gate * lack;
        point.potential += 0.5 * force * gate * lack;
        markActive(point, k);
      }
    }
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    Presence.Following rule = leader.following;
    if (rule == null || !measure(point, k, rule)) {
      return;
    }
    // ∇r ∇rᵀ + r ∇²r, in the distance ahead a, the offset d and the speed v.
    double r = stage.curvature * gate * lack;
    double aa = weight * gate * gate;
    double ad = weight * gateSlope * (gate * lack + r);
    double dd = weight * lack * (lack * gateSlope * gateSlope + r * gateBend);
    double cos = track.facing[3 * k];
    double sin = track.facing[3 * k + 1];
    int x = stage.local[agent.stateAt];

    double[][] matrix = stage.matrix;
    matrix[x][x] += reach * (aa * cos * cos - 2 * ad * cos * sin) + dd * sin * sin;
    matrix[x + 1][x + 1] += reach * (aa * sin * sin + 2 * ad * cos * sin) + dd * cos * cos;
    addPair(matrix, x, x + 1, (reach * aa - dd) * cos * sin + reach * ad * (cos * cos - sin * sin));
    double vv = aa * lackSlope * lackSlope + reach * weight * r * gate / rule.braking();
    for (int i = 0; i < velocity.length; i++) {
      int v = stage.local[velocity[i]];
      addPair(matrix, x, v, along[i] * lackSlope * (reach * aa * cos - ad * sin));
      addPair(matrix, x + 1, v, along[i] * lackSlope * (reach * aa * sin + ad * cos));
      for (int j = 0; j < velocity.length; j++) {
        matrix[v][stage.local[velocity[j]]] += along[i] * along[j] * vv;
      }
    }
  }

  private static void addPair(double[][] matrix, int i, int j, double value) {
    matrix[i][j] += value;
    matrix[j][i] += value;
  }

  @Override
  public boolean holdsBack(Iterate point) {
    return isActive(point);
  }
}
