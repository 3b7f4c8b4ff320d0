package dev.parley.solver.internal.problem;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which players of an edited game were there before, with the same state and control components.
 */
public final class Lineage {
  private final Layout before;
  private final Layout after;
  private final @Nullable Body[] forebears;

  public Lineage(Layout before, Layout after) {
    this.before = before;
    this.after = after;
    Map<String, Body> byId = new HashMap<>();
    for (Body body : before.bodies) {
      byId.put(body.player.id(), body);
    }
    forebears = new Body[after.bodies.length];
    for (Body body : after.bodies) {
      Body old = byId.get(body.player.id());
      if (old != null && old.player.model().hasComponentsOf(body.player.model())) {
        forebears[body.index] = old;
      }
    }
  }

  /** Null for a newcomer. */
  public @Nullable Body forebear(Body body) {
    return forebears[body.index];
  }

  /** Copies rows that begin with the states. Leaves the newcomers' as they are. */
  public void copyStates(double[] from, int fromStride, double[] to, int toStride, int rows) {
    for (Body body : after.bodies) {
      Body old = forebear(body);
      for (int k = 0; old != null && k < rows; k++) {
        System.arraycopy(
            from, k * fromStride + old.stateAt, to, k * toStride + body.stateAt, body.stateSize);
      }
    }
  }

  /** Copies rows that end with the controls, within the new limits. Newcomers coast. */
  public void copyControls(double[] from, int fromStride, double[] to, int toStride, int rows) {
    for (Body body : after.bodies) {
      Body old = forebear(body);
      for (int k = 1; k <= rows; k++) {
        for (int c = 0; c < body.controlSize; c++) {
          double control =
              old == null
                  ? body.coast[c]
                  : from[k * fromStride - before.stride + old.controlAt + c];
          to[k * toStride - after.stride + body.controlAt + c] = body.clamp(c, control);
        }
      }
    }
  }
}
