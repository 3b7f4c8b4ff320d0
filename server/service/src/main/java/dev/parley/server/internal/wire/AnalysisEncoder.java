package dev.parley.server.internal.wire;

import dev.parley.solver.Continuum;
import dev.parley.solver.Equilibria;
import dev.parley.solver.Plan;
import dev.parley.v1.Equilibrium;
import dev.parley.v1.ExploreContinuumResponse;
import dev.parley.v1.FindEquilibriaResponse;
import dev.parley.v1.PrincipalDirection;
import java.util.Set;

/** Encodes the answers of the calls that give many plans. */
public final class AnalysisEncoder {
  private static final int DIRECTIONS_IN_FULL = 8;

  /** More than the tag, length and scalars round one plan. */
  private static final int FRAMING_BYTES = 32;

  private AnalysisEncoder() {}

  public static FindEquilibriaResponse encode(Equilibria search, PlanSelection selection) {
    var response =
        FindEquilibriaResponse.newBuilder().setStarts(search.tried()).setCut(search.isCut());
    long room = GameLimits.PLAN_BYTES;
    for (Equilibria.Found found : search.found()) {
      var plan = PlanEncoder.encode(found.plan(), selection, 0).build();
      room -= plan.getSerializedSize() + FRAMING_BYTES;
      if (room < 0) {
        return response.setCut(true).build();
      }
      response.addEquilibria(
          Equilibrium.newBuilder()
              .setPlan(plan)
              .setStarts(found.starts())
              .setTotalCost(
                  found.plan().players().stream().mapToDouble(player -> player.cost()).sum()));
    }
    return response.build();
  }

  public static ExploreContinuumResponse encode(Continuum continuum) {
    PlanSelection whole = new PlanSelection(Set.of(), true, false);
    var response =
        ExploreContinuumResponse.newBuilder()
            .setCentre(PlanEncoder.encode(continuum.centre(), whole, 0))
            .setActiveSharedConstraints(continuum.activeSharedConstraints())
            .setDimension(continuum.dimension())
            .setUnfinished(continuum.hasWork());
    for (Continuum.Direction direction : continuum.directions()) {
      PrincipalDirection.Builder encoded =
          response.addDirectionsBuilder().setVariance(direction.variance());
      if (response.getDirectionsCount() <= DIRECTIONS_IN_FULL) {
        direction.shifts().forEach(encoded::addAllShifts);
      }
    }
    long room = GameLimits.PLAN_BYTES - response.build().getSerializedSize();
    for (Plan point : continuum.points()) {
      var plan = PlanEncoder.encode(point, whole, 0).build();
      room -= plan.getSerializedSize() + FRAMING_BYTES;
      if (room >= 0) {
        response.addPoints(plan);
      }
    }
    return response.build();
  }
}
