package dev.parley.solver.internal.negotiation;

import dev.parley.solver.game.RightOfWay;
import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Tracker;
import dev.parley.solver.internal.belief.Way;
import dev.parley.solver.internal.manoeuvre.Steering;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Guide;
import dev.parley.solver.internal.problem.Variables;

/** Finds where each stranger that must give way is to wait: short of a steered player's line. */
final class Yielding {
  /** Nobody waits for a player that is further off than this. */
  private static final double SECONDS = 6;

  private static final double SETTING_OFF_METRES = 3;
  private static final double CLEAR_METRES = 0.7;

  private final Tracker tracker;
  private final RoadAhead road;

  Yielding(Tracker tracker) {
    this.tracker = tracker;
    road = new RoadAhead(tracker.outlook);
  }

  /** It must come before any forecast of this solve is read. */
  void update(OwnProblem own) {
    Variables variables = own.search.variables;
    for (int i = 0; i < own.placed.size(); i++) {
      Agent agent = own.placed.get(i);
      boolean laid = false;
      for (RoadUser user : tracker.users) {
        for (int intent = 0; intent < user.intentCount(); intent++) {
          if (user.rightOfWay(intent) == RightOfWay.OURS && user.isPlausible(intent)) {
            laid = laid || lay(agent, variables);
            if (laid) {
              findHalt(user.forecast(intent), own.footprints.get(i));
            }
          }
        }
      }
    }
  }

  private boolean lay(Agent agent, Variables variables) {
    if (Steering.of(agent, variables.layout) == null) {
      return false;
    }
    Guide guide = variables.problem.guideOf(agent);
    if (guide.topSpeed(variables.point) > 0) {
      road.lay(guide, variables.point);
      return true;
    }
    return false;
  }

  private void findHalt(Forecast forecast, Footprints player) {
    double metre = tracker.outlook.caution.metre();
    double range = SECONDS * Math.max(player.speed(0), SETTING_OFF_METRES * metre);
    Way way = forecast.way();
    double front = forecast.user.outline.halfLength();
    double before = Double.NaN;
    for (int piece = 0; piece <= Way.PIECES; piece++) {
      way.moveTo(piece * way.spacing() + front);
      road.line.locate(way.x, way.y);
      double corner =
          forecast.user.outline.halfWidth()
              * Math.abs(way.cos * road.line.cos + way.sin * road.line.sin);
      double gap =
          Math.abs(road.line.offset) - player.outline.halfWidth() - corner - CLEAR_METRES * metre;
      if (gap < 0 && road.line.station > -player.outline.halfLength()) {
        // One whose front is in the way already has nowhere to wait.
        if (before >= 0 && road.line.station < Math.min(range, road.line.length())) {
          forecast.expectHalt((piece - gap / (gap - before)) * way.spacing());
        }
        return;
      }
      before = gap;
    }
  }
}
