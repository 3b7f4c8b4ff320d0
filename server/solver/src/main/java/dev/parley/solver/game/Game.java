package dev.parley.solver.game;

import dev.parley.solver.function.SmoothFunction;
import dev.parley.solver.game.Require.Range;
import dev.parley.solver.internal.expression.FormulaException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Players who each minimise their own cost, and keep the sum of their radii apart. */
public final class Game {
  private final String name;
  private final int steps;
  private final double dt;
  private final List<Player> players;
  private final List<Boundary> boundaries;
  private final List<Obstacle> obstacles;
  private final SolverSettings solver;
  private final SafetyMargin safetyMargin;
  private final Assumptions assumptions;
  private final boolean clearanceBetweenSteps;
  private final List<Constraint> constraints;
  private final Map<String, Double> parameters;
  private final Map<String, SmoothFunction> functions;
  private final Map<String, Integer> indexById = new HashMap<>();

  private Game(Builder from) {
    if (from.steps < 1) {
      throw new InvalidInputException("steps", "expected at least 1, got " + from.steps);
    }
    name = from.name;
    steps = from.steps;
    dt = Require.number("dt", from.dt, Range.POSITIVE);
    players = from.players;
    boundaries = from.boundaries;
    obstacles = from.obstacles;
    solver = from.solver;
    safetyMargin = from.safetyMargin;
    assumptions = from.assumptions;
    clearanceBetweenSteps = from.clearanceBetweenSteps;
    constraints = from.constraints;
    parameters = from.parameters;
    functions = from.functions;
    if (players.isEmpty()) {
      throw new InvalidInputException("players", "expected at least one player, got none");
    }
    for (int i = 0; i < players.size(); i++) {
      Integer twin = indexById.putIfAbsent(players.get(i).id(), i);
      if (twin != null) {
        throw new InvalidInputException(
            "players[" + i + "].id", "expected a unique id, got that of players[" + twin + "]");
      }
    }
    if (!solver.player().isEmpty() && !indexById.containsKey(solver.player())) {
      throw new InvalidInputException("solver.player", "expected the id of a player in the game");
    }
    requireSteered();
    Formulas.require(this);
  }

  private void requireSteered() {
    if (players.stream().allMatch(player -> player.stranger().isPresent())) {
      throw new InvalidInputException("players", "expected a player that is no stranger, got none");
    }
    if (!solver.player().isEmpty()
        && players.get(indexOf(solver.player())).stranger().isPresent()) {
      throw new InvalidInputException("solver.player", "expected a steered player, got a stranger");
    }
  }

  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts as a copy of this game. */
  public Builder toBuilder() {
    return builder()
        .name(name)
        .steps(steps)
        .dt(dt)
        .players(players)
        .boundaries(boundaries)
        .obstacles(obstacles)
        .solver(solver)
        .safetyMargin(safetyMargin)
        .assumptions(assumptions)
        .clearanceBetweenSteps(clearanceBetweenSteps)
        .constraints(constraints)
        .parameters(parameters)
        .functions(functions);
  }

  /** The place in {@link #players} of the player with this id, or −1. */
  public int indexOf(String id) {
    Integer index = indexById.get(id);
    return index == null ? -1 : index;
  }

  /**
   * Checks the time from a measurement until its plan takes effect.
   *
   * @throws InvalidInputException unless it is from 0 to the horizon
   */
  public void requireDelay(double seconds) {
    if (!(seconds >= 0 && seconds <= steps * dt && Double.isFinite(seconds))) {
      throw new InvalidInputException(
          "delay_seconds", "expected 0 to the horizon, " + steps * dt + ", got " + seconds);
    }
  }

  /**
   * Checks that no two sightings, nor a sighting and a player, have one id.
   *
   * @throws InvalidInputException with a path that begins with {@code sightings.items}
   */
  public void requireSightings(List<Sighting> sightings) {
    Map<String, Integer> seen = new HashMap<>(2 * sightings.size());
    for (int i = 0; i < sightings.size(); i++) {
      String id = sightings.get(i).id();
      Integer twin = seen.putIfAbsent(id, i);
      if (twin != null || indexById.containsKey(id)) {
        throw new InvalidInputException(
            "sightings.items[" + i + "].id",
            "expected a unique id, got that of "
                + (twin == null ? "a player" : "items[" + twin + "]"));
      }
    }
  }

  public String name() {
    return name;
  }

  public int steps() {
    return steps;
  }

  public double dt() {
    return dt;
  }

  public List<Player> players() {
    return players;
  }

  public List<Boundary> boundaries() {
    return boundaries;
  }

  public List<Obstacle> obstacles() {
    return obstacles;
  }

  public SolverSettings solver() {
    return solver;
  }

  public SafetyMargin safetyMargin() {
    return safetyMargin;
  }

  public Assumptions assumptions() {
    return assumptions;
  }

  /** Whether any player is one. */
  public boolean hasStrangers() {
    return players.stream().anyMatch(player -> player.stranger().isPresent());
  }

  public boolean clearanceBetweenSteps() {
    return clearanceBetweenSteps;
  }

  public List<Constraint> constraints() {
    return constraints;
  }

  public Map<String, Double> parameters() {
    return parameters;
  }

  public Map<String, SmoothFunction> functions() {
    return functions;
  }

  /**
   * Checks a new value for a parameter.
   *
   * @throws InvalidInputException unless the game has the parameter, and the value is finite
   */
  public void requireParameter(String parameter, double value) {
    if (!parameters.containsKey(parameter)) {
      throw new InvalidInputException(
          "parameters",
          "unknown parameter "
              + FormulaException.quote(parameter)
              + "; "
              + FormulaException.advice(parameter, parameters.keySet()));
    }
    if (!Double.isFinite(value)) {
      Require.number("parameters." + parameter, value, Range.FINITE);
    }
  }

  /** Builds a {@link Game}. */
  public static final class Builder {
    private String name = "";
    private int steps;
    private double dt;
    private List<Player> players = List.of();
    private List<Boundary> boundaries = List.of();
    private List<Obstacle> obstacles = List.of();
    private SolverSettings solver = SolverSettings.builder().build();
    private SafetyMargin safetyMargin = SafetyMargin.NONE;
    private Assumptions assumptions = Assumptions.builder().build();
    private boolean clearanceBetweenSteps;
    private List<Constraint> constraints = List.of();
    private Map<String, Double> parameters = Map.of();
    private Map<String, SmoothFunction> functions = Map.of();

    private Builder() {}

    /** A label for people. It never affects a plan. */
    public Builder name(String name) {
      this.name = name;
      return this;
    }

    /** The number of control intervals. Required. */
    public Builder steps(int steps) {
      this.steps = steps;
      return this;
    }

    /** The length of an interval, in seconds. Required. */
    public Builder dt(double dt) {
      this.dt = dt;
      return this;
    }

    /** Required. */
    public Builder players(List<Player> players) {
      this.players = List.copyOf(players);
      return this;
    }

    /** Road edges that bind every player. */
    public Builder boundaries(List<Boundary> boundaries) {
      this.boundaries = List.copyOf(boundaries);
      return this;
    }

    public Builder obstacles(List<Obstacle> obstacles) {
      this.obstacles = List.copyOf(obstacles);
      return this;
    }

    public Builder solver(SolverSettings solver) {
      this.solver = solver;
      return this;
    }

    public Builder safetyMargin(SafetyMargin safetyMargin) {
      this.safetyMargin = safetyMargin;
      return this;
    }

    /**
     * Whether players also keep clear of each other, and of obstacles, on the straight line from
     * each step to the next.
     */
    public Builder clearanceBetweenSteps(boolean between) {
      clearanceBetweenSteps = between;
      return this;
    }

    /** Constraints that bind every player who can affect them. */
    public Builder constraints(List<Constraint> constraints) {
      this.constraints = List.copyOf(constraints);
      return this;
    }

    /** Numbers that expressions use by name, and that can change between solves. */
    public Builder parameters(Map<String, Double> parameters) {
      this.parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
      return this;
    }

    /** Java functions that expressions call by name. */
    public Builder functions(Map<String, SmoothFunction> functions) {
      this.functions = Collections.unmodifiableMap(new TreeMap<>(functions));
      return this;
    }

    /** What the escape plan takes strangers to be capable of. */
    public Builder assumptions(Assumptions assumptions) {
      this.assumptions = assumptions;
      return this;
    }

    public Game build() {
      return new Game(this);
    }
  }
}
