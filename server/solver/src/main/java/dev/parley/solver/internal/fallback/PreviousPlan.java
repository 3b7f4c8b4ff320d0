package dev.parley.solver.internal.fallback;

import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.PlayerMapping;

/** The controls of the last good plan, and how many steps ago it began. */
public final class PreviousPlan {
  private final Layout layout;
  private final double[] controls;
  private double age = Double.POSITIVE_INFINITY;

  public PreviousPlan(Layout layout) {
    this.layout = layout;
    controls = new double[layout.steps * layout.controlSize];
  }

  public void remember(double[] z) {
    for (int k = 0; k < layout.steps; k++) {
      System.arraycopy(
          z,
          k * layout.stride + layout.stateSize,
          controls,
          k * layout.controlSize,
          layout.controlSize);
    }
    age = 0;
  }

  public void age(double steps) {
    age += steps;
  }

  /** Whether there is one that has not run out. */
  public boolean lasts() {
    return age < layout.steps;
  }

  public void inherit(PreviousPlan old, PlayerMapping mapping) {
    mapping.copyControls(
        old.controls, old.layout.controlSize, controls, layout.controlSize, layout.steps);
    age = old.age;
  }

  /**
   * Gives each step the mean of these controls over it. Returns how many steps begin within them.
   */
  public int shiftInto(double[] z) {
    int whole = (int) age;
    int width = layout.controlSize;
    for (int k = whole; k < layout.steps; k++) {
      for (int c = 0; c < width; c++) {
        double early = controls[k * width + c];
        double late = controls[Math.min(k + 1, layout.steps - 1) * width + c];
        int place = layout.stateSize + c;
        z[(k - whole) * layout.stride + place] =
            layout.clamp(k - whole, place, early + (age - whole) * (late - early));
      }
    }
    return layout.steps - whole;
  }
}
