package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Term;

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

  /** The players, group by group. */
  final Body[] members;

  /** Each variable's place in a stage of the trajectory, group by group. */
  final int[] places;

  /** Starts with each player alone, so that group i is player i. */
  Groups(Layout layout) {
    this.layout = layout;
    int players = layout.bodies.length;
    root = new int[players];
    firstMember = new int[players + 1];
    firstVariable = new int[players + 1];
    stateSize = new int[players];
    members = new Body[players];
    places = new int[layout.stride];
    separate();
    arrange();
  }

  /** Regroups by the terms that are active at {@code point}. */
  void connect(Problem problem, Iterate point) {
    separate();
    for (Term term : problem.terms) {
      if (term.bodies.length > 1 && term.isActive(point)) {
        for (Body body : term.bodies) {
          int a = find(body.index);
          int b = find(term.bodies[0].index);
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

  private int find(int player) {
    int at = player;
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
          members[member++] = layout.bodies[i];
          variable = list(variable, layout.bodies[i].stateAt, layout.bodies[i].stateSize);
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
