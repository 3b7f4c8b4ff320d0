package dev.parley.solver.internal.negotiation;

import dev.parley.solver.internal.belief.Tracker;
import dev.parley.solver.internal.escape.EscapeSearch;
import dev.parley.solver.internal.fallback.Explanation;
import dev.parley.solver.internal.method.Termination;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.PlayerMapping;
import dev.parley.solver.internal.search.Answer;
import dev.parley.solver.internal.search.Search;
import dev.parley.solver.internal.terms.BuildCache;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One replan among strangers, a step at a time:
 *
 * <pre>
 * learn from the measurements, and cast the roles
 * solve the game, and again if its plan comes near one who was left out
 * find the escape
 * if that changes the first controls, solve the game once more with those given
 * where a solve fails, try a plainer game, starting from the escape
 * </pre>
 */
public final class Negotiation {
  private enum Phase {
    GAME,
    ESCAPE,
    PINNED,
    DONE
  }

  /** A warm solve is given up after so many Newton steps. The next one goes on from its work. */
  private static final int MOST_WARM_STEPS = 100;

  /** For how long the branches have their controls in common. */
  private static final double COMMON_SECONDS = 0.6;

  /** If the plainer game fails too, there is probably no feasible plan for a while. */
  private static final int SOLVES_AFTER_FAILURE = 4;

  public final Tracker tracker;
  private final BuildCache cache = new BuildCache();
  private final RolePicker picker;
  private final Manners manners;
  private final Yielding yielding;
  private SteeredGame game;
  private OwnProblem own;
  private CastGame cast;
  private boolean edited;

  private Phase phase = Phase.DONE;
  private double[] states = {};
  private double[] intervals = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
  private int heldSteps = 1;
  private boolean warm;

  /** Whether the plan is no longer the search's answer. */
  private boolean amended;

  /** The game that failed in this solve, once a plainer one has taken its place. */
  private @Nullable CastGame failed;

  /** Whether this search began from the escape, and how many solves must pass until one may. */
  private boolean fromEscape;

  private int solvesToWait;

  private int stepsBefore;
  private int roundsBefore;
  private Termination termination = Termination.OUT_OF_TIME;
  private String failure = "";

  /**
   * Begins to plan among strangers.
   *
   * @param alone for {@link SteeredGame#alone}. Its work is taken over, and it is then scratch
   *     space.
   */
  public Negotiation(SteeredGame game, Search alone, BuildCache ownCache) {
    this.game = game;
    tracker = new Tracker(game.whole);
    picker = new RolePicker(tracker);
    manners = new Manners(tracker);
    yielding = new Yielding(tracker);
    own = new OwnProblem(alone, ownCache, tracker);
    if (alone.isSolved()) {
      own.previous.remember(alone.variables.point.z);
    }
    cast =
        new CastGame(
            game, new Roles(game.readParts(), List.of(), null, List.of(), 0), manners, cache);
    cast.search.inherit(alone, new PlayerMapping(own.layout, cast.layout));
    edited = true;
  }

  public void edit(SteeredGame next, Search alone, PlayerMapping mapping) {
    game = next;
    tracker.edit(next.whole);
    OwnProblem before = own;
    own = new OwnProblem(alone, before.cache, tracker);
    own.previous.inherit(before.previous, mapping);
    edited = true;
    phase = Phase.DONE;
  }

  /**
   * Returns whether the solve is warm.
   *
   * @param start the states of {@link SteeredGame#alone} in the world, at step 0
   * @param steps since the last solve began
   */
  public boolean begin(double[] start, double time, double delay, double steps) {
    states = start;
    countHeldSteps(steps);
    tracker.advance(time, delay, own.footprints);
    own.begin(start, steps);
    yielding.update(own);
    Roles roles = picker.cast(own.footprints, cast.roles, game);
    int common =
        Math.max(
            heldSteps,
            Math.min(own.layout.steps / 2, (int) Math.round(COMMON_SECONDS / own.layout.dt)));
    manners.update(own, roles, picker.near);
    stepsBefore = 0;
    roundsBefore = 0;
    failed = null;
    solvesToWait = Math.max(0, solvesToWait - 1);
    warm =
        play(roles.forks().isEmpty() ? roles : roles.withCommonSteps(common), steps)
            != Search.Start.COLD;
    return warm;
  }

  /**
   * A plan is in force until the next comes, which is taken to be as soon as it has lately been.
   */
  private void countHeldSteps(double steps) {
    if (steps > 0) {
      intervals = new double[] {steps, intervals[0]};
    }
    double interval = Math.min(intervals[0], intervals[1]);
    heldSteps =
        interval < own.layout.steps
            ? (int) Math.max(1, Math.min(0.5 * own.layout.steps, Math.ceil(interval - 0.25)))
            : 1;
  }

  private Search.Start play(Roles roles, double steps) {
    stage(roles);
    phase = Phase.GAME;
    fromEscape = false;
    return cast.search.begin(cast.start, steps, Search.Retries.BRIEF);
  }

  private void playFromEscape(Phase next) {
    countWork();
    own.takeEscape();
    failed = cast;
    fromEscape = true;
    edited = true;
    stage(picker.round(own.footprints, cast.roles, game));
    if (next == Phase.PINNED) {
      cast.pin(own.layout, own.escape.z, heldSteps);
    }
    cast.beginWith(own.layout, own.escape.z);
    phase = next;
  }

  private boolean mayPlayFromEscape() {
    return !fromEscape && solvesToWait == 0 && hasStepsLeft();
  }

  /** Its plan of least violation says more than that of one short attempt. */
  private void takeBackFailedGame() {
    countWork();
    cast = Objects.requireNonNull(failed);
    stepsBefore -= cast.search.budget.newtonSteps();
    roundsBefore -= cast.search.budget.outerIterations();
    fromEscape = false;
    solvesToWait = SOLVES_AFTER_FAILURE;
  }

  private void stage(Roles roles) {
    if (edited || !roles.equals(cast.roles)) {
      CastGame before = cast;
      cast = new CastGame(game, roles, manners, cache);
      cast.search.inherit(before.search, new PlayerMapping(before.layout, cast.layout));
      edited = false;
    }
    cache.environment.takeTimeAndParameters(own.cache.environment);
    for (Agent agent : own.layout.agents) {
      for (int b = 0; !agent.isStranger() && b < cast.branches(); b++) {
        cache.routes.share(cast.agentOf(agent, b), own.cache.routes, agent);
      }
    }
    cast.refresh(own, states, tracker, heldSteps);
    if (failed != null) {
      cast.makePlain(own.footprints, tracker);
    }
    cache.routes.follow(cast.layout, cast.start, 0);
  }

  public boolean hasWork() {
    return phase != Phase.DONE;
  }

  public void step() {
    Search search = cast.search;
    if (phase == Phase.ESCAPE) {
      secure();
    } else if (search.hasWork() && hasStepsLeft()) {
      search.step(phase == Phase.GAME && !fromEscape ? Search.Retries.BRIEF : Search.Retries.NONE);
    } else if (phase == Phase.PINNED && !search.isSolved() && mayPlayFromEscape()) {
      playFromEscape(Phase.PINNED);
    } else if (fromEscape && !search.isSolved()) {
      takeBackFailedGame();
    } else if (phase == Phase.PINNED) {
      conclude(Termination.OUT_OF_STEPS);
      if (termination == Termination.BREAKDOWN) {
        // The same game has just been solved, so it is the given controls that leave no plan.
        termination = Termination.INFEASIBLE;
        failure = "";
      }
      phase = Phase.DONE;
      widen();
    } else if (phase == Phase.GAME) {
      conclude(Termination.OUT_OF_STEPS);
      phase = Phase.ESCAPE;
      widen();
    }
  }

  private boolean hasStepsLeft() {
    return newtonSteps()
        < Math.min(
            game.whole.solver().maxNewtonSteps(), warm ? MOST_WARM_STEPS : Integer.MAX_VALUE);
  }

  /** Takes the search's answer, as it stands, for the steered players' plan. */
  private void conclude(Termination ifUnfinished) {
    boolean unfinished = cast.search.hasWork();
    Answer answer = cast.search.answer();
    termination = unfinished ? ifUnfinished : answer.termination;
    failure =
        unfinished && ifUnfinished == Termination.OUT_OF_STEPS
            ? Explanation.AMONG_STRANGERS
            : answer.failure;
    own.take(cast, likeliestBranch(), answer.trajectory.z);
    amended =
        termination != Termination.EQUILIBRIUM
            && own.keepToSpeedLimits(cast.search.tolerances.violation);
  }

  private void widen() {
    if (termination != Termination.EQUILIBRIUM) {
      return;
    }
    Roles wider = picker.widen(cast.roles, own.footprints, own.layout.margin[own.layout.steps]);
    if (wider.obstacles().size() > RolePicker.MOST_OBSTACLES) {
      termination = Termination.OUT_OF_STEPS;
      failure = Explanation.CROWDED;
    } else if (!wider.equals(cast.roles)) {
      countWork();
      play(wider, 0);
    }
  }

  private void secure() {
    own.escape.find(own.plan, heldSteps);
    phase = Phase.DONE;
    if (termination == Termination.EQUILIBRIUM && own.escape.feasible && own.escape.binding) {
      countWork();
      cast.pin(own.layout, own.escape.z, heldSteps);
      cast.search.begin(cast.start, 0, Search.Retries.NONE);
      phase = Phase.PINNED;
      fromEscape = false;
    } else if (termination != Termination.EQUILIBRIUM
        && own.escape.feasible
        && failed == null
        && mayPlayFromEscape()) {
      playFromEscape(Phase.GAME);
    }
  }

  private void countWork() {
    stepsBefore = newtonSteps();
    roundsBefore = outerIterations();
  }

  public int newtonSteps() {
    return stepsBefore + cast.search.budget.newtonSteps();
  }

  public int outerIterations() {
    return roundsBefore + cast.search.budget.outerIterations();
  }

  private int likeliestBranch() {
    double[] shares = branchProbabilities();
    int best = 0;
    for (int b = 1; b < shares.length; b++) {
      best = shares[b] > shares[best] ? b : best;
    }
    return best;
  }

  private double[] branchProbabilities() {
    Roles.Part forked = cast.roles.forked();
    return forked == null
        ? new double[0]
        : Forks.probabilities(tracker.get(forked.id()), cast.intents);
  }

  /** Settles the answer with the work so far. More steps may follow. */
  public Settlement finish() {
    if (phase == Phase.GAME || phase == Phase.PINNED) {
      conclude(Termination.OUT_OF_TIME);
    }
    EscapeSearch escape = own.escape;
    if (phase == Phase.GAME || phase == Phase.ESCAPE) {
      escape.find(own.plan, heldSteps);
    }
    // Those who were left out have yet to be looked at, or the changed controls to be planned from.
    boolean early =
        termination == Termination.EQUILIBRIUM
            && (phase == Phase.ESCAPE ? escape.binding : phase != Phase.DONE);
    Termination how = early ? Termination.OUT_OF_TIME : termination;
    String why = early ? Explanation.OUT_OF_TIME : failure;
    own.previous.remember(own.plan);
    boolean solved =
        how == Termination.EQUILIBRIUM
            || (how == Termination.INFEASIBLE && !escape.binding && !amended);
    return new Settlement(
        escape.feasible ? how : Termination.INFEASIBLE,
        escape.feasible ? why : "",
        solved && escape.feasible,
        cast,
        own,
        branchProbabilities(),
        picker.followers);
  }
}
