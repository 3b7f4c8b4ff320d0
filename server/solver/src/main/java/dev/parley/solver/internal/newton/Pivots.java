package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Decides what becomes of each control as a recursion eliminates it, and enters that in the policy.
 * A control whose step would cross a limit is held at that limit, and gets no feedback.
 */
final class Pivots {
  /** A pivot below this share of its control's own weight counts as zero. */
  private static final double LEAST_PIVOT = 1e-6;

  /** Regularisation, in multiples of each control's own weight. */
  double damping;

  boolean eitherSign;

  /** Whether a control whose step would cross a limit is held there. */
  boolean clamps;

  /** For a test: √compliance of the player's position, which gives its controls a length. */
  double controlScale;

  /** For a test: see {@link Stage#stiffnessPerForce}. */
  double stiffnessPerForce;

  /** The merit's first and second derivatives in α, by the model of the step. */
  double slope;

  double bend;

  /** The sum of the magnitudes of the slopes that the step answers. */
  double imbalance;

  /** The first pivot that was not positive; the step is −1 if there was none. */
  int failedStep;

  int failedVariable;
  boolean singular;

  private final Layout layout;
  private double[] z = {};
  private int[] places = {};
  private double[] feedforward = {};
  private double[] inversePivot = {};
  private boolean[] held = {};
  private final boolean[] frozen;
  private int frozenCount;
  private boolean allAct;
  private boolean unlimited;
  private int soleActor;
  private int k;
  private double step;

  Pivots(Layout layout) {
    this.layout = layout;
    frozen = new boolean[layout.steps * layout.controlSize];
  }

  /** Begins a recursion, in which all of the group act, or only one. */
  void begin(Iterate point, Policy policy, @Nullable Agent only) {
    z = point.z;

    feedforward = policy.feedforward;
    inversePivot = policy.inversePivot;
    held = policy.held;
    soleActor = only == null ? -1 : only.index;
    slope = 0;
    bend = 0;
    imbalance = 0;
    failedStep = -1;
  }

  void eliminateFrom(Group group) {
    places = group.places;
    allAct = frozenCount == 0 && (soleActor < 0 || group.members[0].agents.length == 1);
    unlimited = true;
    for (int p = group.stateSize; p < group.size; p++) {
      unlimited &= layout.isUnlimited(places[p]);
    }
  }

  void atStep(int step) {
    k = step;
  }

  /** For a test: keeps a control as it is, or frees it again. */
  void freeze(int control, boolean freezes) {
    frozenCount += (freezes ? 1 : 0) - (frozen[control] ? 1 : 0);
    frozen[control] = freezes;
  }

  /** For control p, given Q_pp and v_p: returns 1 / pivot, or 0 if it gets no feedback. */
  double choose(int p, double curvature, double force) {
    int place = places[p];
    int at = k * layout.controlSize + place - layout.stateSize;
    double weight = layout.stiffness[place];
    double pivot = curvature + damping * weight;
    double inverse = 1 / pivot;
    double change = -force * inverse;
    if (pivot > LEAST_PIVOT * weight
        && allAct
        && (unlimited || layout.isFree(k, place, z[k * layout.stride + place], change))) {
      enter(at, force, change, pivot, inverse, false);
      return inverse;
    }
    return chooseWithCare(p, at, pivot, force);
  }

  /** The feedforward of the control that was last chosen. */
  double step() {
    return step;
  }

  private double chooseWithCare(int p, int at, double given, double force) {
    int place = places[p];
    double control = z[k * layout.stride + place];
    double weight = layout.stiffness[place];
    double pivot = given;
    boolean idle = soleActor >= 0 && layout.owner[place] != soleActor;
    boolean blocked = layout.blocked(k, place, control, force);
    boolean holds = idle || blocked;
    if (controlScale > 0 && !idle) {
      // As a constraint does in a test, a limit holds in proportion to its force.
      idle = frozen[at] || layout.isFixed(k, place);
      holds = idle;
      pivot += blocked ? Math.abs(force) * stiffnessPerForce * controlScale * Math.sqrt(weight) : 0;
    }
    if (holds) {
      pivot = Math.max(pivot, weight);
    } else if (!((eitherSign ? Math.abs(pivot) : pivot) > LEAST_PIVOT * weight)) {
      return fail(p, Math.abs(pivot) <= LEAST_PIVOT * weight);
    }
    double inverse = 1 / pivot;
    double change = idle || blocked ? 0 : -force * inverse;
    double allowed = layout.clamp(k, place, control + change);
    if (allowed != control + change && (clamps || controlScale > 0)) {
      holds |= clamps;
      change = allowed - control;
    }
    enter(at, force, change, Math.abs(pivot), Math.abs(inverse), holds);
    return holds ? 0 : inverse;
  }

  private double fail(int p, boolean zero) {
    if (failedStep < 0) {
      failedStep = k;
      failedVariable = p;
      singular = zero;
    }
    step = 0;
    return 0;
  }

  private void enter(
      int at, double force, double change, double pivot, double inverse, boolean holds) {
    step = change;
    slope -= Math.abs(change * force);
    imbalance += change == 0 ? 0 : Math.abs(force);
    bend += change * change * pivot;
    feedforward[at] = change;
    inversePivot[at] = inverse;
    held[at] = holds;
  }
}
