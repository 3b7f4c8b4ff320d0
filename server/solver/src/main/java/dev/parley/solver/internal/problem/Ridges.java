package dev.parley.solver.internal.problem;

/**
 * Lists the corners near a point beyond which one player's merit falls more steeply than before
 * them. No derivative at the point shows these, however near they are.
 */
public interface Ridges {
  int NO_STEP = -1;

  /** One other side of one kink, at one step. */
  final class Ridge {
    public int step;

    /** By how much the other side's merit is the higher at the point. It is zero on the ridge. */
    public double height;

    /** The gradient of the height, by place in a stage. */
    public final double[] slope;

    /** A rough cost of getting there. */
    public double effort;

    public Ridge(int stride) {
      slope = new double[stride];
    }
  }

  /** Lists the player's nearest ridges that it may reach at this cost, and returns how many. */
  int list(Agent agent, double reach);

  Ridge get(int index);

  /** While this is on, evaluations take every kink's true value. */
  void sharpen(boolean sharp);

  /** Until the next call, the kinks of step k add no curvature. */
  void release(int k);
}
