package dev.parley.solver;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Guess;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.internal.choice.Portfolio;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.PlayerMapping;
import dev.parley.solver.internal.terms.BuildCache;
import dev.parley.solver.internal.terms.ResourceEstimate;
import dev.parley.solver.internal.terms.Terms;
import java.util.List;

/**
 * Solves one game again and again as its players move, each time from the last solution.
 *
 * <pre>{@code
 * Planner planner = new Planner(game);
 * planner.measure("ego", x, y, heading, speed);
 * double yawRate = planner.replan(time).players().get(0).control(0, 0);
 * }</pre>
 *
 * To keep a deadline, take the steps yourself:
 *
 * <pre>{@code
 * planner.begin(time, delay);
 * while (planner.hasWork() && System.nanoTime() + 2 * planner.stepNanos() < deadline) {
 *   planner.step();
 * }
 * Plan plan = planner.finish();
 * }</pre>
 *
 * <p>One thread may use a planner at a time. It takes its memory when it is made or edited, and the
 * same calls always give the same plans.
 */
public final class Planner {
  /** No plan or delay reaches this many horizons ahead, so any longer time is alike. */
  private static final double LEAP = 3;

  private final BuildCache cache = new BuildCache();

  private final StepTimer timer;

  private Game game;
  private Portfolio searches;
  private StatePropagator propagator;
  private Plan plan;

  private double lastTime = Double.NaN;
  private double guessTime = Double.NaN;
  private double delay;
  private boolean begun;
  private long solveNanos;

  public Planner(Game game) {
    timer = new StepTimer(new ResourceEstimate(game).stepNanos());
    build(game);
  }

  /**
   * A planner that takes a guess for its last plan. If the guess has a time, a player that is not
   * measured is advanced along it.
   *
   * @throws InvalidInputException if the guess does not fit the game
   */
  public Planner(Game game, Guess guess) {
    this(game);
    guess.requireFits(game);
    List<Guess.Part> known =
        guess.players().stream().filter(part -> game.indexOf(part.id()) >= 0).toList();
    if (known.isEmpty()) {
      return;
    }
    searches.adopt(guess, game);
    known.forEach(part -> cache.routes.recall(layout().agents[game.indexOf(part.id())], part));
    if (guess.time().isPresent()) {
      guessTime = guess.time().getAsDouble();
      propagator.sent.record(searches.chosen().variables.point.z, 0);
      for (Guess.Part part : known) {
        propagator.applied.tell(layout().agents[game.indexOf(part.id())]);
        double[] states = part.states();
        if (states.length > 0) {
          propagator.recall(layout().agents[game.indexOf(part.id())], states);
        }
      }
    }
  }

  private void build(Game next) {
    game = next;
    searches = new Portfolio(next, () -> Terms.of(next, cache));
    propagator = new StatePropagator(layout());
    plan = new Plan(searches.chosen());
  }

  private Layout layout() {
    return searches.chosen().variables.layout;
  }

  /** An upper bound on the bytes that a planner for this game holds. */
  public static long memoryFor(Game game) {
    return new ResourceEstimate(game).bytes();
  }

  /**
   * Changes the game between solves. A player that keeps its id and its model's components keeps
   * its state too, and its part of the warm start; so does a constraint that keeps its place. A
   * parameter keeps its present value, and a player its place on a route that still passes there.
   *
   * @throws InvalidInputException if the steps or their length differ
   */
  public void edit(Game edited) {
    if (edited.steps() != game.steps() || edited.dt() != game.dt()) {
      throw new InvalidInputException(
          edited.steps() != game.steps() ? "steps" : "dt",
          "expected that of the game before the edit");
    }
    Portfolio oldSearches = searches;
    Layout oldLayout = layout();
    StatePropagator oldPropagator = propagator;
    build(edited);
    PlayerMapping mapping = new PlayerMapping(oldLayout, layout());
    searches.inherit(oldSearches, mapping);
    propagator.inherit(oldPropagator, mapping);
    timer.rescale(new ResourceEstimate(edited).stepNanos());
    begun = false;
  }

  /**
   * Gives a player's state at the time of the next solve.
   *
   * @throws InvalidInputException for an unknown id, or a state that does not fit the model
   */
  public void measure(String id, double... state) {
    measureAt(Double.POSITIVE_INFINITY, id, state);
  }

  /**
   * As {@link #measure}, for a time since the last solve. The next solve advances it from there.
   */
  public void measureAt(double time, String id, double... state) {
    Agent agent = agent(id);
    if (Double.isNaN(time)) {
      throw new InvalidInputException("time", "expected a number, got NaN");
    }
    agent.player.requireState(state);
    propagator.measure(agent, time, state);
  }

  /**
   * Gives the control that a player is applying, from which the next solve counts its first change.
   * Without this, it is taken to have applied the plans so far.
   *
   * @throws InvalidInputException for an unknown id, or a control that does not fit the model
   */
  public void measureControl(String id, double... control) {
    Agent agent = agent(id);
    agent.player.requireControl(control);
    propagator.applied.report(agent, control);
  }

  private Agent agent(String id) {
    int index = game.indexOf(id);
    if (index < 0) {
      throw new InvalidInputException("id", "expected the id of a player in the game");
    }
    return layout().agents[index];
  }

  /**
   * Changes a parameter between solves, and keeps the warm start.
   *
   * @throws InvalidInputException for an unknown name, or a value that is not finite
   */
  public void setParameter(String name, double value) {
    game.requireParameter(name, value);
    cache.environment.parameter(name)[0] = value;
  }

  /**
   * Solves from cold, from the latest states, and with no memory of how far along their routes the
   * players are. A {@link #replan} may follow, at any time.
   */
  public Plan solve() {
    cache.routes.forget();
    lastTime = Double.NaN;
    guessTime = Double.NaN;
    begin(0, 0, 0, Double.POSITIVE_INFINITY);
    return complete();
  }

  /** {@link #begin}, with no delay; then every step; then {@link #finish}. */
  public Plan replan(double time) {
    begin(time, 0);
    return complete();
  }

  private Plan complete() {
    while (hasWork()) {
      step();
    }
    return finish();
  }

  /**
   * Begins a solve from the last one's work, shifted by the time since then. A player that was not
   * measured is advanced along the last plan. The first solve is cold, and so is one past the last
   * horizon.
   *
   * @param time of the measurements, in seconds from any epoch
   * @param delaySeconds until the plan takes effect. It begins there, from the states to which the
   *     earlier plans will have led.
   * @throws InvalidInputException if the time is not finite or runs backward, or the delay is
   *     negative or longer than the horizon
   */
  public void begin(double time, double delaySeconds) {
    if (!Double.isFinite(time) || time < lastTime) {
      throw new InvalidInputException(
          "time", "expected a finite time that does not run backward, got " + time);
    }
    game.requireDelay(delaySeconds);
    double horizon = layout().horizon();
    double since = time - (Double.isNaN(lastTime) ? guessTime : lastTime);
    double elapsed = since >= -horizon ? Math.min(since, LEAP * horizon) : 0;
    lastTime = time;
    begin(time, elapsed, delaySeconds, Math.max(0, elapsed + delaySeconds - delay) / layout().dt);
  }

  private void begin(double time, double elapsed, double delaySeconds, double steps) {
    long began = System.nanoTime();
    double sinceLastPlan = Math.max(0, elapsed + delaySeconds - delay);
    delay = delaySeconds;
    cache.environment.clock = time + delay;
    propagator.advance(time, elapsed, delay);
    cache.routes.follow(layout(), propagator.states, sinceLastPlan);
    plan.warmStarted = searches.begin(propagator.states, steps);
    begun = true;
    solveNanos = System.nanoTime() - began;
  }

  /** Whether the solve that was begun has steps left. It may still have after {@link #finish}. */
  public boolean hasWork() {
    return begun && searches.hasWork();
  }

  /** How long a {@link #step} is likely to take. {@link #finish} takes no longer. */
  public long stepNanos() {
    return timer.stepNanos();
  }

  /** Does about one Newton step's work, if there is any. */
  public void step() {
    if (hasWork()) {
      long began = System.nanoTime();
      searches.step();
      long took = System.nanoTime() - began;
      timer.record(took);
      solveNanos += took;
    }
  }

  /**
   * The solution, or else the safest plan at hand, which the players are then taken to follow.
   * Unfinished work is kept for the next solve.
   *
   * @throws IllegalStateException if no solve was begun since the planner was made or edited
   */
  public Plan finish() {
    if (!begun) {
      throw new IllegalStateException("no solve was begun");
    }
    long began = System.nanoTime();
    plan.read(searches.chosen(), searches.newtonSteps(), propagator.states);
    searches.commit();
    propagator.sent.record(plan.z, delay);
    for (Agent agent : layout().agents) {
      propagator.applied.tell(agent);
      plan.players().get(agent.index).routeProgress = cache.routes.progressOf(agent);
    }
    plan.solveSeconds = (solveNanos + System.nanoTime() - began) / 1e9;
    return plan;
  }
}
