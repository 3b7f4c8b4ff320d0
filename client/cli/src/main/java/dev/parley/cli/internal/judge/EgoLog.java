package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.road.rules.LaneHistory;
import dev.parley.cli.internal.road.rules.TrafficRules;
import dev.parley.cli.internal.world.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.math.Vector2D;

/** Keeps the course of a scenario's ego, for what can be judged only once its way is known. */
public final class EgoLog implements Check {
  /**
   * A stretch of time for which the controls were held.
   *
   * @param state at its start
   */
  public record Hold(State state, double steering, double acceleration) {}

  private final TrafficRules rules;
  private final List<State> states = new ArrayList<>();
  private final List<Hold> holds = new ArrayList<>();
  private double halfLength;
  private @Nullable LaneHistory history;

  public EgoLog(TrafficRules rules) {
    this.rules = rules;
  }

  @Override
  public void observe(Scene before, Scene now) {
    if (!now.players().controls().isEmpty()) {
      double[] control = now.players().controls().get(0);
      boolean replanned =
          now.players().planAge() <= before.players().planAge() + State.TIME_ROUNDING;
      if (holds.isEmpty()
          || replanned
          || !Arrays.equals(control, before.players().controls().get(0))) {
        holds.add(new Hold(stateIn(before), control[0], control[1]));
      }
    }
    states.add(stateIn(now));
    halfLength = now.ego().length() / 2;
    history = null;
  }

  private static State stateIn(Scene scene) {
    return new State(scene.time(), scene.ego().pose(), scene.ego().speed());
  }

  @Override
  public void report(Verdict verdict) {}

  /** One for each scene. */
  public List<State> states() {
    return states;
  }

  public List<Hold> holds() {
    return holds;
  }

  /** The middle of the ego's front. */
  Vector2D front(State state) {
    return state.pose().toWorld(halfLength, 0);
  }

  LaneHistory history() {
    if (history == null) {
      history = new LaneHistory(rules.network(), states);
    }
    return history;
  }

  /** The last state that is no later than a time, or the first. */
  State stateAt(double time) {
    int found =
        Collections.binarySearch(
            states, new State(time, new Pose(0, 0, 0), 0), Comparator.comparingDouble(State::time));
    return states.get(found >= 0 ? found : Math.max(0, -found - 2));
  }
}
