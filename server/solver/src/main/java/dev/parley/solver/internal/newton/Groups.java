package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Mover;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Term;
import java.util.Arrays;

/**
 * The players, split into groups that no active term joins. The Newton system is block diagonal in
 * these groups, so each is solved by itself. A group's variables are its states, then its controls.
 */
public final class Groups {
  private final Layout layout;
  private final int[] root;
  private final int[] firstMember;
  private final int[] firstVariable;
  private final int[] stateSize;
  private int count;

  /** The movers, group by group. */
  final Mover[] members;

  /** Each variable's place in a stage of the trajectory, group by group. */
  final int[] places;

  /** Starts with each mover alone, so that group i is mover i. */
  Groups(Layout layout) {
    this.layout = layout;
    int movers = layout.movers.length;
    root = new int[movers];
    firstMember = new int[movers + 1];
    firstVariable = new int[movers + 1];
    stateSize = new int[movers];
    members = new Mover[movers];
    places = new int[layout.stride];
    separate();
    arrange();
  }

  /** Regroups by the terms that are active at {@code point}. */
  void connect(Problem problem, Iterate point) {
    separate();
    if (problem.isGeneral()) {
      Arrays.fill(root, 0);
    }
    for (Term term : problem.terms) {
      if (term.bodies.length > 1 && term.isActive(point)) {
        for (Body body : term.bodies) {
          int a = find(body.mover);
          int b = find(term.bodies[0].mover);
          root[Math.max(a, b)] = Math.min(a, b);
        }
      }
    }
    arrange();
  }

  private void separate() {
    for (int i = 0; i < root.length; i++) {
      root[i] = i;
    }
  }

  private int find(int mover) {
    int at = mover;
    while (root[at] != at) {
      root[at] = root[root[at]];
      at = root[at];
    }
    return at;
  }

  private void arrange() {
    count = 0;
    int member = 0;
    int variable = 0;
    for (int leader = 0; leader < root.length; leader++) {
      if (root[leader] != leader) {
        continue;
      }
      for (int i = leader; i < root.length; i++) {
        if (find(i) == leader) {
          members[member++] = layout.movers[i];
          variable = list(variable, layout.movers[i].stateAt, layout.movers[i].stateSize);
        }
      }
      stateSize[count] = variable - firstVariable[count];
      for (int i = firstMember[count]; i < member; i++) {
        variable = list(variable, members[i].controlAt, members[i].controlSize);
      }
      count++;
      firstMember[count] = member;
      firstVariable[count] = variable;
    }
  }

  private int list(int at, int firstPlace, int length) {
    for (int i = 0; i < length; i++) {
      places[at + i] = firstPlace + i;
    }
    return at + length;
  }

  public int count() {
    return count;
  }

  int firstMember(int group) {
    return firstMember[group];
  }

  int firstVariable(int group) {
    return firstVariable[group];
  }

  int stateSize(int group) {
    return stateSize[group];
  }

  int size(int group) {
    return firstVariable[group + 1] - firstVariable[group];
  }
}
