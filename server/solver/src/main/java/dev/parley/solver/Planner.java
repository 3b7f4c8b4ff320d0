package dev.parley.solver;

import dev.parley.solver.game.Belief;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Guess;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Sighting;
import dev.parley.solver.internal.belief.Tracker;
import dev.parley.solver.internal.choice.Portfolio;
import dev.parley.solver.internal.negotiation.Negotiation;
import dev.parley.solver.internal.negotiation.SteeredGame;
import dev.parley.solver.internal.negotiation.StrangerMemory;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.PlayerMapping;
import dev.parley.solver.internal.terms.BuildCache;
import dev.parley.solver.internal.terms.Predictions;
import dev.parley.solver.internal.terms.ResourceEstimate;
import dev.parley.solver.internal.terms.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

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

  /** From a guess, until there are strangers to give them to. */
  private final Map<String, Belief> beliefs = new HashMap<>();

  private Game game;

  /** The game without its strangers. */
  private Game own;

  /** Of the game; or among strangers, of the steered players alone. */
  private Portfolio searches;

  /** Null until there are strangers. It then does the solving. */
  private @Nullable Negotiation negotiation;

  private boolean sighted;
  private StatePropagator propagator;
  private Plan plan;

  private double lastTime = Double.NaN;
  private double guessTime = Double.NaN;
  private double delay;
  private boolean begun;
  private long solveNanos;

  public Planner(Game game) {
    this(game, new Guess(List.of()));
  }

  /**
   * A planner that takes a guess for its last plan. If the guess has a time, a player that is not
   * measured is advanced along it.
   *
   * @throws InvalidInputException if the guess does not fit the game
   */
  public Planner(Game game, Guess guess) {
    guess.requireFits(game);
    SteeredGame steered = new SteeredGame(game);
    build(steered);
    timer = new StepTimer(new ResourceEstimate(own).stepNanos());
    guess
        .players()
        .forEach(part -> part.belief().ifPresent(belief -> beliefs.put(part.id(), belief)));
    List<Guess.Part> known =
        guess.players().stream()
            .filter(part -> part.belief().isEmpty() && isSteered(part.id()))
            .toList();
    if (!known.isEmpty()) {
      adopt(known, guess.time());
    }
    if (game.hasStrangers()) {
      Tracker tracker = negotiate(steered).tracker;
      guess.time().ifPresent(time -> guess.players().forEach(part -> tracker.recall(time, part)));
    }
  }

  private void adopt(List<Guess.Part> known, OptionalDouble time) {
    searches.adopt(new Guess(known), own);
    known.forEach(part -> cache.routes.recall(agent(part.id()), part));
    if (time.isPresent()) {
      guessTime = time.getAsDouble();
      propagator.sent.record(searches.chosen().variables.point.z, 0);
      for (Guess.Part part : known) {
        propagator.applied.tell(agent(part.id()));
        double[] states = part.states();
        if (states.length > 0) {
          propagator.recall(agent(part.id()), states);
        }
      }
    }
  }

  private boolean isSteered(String id) {
    int index = game.indexOf(id);
    return index >= 0 && game.players().get(index).stranger().isEmpty();
  }

  private Negotiation negotiate(SteeredGame steered) {
    Negotiation started = new Negotiation(steered, searches.chosen(), cache);
    beliefs.forEach(started.tracker::handOver);
    beliefs.clear();
    negotiation = started;
    begun = false;
    return started;
  }

  private void build(SteeredGame steered) {
    game = steered.whole;
    Game next = steered.alone();
    own = next;
    cache.predictions = new Predictions(next);
    searches = new Portfolio(next, () -> Terms.of(next, cache));
    propagator = new StatePropagator(layout());
    plan = new Plan(searches.chosen());
  }

  private Layout layout() {
    return searches.chosen().variables.layout;
  }

  /** An upper bound on the bytes that a planner for this game holds. */
  public static long memoryFor(Game game) {
    return game.hasStrangers() ? StrangerMemory.of(game) : new ResourceEstimate(game).bytes();
  }

  /** The same, once it has had sightings or strangers, but without what each sighting takes. */
  public static long memoryAmongStrangers(Game game) {
    return StrangerMemory.of(game);
  }

  /** An upper bound on the bytes that these sightings add to {@link #memoryAmongStrangers}. */
  public static long memoryFor(Game game, List<Sighting> sightings) {
    return StrangerMemory.of(game, sightings);
  }

  /**
   * Changes the game between solves. A player that keeps its id and its model's components keeps
   * its state too, and its part of the warm start; so does a constraint that keeps its place. A
   * parameter keeps its present value, and a player its place on a route that still passes there.
   * An edit that only gives the game's moving obstacles new paths builds nothing.
   *
   * @throws InvalidInputException if the steps or their length differ
   */
  public void edit(Game edited) {
    if (edited.steps() != game.steps() || edited.dt() != game.dt()) {
      throw new InvalidInputException(
          edited.steps() != game.steps() ? "steps" : "dt",
          "expected that of the game before the edit");
    }
    begun = false;
    if (negotiation == null && cache.predictions != null && cache.predictions.update(edited)) {
      game = edited;
      own = edited;
      return;
    }
    Portfolio oldSearches = searches;
    Layout oldLayout = layout();
    StatePropagator oldPropagator = propagator;
    SteeredGame steered = new SteeredGame(edited);
    build(steered);
    PlayerMapping mapping = new PlayerMapping(oldLayout, layout());
    propagator.inherit(oldPropagator, mapping);
    if (negotiation == null) {
      searches.inherit(oldSearches, mapping);
      if (edited.hasStrangers()) {
        negotiate(steered);
      }
    } else if (sighted || edited.hasStrangers()) {
      negotiation.edit(steered, searches.chosen(), mapping);
    } else {
      negotiation = null;
    }
    timer.rescale(new ResourceEstimate(own).stepNanos());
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
    Player player = player(id);
    requireNumber(time);
    player.requireState(state);
    if (negotiation != null && player.stranger().isPresent()) {
      negotiation.tracker.measure(time, id, state);
    } else {
      propagator.measure(agent(id), time, state);
    }
  }

  private static void requireNumber(double time) {
    if (Double.isNaN(time)) {
      throw new InvalidInputException("time", "expected a number, got NaN");
    }
  }

  /**
   * Gives all the road users that are seen at the time of the next solve, besides the game's
   * players. A new id joins as a stranger, and one that is no longer listed leaves.
   *
   * @throws InvalidInputException if an id is repeated, or is that of a player
   */
  public void sight(List<Sighting> sightings) {
    sightAt(Double.POSITIVE_INFINITY, sightings);
  }

  /** As {@link #sight}, for a time since the last solve. */
  public void sightAt(double time, List<Sighting> sightings) {
    requireNumber(time);
    game.requireSightings(sightings);
    sighted = true;
    (negotiation == null ? negotiate(new SteeredGame(game)) : negotiation)
        .tracker.sight(time, List.copyOf(sightings));
  }

  /**
   * Gives the control that a player is applying, from which the next solve counts its first change.
   * Without this, it is taken to have applied the plans so far.
   *
   * @throws InvalidInputException for an unknown id, or a control that does not fit the model
   */
  public void measureControl(String id, double... control) {
    player(id).requireControl(control);
    if (isSteered(id)) {
      propagator.applied.report(agent(id), control);
    }
  }

  private Agent agent(String id) {
    return layout().agents[own.indexOf(id)];
  }

  private Player player(String id) {
    int index = game.indexOf(id);
    if (index < 0) {
      throw new InvalidInputException("id", "expected the id of a player in the game");
    }
    return game.players().get(index);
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
    setClock(0);
    begin(0, 0, 0, Double.POSITIVE_INFINITY);
    return complete();
  }

  /** {@link #begin}, with no delay; then every step; then {@link #finish}. */
  public Plan replan(double time) {
    begin(time, 0);
    return complete();
  }

  /** A solve from cold has no time of its own, so none passes for the strangers across it. */
  private void setClock(double time) {
    if (negotiation != null) {
      negotiation.tracker.setClock(time);
    }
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
    if (Double.isNaN(since)) {
      setClock(time);
    }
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
    plan.warmStarted =
        negotiation == null
            ? searches.begin(propagator.states, steps)
            : negotiation.begin(propagator.states, time, delay, steps);
    begun = true;
    solveNanos = System.nanoTime() - began;
  }

  /** Whether the solve that was begun has steps left. It may still have after {@link #finish}. */
  public boolean hasWork() {
    return begun && (negotiation == null ? searches.hasWork() : negotiation.hasWork());
  }

  /** How long a {@link #step} is likely to take. {@link #finish} takes no longer. */
  public long stepNanos() {
    return timer.stepNanos();
  }

  /** Does about one Newton step's work, if there is any. */
  public void step() {
    if (hasWork()) {
      long began = System.nanoTime();
      if (negotiation == null) {
        searches.step();
      } else {
        negotiation.step();
      }
      long took = System.nanoTime() - began;
      timer.record(took);
      solveNanos += took;
    }
  }

  /**
   * The solution, or else the safest plan at hand, which the players are then taken to follow.
   * Unfinished work is kept for the next solve.
   *
   * @throws IllegalStateException if no solve was begun since the planner was made or edited, or
   *     had its first sightings
   */
  public Plan finish() {
    if (!begun) {
      throw new IllegalStateException("no solve was begun");
    }
    long began = System.nanoTime();
    if (negotiation == null) {
      plan.read(searches.chosen(), searches.newtonSteps(), propagator.states);
      searches.commit();
    } else {
      new SettlementReader(
              negotiation.finish(), negotiation.tracker, game, searches.chosen(), propagator.states)
          .readInto(plan);
      plan.count(negotiation.newtonSteps(), negotiation.outerIterations());
    }
    propagator.sent.record(plan.z, delay);
    for (Agent agent : layout().agents) {
      propagator.applied.tell(agent);
      plan.partOf(agent).routeProgress = cache.routes.progressOf(agent);
    }
    plan.solveSeconds = (solveNanos + System.nanoTime() - began) / 1e9;
    return plan;
  }
}
