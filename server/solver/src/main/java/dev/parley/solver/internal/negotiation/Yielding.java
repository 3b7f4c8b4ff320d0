package dev.parley.solver.internal.negotiation;

import dev.parley.solver.game.RightOfWay;
import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Tracker;
import dev.parley.solver.internal.belief.Way;
import dev.parley.solver.internal.manoeuvre.Steering;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.DiscCover;
import dev.parley.solver.internal.problem.Guide;
import dev.parley.solver.internal.problem.Variables;

/** Finds where each stranger that must give way is to wait: short of a steered player's line. */
final class Yielding {
  /** Nobody waits for a player that is further off than this. */
  private static final double SECONDS = 6;

  private static final double SETTING_OFF_METRES = 3;

  /** It leaves this much more than the game's discs need. */
  private static final double SPARE_METRES = 0.15;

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
              findHalt(
                  user.forecast(intent),
                  own.footprints.get(i),
                  own.layout.margin[own.layout.steps]);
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

  private void findHalt(Forecast forecast, Footprints player, double margin) {
    double metre = tracker.outlook.caution.metre();
    double range = SECONDS * Math.max(player.speed(0), SETTING_OFF_METRES * metre);
    Way way = forecast.way();
    DiscCover discs = forecast.user.outline.cover();
    double front = discs.extent() - discs.radius();
    double keep = player.outline.cover().radius() + discs.radius() + margin + SPARE_METRES * metre;
    double before = Double.NaN;
    for (int piece = 0; piece <= Way.PIECES; piece++) {
      way.moveTo(piece * way.spacing() + front);
      road.line.locate(way.x, way.y);
      double gap = Math.abs(road.line.offset) - keep;
      if (gap < 0 && road.line.station > -player.outline.halfLength()) {
        // One whose front is in the way already has nowhere to wait.
        boolean beside = Math.abs(road.line.offset) > player.outline.halfWidth() + discs.radius();
        if ((piece > 0 ? before >= 0 : beside)
            && road.line.station < Math.min(range, road.line.length())) {
          forecast.expectHalt(piece > 0 ? (piece - gap / (gap - before)) * way.spacing() : 0);
        }
        return;
      }
      before = gap;
    }
  }
}
