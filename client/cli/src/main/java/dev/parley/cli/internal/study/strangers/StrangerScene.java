package dev.parley.cli.internal.study.strangers;

import java.util.Locale;
import java.util.function.Consumer;

/** The scenes in which one planned car meets drivers with rules of their own. */
public enum StrangerScene {
  CROSSING(JunctionScenes::crossing),
  MERGE(StraightScenes::merge),
  LEADER(StraightScenes::leader),
  ROUNDABOUT(JunctionScenes::roundabout),
  LANE_CHANGE(StraightScenes::laneChange),
  NARROW_STREET(StraightScenes::narrowStreet),
  PEDESTRIAN(StraightScenes::pedestrian),
  LEFT_TURN(JunctionScenes::leftTurn);

  @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
  private final Consumer<Staging> script;

  StrangerScene(Consumer<Staging> script) {
    this.script = script;
  }

  /** A seed always gives the same run. */
  public Staging stage(long seed) {
    Staging stage = new Staging(seed);
    script.accept(stage);
    return stage;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
