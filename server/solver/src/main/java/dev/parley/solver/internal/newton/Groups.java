package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Term;
import java.util.Arrays;

/**
 * The players, split into groups that as a rule no active term joins. The Newton system is block
 * diagonal in these groups, so each is solved by itself.
 */
final class Groups {

  private static final int LARGEST_FOR_COSTS = 8;

  private final Layout layout;
  private final int[] sizes;
  private final boolean[] crowded;
  private boolean cut;
  private final int[] root;
  private final Group[] groups;
  private int count;

  /**
   * Starts with each subsystem alone, so that group i is subsystem i; and stays so unless it joins.
   */
  Groups(Layout layout, boolean joins) {
    this.layout = layout;
    int subsystems = layout.subsystems.length;
    root = new int[subsystems];
    sizes = new int[subsystems];
    crowded = new boolean[subsystems];
    groups = new Group[subsystems];
    // Group i has none of the subsystems before the i-th.
    for (int i = subsystems - 1, later = 0; i >= 0; i--) {
      int own = layout.subsystems[i].jacobian.sparsity.size();
      later += own;
      groups[i] = joins ? new Group(subsystems - i, later) : new Group(1, own);
    }
    separate();
    arrange();
  }

  /** Whether the players may be grouped apart although terms join them. */
  static boolean mayCut(Problem problem) {
    return problem.layout.subsystems.length > LARGEST_FOR_COSTS
        && problem.isPotentialGame()
        && Arrays.stream(problem.terms)
            .allMatch(term -> term.agents.length < 2 || term.allowsCuts());
  }

  /**
   * Regroups by the terms that are active at {@code point}. A group's work grows with the cube of
   * its size, so a large one is cut at its costs. Constraints are too stiff for that.
   */
  void connect(Problem problem, Iterate point, boolean mayCut) {
    separate();
    if (point.view().isGeneral()) {
      Arrays.fill(root, 0);
      sizes[0] = root.length;
    }
    for (Term term : problem.terms) {
      if (joins(term, point)) {
        join(term);
      }
    }
    cut = false;
    for (int subsystem = 0; mayCut && subsystem < root.length; subsystem++) {
      crowded[subsystem] = members(subsystem) > LARGEST_FOR_COSTS;
      cut |= crowded[subsystem];
    }
    if (cut) {
      cutCrowds(problem, point);
    }
    arrange();
  }

  private void cutCrowds(Problem problem, Iterate point) {
    separate();
    for (Term term : problem.terms) {
      if (joins(term, point) && (term.isConstraint() || !crowded[term.agents[0].subsystem])) {
        join(term);
      }
    }
    cut = false;
    for (Term term : problem.terms) {
      cut |= isCut(term, point);
    }
  }

  private static boolean joins(Term term, Iterate point) {
    return term.agents.length > 1 && term.isActive(point);
  }

  private void join(Term term) {
    for (Agent agent : term.agents) {
      int a = find(agent.subsystem);
      int b = find(term.agents[0].subsystem);
      if (a != b) {
        root[Math.max(a, b)] = Math.min(a, b);
        sizes[Math.min(a, b)] = sizes[a] + sizes[b];
      }
    }
  }

  private int members(int subsystem) {
    return sizes[find(subsystem)];
  }

  boolean hasCuts() {
    return cut;
  }

  boolean isCut(Term term, Iterate point) {
    return joins(term, point) && find(term.agents[0].subsystem) != find(term.agents[1].subsystem);
  }

  private void separate() {
    for (int i = 0; i < root.length; i++) {
      root[i] = i;
      sizes[i] = 1;
    }
  }

  private int find(int subsystem) {
    int at = subsystem;
    while (root[at] != at) {
      root[at] = root[root[at]];
      at = root[at];
    }
    return at;
  }

  private void arrange() {
    count = 0;
    int gainsAt = 0;
    for (int leader = 0; leader < root.length; leader++) {
      if (root[leader] == leader) {
        Group group = groups[count++];
        int members = 0;
        for (int i = leader; members < sizes[leader]; i++) {
          if (find(i) == leader) {
            group.setMember(members++, layout.subsystems[i]);
          }
        }
        group.close(members);
        group.gainsAt = gainsAt;
        gainsAt += group.gainsBefore(group.size);
      }
    }
  }

  int count() {
    return count;
  }

  Group get(int index) {
    return groups[index];
  }
}
