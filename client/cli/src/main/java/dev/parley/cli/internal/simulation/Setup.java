package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.world.Scene;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Update;
import java.util.function.Function;

/** What a closed loop runs: a game, or a scenario. */
public interface Setup {
  /** The game to open a session with. */
  Game game();

  /** Is given a way to open further sessions, once the server has accepted the game. */
  default void connect(Function<Game, Function<Update.Builder, Plan>> moreSessions) {}

  /** With its drivers and its judge, at the start. */
  Simulator simulator(Simulation simulation);

  /** What the planner is told of a scene, at a time on the game's clock. */
  Update.Builder update(double clock, Scene scene);

  /** Whether the run ends before its time is up. */
  default boolean isOver() {
    return false;
  }
}
