package dev.parley.solver.internal.warmstart;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Guess;
import dev.parley.solver.internal.coldstart.RouteGuess;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Label;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.PlayerMapping;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.problem.Variables;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Fills a new solution from that of the game before an edit, or from a guess. */
final class Inheritance {
  /** What makes two constraints, before and after an edit, the same one. */
  private record Key(Label label, int part, Set<String> players) {
    static Key of(Term term) {
      return new Key(
          term.label.identity(),
          term.part,
          Arrays.stream(term.agents).map(agent -> agent.player.id()).collect(Collectors.toSet()));
    }
  }

  private final Variables variables;
  private final Layout layout;

  /** The players that have controls, but as yet no states. */
  private final boolean[] stateless;

  /** Of those, the ones whose controls are only coasting. */
  private final boolean[] unguided;

  private final RouteGuess routeGuess;
  private boolean pending;

  Inheritance(Workspace workspace) {
    variables = workspace.variables;
    layout = variables.layout;
    stateless = new boolean[layout.agents.length];
    unguided = new boolean[layout.agents.length];
    routeGuess = new RouteGuess(workspace);
  }

  void take(Inheritance from, PlayerMapping mapping) {
    Variables old = from.variables;
    Iterate point = variables.point;
    int rows = layout.steps + 1;
    mapping.copyStates(old.point.z, old.layout.stride, point.z, layout.stride, rows);
    mapping.copyControls(old.point.z, old.layout.stride, point.z, layout.stride, rows);
    mapping.copyStates(
        old.point.costate, old.layout.stateSize, point.costate, layout.stateSize, rows);
    for (Agent agent : layout.agents) {
      Agent former = mapping.former(agent);
      stateless[agent.index] = former == null || from.stateless[former.index];
      unguided[agent.index] = former == null || from.unguided[former.index];
    }
    takeMultipliers(old);

    pending = true;
  }

  private void takeMultipliers(Variables old) {
    Map<Key, Term> before = new HashMap<>();
    for (Term term : old.problem.terms) {
      if (term.rows > 0) {
        before.put(Key.of(term), term);
      }
    }
    for (Term term : variables.problem.terms) {
      Term same = term.rows > 0 ? before.get(Key.of(term)) : null;
      if (same != null && same.rows == term.rows) {
        System.arraycopy(
            old.multipliers.lambda,
            same.row(term.first),
            variables.multipliers.lambda,
            term.row(term.first),
            (term.last - term.first + 1) * term.rows);
      }
    }
    variables.multipliers.level = old.multipliers.level;
    variables.multipliers.markAllInUse();
  }

  /** Needs the origin at zero, as it is before the first solve. */
  void take(Guess guess, Game game) {
    double[] z = variables.point.z;
    variables.point.coast();
    Arrays.fill(stateless, true);
    Arrays.fill(unguided, true);
    for (Guess.Part part : guess.players()) {
      int index = game.indexOf(part.id());
      if (index < 0) {
        continue;
      }
      Agent agent = layout.agents[index];
      double[] controls = part.controls();
      for (int i = 0; i < controls.length; i++) {
        int c = i % agent.controlSize;
        z[i / agent.controlSize * layout.stride + agent.controlAt + c] =
            agent.clamp(c, controls[i]);
      }
      double[] states = part.states();
      for (int k = 0; states.length > 0 && k <= layout.steps; k++) {
        agent.arrange(
            states, k * (states.length / (layout.steps + 1)), z, k * layout.stride + agent.stateAt);
      }
      stateless[index] = states.length == 0;
      unguided[index] = false;
    }
    pending = true;
  }

  /** Completes what was taken, once the trajectory begins at the present states. */
  void complete(Shift shift) {
    if (!pending) {
      return;
    }
    for (Agent agent : layout.agents) {
      if (stateless[agent.index]) {
        shift.rollOut(agent);
      }
    }
    variables.lineariseWithDefects();
    variables.scalePenalties();
    routeGuess.lay(unguided);

    drop();
  }

  void drop() {
    Arrays.fill(stateless, false);
    Arrays.fill(unguided, false);
    pending = false;
  }
}
