package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A plan from elsewhere, for a planner to start from. */
public final class Guess {
  /** One player's part: K rows of controls and, unless empty, K + 1 rows of states, end to end. */
  public static final class Part {
    private final String id;
    private final double[] controls;
    private final double[] states;
    private final OptionalDouble routeProgress;
    private final @Nullable Belief belief;

    public Part(String id, double[] controls, double[] states) {
      this(id, controls, states, OptionalDouble.empty());
    }

    /** With how far along its route the player was at the first row, as its plan said. */
    public Part(String id, double[] controls, double[] states, OptionalDouble routeProgress) {
      this(id, controls, states, routeProgress, null);
    }

    /**
     * For a stranger, which may be a sighting. Of its states, if any, only the first row counts.
     */
    public Part(String id, double[] states, Belief belief) {
      this(id, new double[0], states, OptionalDouble.empty(), belief);
    }

    private Part(
        String id,
        double[] controls,
        double[] states,
        OptionalDouble routeProgress,
        @Nullable Belief belief) {
      this.belief = belief;
      Require.number("route_progress", routeProgress.orElse(0), Range.FINITE);
      this.routeProgress = routeProgress;
      this.id = id;
      this.controls = Require.numbers("controls", controls, Range.FINITE);
      this.states = Require.numbers("states", states, Range.FINITE);
    }

    public String id() {
      return id;
    }

    public double[] controls() {
      return controls.clone();
    }

    public double[] states() {
      return states.clone();
    }

    public Optional<Belief> belief() {
      return Optional.ofNullable(belief);
    }

    public OptionalDouble routeProgress() {
      return routeProgress;
    }
  }

  private final List<Part> players;
  private final OptionalDouble time;

  /** A guess that begins at the first replan, whenever that is. */
  public Guess(List<Part> players) {
    this.players = List.copyOf(players);
    time = OptionalDouble.empty();
  }

  /** A guess that begins at {@code time}, on the clock of the measurements. */
  public Guess(List<Part> players, double time) {
    this.players = List.copyOf(players);
    this.time = OptionalDouble.of(Require.number("time", time, Range.FINITE));
  }

  public List<Part> players() {
    return players;
  }

  public OptionalDouble time() {
    return time;
  }

  /**
   * Passes over players that the game lacks.
   *
   * @throws InvalidInputException if a part has the wrong length for its player
   */
  public void requireFits(Game game) {
    for (int i = 0; i < players.size(); i++) {
      Part part = players.get(i);
      int index = game.indexOf(part.id);
      if (index >= 0) {
        Model model = game.players().get(index).model();
        if (part.belief == null && game.players().get(index).stranger().isEmpty()) {
          requireRows(
              "players[" + i + "].controls", part.controls, game.steps(), model.controlNames());
        }
        if (part.states.length > 0) {
          requireRows(
              "players[" + i + "].states", part.states, game.steps() + 1L, model.stateNames());
        }
      }
    }
  }

  private static void requireRows(String field, double[] values, long rows, List<String> columns) {
    if (values.length != rows * columns.size()) {
      throw new InvalidInputException(
          field,
          "expected %s rows of %s numbers, got %s numbers"
              .formatted(rows, columns.size(), values.length));
    }
  }
}
