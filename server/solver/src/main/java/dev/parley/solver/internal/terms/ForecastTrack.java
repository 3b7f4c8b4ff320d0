package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.expression.Trig;
import dev.parley.solver.internal.problem.Layout;

/** The track of a stranger that is an obstacle. */
final class ForecastTrack extends Track {
  private final Presence presence;
  private final Layout layout;

  // What the arrays were filled for.
  private int version = -1;
  private double originX;
  private double originY;

  ForecastTrack(Presence presence, Layout layout) {
    super(layout);
    this.presence = presence;
    this.layout = layout;
  }

  @Override
  void refresh() {
    if (version == presence.version && originX == layout.origin[0] && originY == layout.origin[1]) {
      return;
    }
    version = presence.version;
    originX = layout.origin[0];
    originY = layout.origin[1];
    for (int k = 0, at = 0; k <= layout.steps; k++, at += Presence.ROW) {

      facing[3 * k] = Trig.cos(presence.rows[at + 2]);
      facing[3 * k + 1] = Trig.sin(presence.rows[at + 2]);
      position[3 * k] = presence.rows[at] - originX + presence.lead[k] * facing[3 * k];
      position[3 * k + 1] = presence.rows[at + 1] - originY + presence.lead[k] * facing[3 * k + 1];
    }
  }
}
