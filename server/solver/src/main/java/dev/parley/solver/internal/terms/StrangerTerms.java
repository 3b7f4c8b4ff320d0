package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Point;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Label;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The terms of a {@link Cast}. Strangers meet only the steered players: not each other, nor the
 * road.
 */
final class StrangerTerms {
  private static final Point NO_AXIS = new Point(0, 0, 0);

  private final Cast cast;
  private final Layout layout;
  private final boolean swept;
  private final TwoStepSquare square;
  private final List<Term> terms = new ArrayList<>();
  private final Map<Presence, Track> tracks = new HashMap<>();

  private StrangerTerms(Cast cast, Layout layout, boolean swept, TwoStepSquare square) {
    this.cast = cast;
    this.layout = layout;
    this.swept = swept;
    this.square = square;
  }

  static List<Term> of(Cast cast, Layout layout, boolean swept, TwoStepSquare square) {
    StrangerTerms built = new StrangerTerms(cast, layout, swept, square);
    int placed = 0;
    for (Agent agent : layout.agents) {
      Presence presence = cast.players().get(agent.player.id());
      if (presence != null) {
        built.addPlayer(agent, presence);
      } else if (!agent.isStranger() && agent.placed) {
        built.addSteered(agent, placed++);
      }
    }
    return built.terms;
  }

  private void addPlayer(Agent stranger, Presence presence) {
    terms.add(new StandIn(stranger, presence, layout.dt));
    for (Agent steered : layout.agents) {
      if (!steered.isStranger() && steered.placed) {
        add(new Label("separation", -1, ""), new Encounter(steered, stranger, swept), presence);
      }
    }
  }

  private void addSteered(Agent agent, int place) {
    if (agent.index < cast.fences().size()) {
      cast.fences()
          .get(agent.index)
          .forEach(fence -> terms.add(new FenceCost(agent, fence, weight(agent))));
    }
    cast.obstacles().stream()
        .filter(obstacle -> !obstacle.followed.contains(place))
        .forEach(obstacle -> addObstacle(agent, obstacle));
    if (!cast.twins().isEmpty()) {
      addObstacle(agent, cast.branched().get(agent.branch));
    }
    for (int c = 0; agent.branch > 0 && c < agent.controlSize; c++) {
      Term common = new CommonControl(layout.agents[0], agent, c, cast.commonSteps());
      common.label = new Label(Cast.COMMON_CONTROLS, c, "");
      terms.add(common);
    }
  }

  private void addObstacle(Agent agent, Presence presence) {
    Track track = tracks.computeIfAbsent(presence, key -> new ForecastTrack(key, layout));
    add(
        new Label(Presence.FIELD, -1, presence.id),
        new Encounter(agent, track, presence.cover, NO_AXIS, swept),
        presence);
    if (Headway.appliesTo(agent)) {
      terms.add(new Headway(agent, presence, track, weight(agent), /* ofSpeed= */ false));
      terms.add(new Headway(agent, presence, track, weight(agent), /* ofSpeed= */ true));
    }
  }

  private double weight(Agent agent) {
    return cast.stiffness().get(agent.index) * layout.dt;
  }

  private void add(Label label, Encounter encounter, Presence presence) {
    encounter.margin = presence.margin;
    List<Term> parts = DiscClearance.of(encounter, square);
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).label = label;
      parts.get(i).part = i;
      parts.get(i).shared = true;
    }
    terms.addAll(parts);
  }
}
