package dev.parley.solver.internal.negotiation;

import dev.parley.solver.internal.belief.Bearing;
import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.Leader;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.escape.EscapeSearch;
import dev.parley.solver.internal.method.Termination;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.search.Search;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a replan among strangers has ended. It is a view, until the negotiation's next call. */
public final class Settlement {
  public final Termination termination;
  public final String failure;

  /** Whether the steered players follow the game's plan, and not the escape. */
  public final boolean followsGame;

  public final Search game;
  public final EscapeSearch escape;

  /** One for each branch, or none. */
  public final double[] probabilities;

  private final CastGame cast;
  private final OwnProblem own;
  private final Map<RoadUser, Footprints> followers;

  Settlement(
      Termination termination,
      String failure,
      boolean followsGame,
      CastGame cast,
      OwnProblem own,
      double[] probabilities,
      Map<RoadUser, Footprints> followers) {
    this.termination = termination;
    this.failure = failure;
    this.followsGame = followsGame;
    this.cast = cast;
    this.own = own;
    this.probabilities = probabilities;
    this.followers = followers;
    game = cast.search;
    escape = own.escape;
  }

  /** What the steered players are to do, in their own layout. */
  public double[] plan() {
    return followsGame ? own.plan : escape.z;
  }

  public Agent agentOf(Agent steered, int branch) {
    return cast.agentOf(steered, branch);
  }

  /** Null unless the stranger is a player. */
  public @Nullable Agent standIn(RoadUser user) {
    return cast.standIn(user.id);
  }

  public boolean isInGame(RoadUser user) {
    return cast.roles.has(user.id);
  }

  /** The id of the stranger on whose intent the plan branches. */
  public String forked() {
    return Objects.requireNonNull(cast.roles.forked()).id();
  }

  public int intentOf(int branch) {
    return cast.intents[branch];
  }

  /** For how many steps the branches have their controls in common. */
  public int commonSteps() {
    return cast.roles.commonSteps();
  }

  /** The factor that was on a branch's cost. */
  public double weightOf(int branch) {
    return cast.roles.forks().get(branch).weight();
  }

  /** Its most likely future. One who follows a steered player keeps behind it. */
  public double[] rowsOf(RoadUser user) {
    Forecast forecast = user.forecast(user.likeliest());
    Footprints ahead = followers.get(user);
    if (ahead == null || !ahead.isFinite()) {
      return forecast.rows();
    }
    double gap =
        Bearing.of(ahead, 0, forecast).station()
            - ahead.outline.halfLength()
            - user.outline.halfLength();
    double dt = own.layout.dt;
    return forecast.rowsBehind(
        new Leader(gap, seconds -> ahead.speed((int) Math.max(0, (seconds - user.age()) / dt))));
  }
}
