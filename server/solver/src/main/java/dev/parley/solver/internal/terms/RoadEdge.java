package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Facet;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;
import org.jspecify.annotations.Nullable;

/**
 * The constraint that a player stays on the road beside one boundary.
 *
 * <p>The multiplier is a vector, and the penalty is on the distance to the road as a set:
 *
 * <pre>q = p + λ/ρ,   force = ρ (q − Π(q)),   penalty = (‖force‖² − ‖λ‖²) / 2ρ</pre>
 *
 * Along one segment this is the usual scalar form. Unlike that form it stays smooth in a concave
 * corner, where two segments push at once, and its size does not grow with the number of segments.
 */
final class RoadEdge extends Term {
  private final Agent agent;
  private final Disc disc;
  private final Polyline polyline;
  private final RoadProjection projection;
  private final Polyline.Contact contact = new Polyline.Contact();
  private final Polyline.Contact other = new Polyline.Contact();

  /** Null if nothing looks between the steps. */
  private final @Nullable BoundarySweep sweep;

  RoadEdge(Disc disc, Polyline polyline, @Nullable BoundarySweep sweep) {
    super(2, disc.agent);
    this.disc = disc;
    agent = disc.agent;
    this.polyline = polyline;
    this.sweep = sweep;
    projection = new RoadProjection(polyline);
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    double widest = agent.radius + point.layout.margin[last];
    int near = polyline.firstNear(disc, point, sweep == null ? 1 : sweep.screen(point), widest);
    int pushed = multipliers.firstSet(this, 1);
    for (int k = Math.min(near, pushed); k <= last; k = Math.min(near, pushed)) {
      double x = disc.centre(point, k, 0);
      double y = disc.centre(point, k, 1);
      polyline.closest(x, y, contact);
      if (k == pushed || contact.distance < agent.radius + point.layout.margin[k]) {
        impose(point, multipliers, k, x, y);
      }
      near = k == near ? polyline.firstNear(disc, point, k + 1, widest) : near;
      pushed = k == pushed ? multipliers.firstSet(this, k + 1) : pushed;
    }
  }

  private double clearance(Iterate point, Multipliers multipliers, int k) {
    return agent.radius + point.layout.margin[k] - multipliers.violations.allowance(row(k));
  }

  private void impose(Iterate point, Multipliers multipliers, int k, double px, double py) {
    int row = row(k);
    double rho = multipliers.rho(this);
    double lx = multipliers.lambda[row];
    double ly = multipliers.lambda[row + 1];
    double clearance = clearance(point, multipliers, k);
    double c = clearance - contact.distance;
    double qx = px + lx / rho;
    double qy = py + ly / rho;
    if (lx != 0 || ly != 0) {
      polyline.closest(qx, qy, contact);
    }
    double fx = 0;
    double fy = 0;
    double slackWork = 0;
    if (contact.distance < clearance) {
      projection.project(qx, qy, contact, clearance);
      fx = rho * (qx - projection.x);
      fy = rho * (qy - projection.y);
      slackWork = Math.max(0, fx * (projection.x - px) + fy * (projection.y - py));
      point.force[row] = fx;
      point.force[row + 1] = fy;
      point.feature[row] = projection.firstSegment;
      point.feature[row + 1] = projection.secondSegment;
      disc.push(point, point.gradient, k, 1, fx, fy, 0);
      markActive(point, k);
    } else if (point.view().barrier) {
      markActive(point, k);
    }
    double growth = (fx - lx) * (fx + lx) + (fy - ly) * (fy + ly);
    double change = (fx - lx) * (fx - lx) + (fy - ly) * (fy - ly);
    account(point, multipliers, k, growth, change, slackWork, c);
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    int row = row(k);
    double fx = point.force[row];
    double fy = point.force[row + 1];
    if (fx == 0 && fy == 0) {
      if (stage.view.barrier) {
        addBarrier(k, point, multipliers, stage);
      }
      return;
    }
    double rho = multipliers.rho(this);
    disc.addBend(point, k, stage, fx, fy);
    double x = disc.centre(point, k, 0) + (multipliers.lambda[row] - fx) / rho;
    double y = disc.centre(point, k, 1) + (multipliers.lambda[row + 1] - fy) / rho;
    double clearance = clearance(point, multipliers, k);
    polyline.touch(point.feature[row], x, y, contact);
    if (point.feature[row + 1] < 0) {
      addContact(point, k, stage, contact, clearance, rho, -(fx * contact.nx + fy * contact.ny));
    } else if (stage.stiffnessPerForce == 0 && !stage.byFacet) {
      addPlanar(point, k, stage, rho, rho, 1, 0); // Wedged: Π(q) stays put as q moves.
    } else {
      // force = −f n − f′ n′
      polyline.touch(point.feature[row + 1], x, y, other);
      double sine = contact.nx * other.ny - contact.ny * other.nx;
      addContact(
          point,
          k,
          stage,
          contact,
          clearance,
          rho,
          Math.max(0, (fy * other.nx - fx * other.ny) / sine));
      addContact(
          point,
          k,
          stage,
          other,
          clearance,
          rho,
          Math.max(0, (fx * contact.ny - fy * contact.nx) / sine));
    }
  }

  private void addBarrier(int k, Iterate point, Multipliers multipliers, Stage stage) {
    double lx = multipliers.lambda[row(k)];
    double ly = multipliers.lambda[row(k) + 1];
    if (lx != 0 || ly != 0) {
      polyline.closest(disc.centre(point, k, 0), disc.centre(point, k, 1), contact);
      addPlanar(
          point,
          k,
          stage,
          barrierStiffness(
              stage.view,
              multipliers,
              Math.sqrt(lx * lx + ly * ly),
              contact.distance - clearance(point, multipliers, k)),
          0,
          contact.nx,
          contact.ny);
    }
  }

  private void addContact(
      Iterate point,
      int k,
      Stage stage,
      Polyline.Contact touching,
      double clearance,
      double rho,
      double force) {
    // Round a corner the distance is curved, and q stands force/ρ closer to it than Π(q).
    double fromCorner = stage.stiffnessPerForce == 0 ? clearance - force / rho : clearance;
    double across = touching.atCorner && fromCorner > 0 ? -stage.curvature * force / fromCorner : 0;
    addPlanar(point, k, stage, stage.stiffness(rho, force), across, touching.nx, touching.ny);
  }

  /** A boundary does not see height, so nothing is added along z. */
  private void addPlanar(
      Iterate point, int k, Stage stage, double along, double across, double nx, double ny) {
    disc.addBlock(point, k, stage, along, 0, nx, ny, 0);
    if (across != 0) {
      disc.addBlock(point, k, stage, across, 0, -ny, nx, 0);
    }
  }

  @Override
  public int facet(Iterate point, int k, int which) {
    if (point.force[row(k)] != 0 || point.force[row(k) + 1] != 0) {
      return point.feature[row(k) + which];
    }
    polyline.closest(disc.centre(point, k, 0), disc.centre(point, k, 1), contact);
    return which == 0 ? contact.segment : -1;
  }

  @Override
  public boolean hasFacets() {
    return true;
  }

  @Override
  public void linearise(int k, int side, Iterate point, Multipliers multipliers, Facet facet) {
    int row = row(k);
    double px = disc.centre(point, k, 0);
    double py = disc.centre(point, k, 1);
    double fx = point.force[row];
    double fy = point.force[row + 1];
    double lx = multipliers.lambda[row];
    double ly = multipliers.lambda[row + 1];
    // One that pushes is taken at Π(q), as its curvature is.
    double x = facet.stiff ? px + (lx - fx) / multipliers.rho(this) : px;
    double y = facet.stiff ? py + (ly - fy) / multipliers.rho(this) : py;
    polyline.tangent(side, x, y, contact);
    facet.value =
        agent.radius
            + point.layout.margin[k]
            - contact.distance
            - contact.nx * (px - x)
            - contact.ny * (py - y);
    facet.first = -contact.nx;
    facet.second = -contact.ny;
    disc.push(point, facet.gradient, k, -1, contact.nx, contact.ny, 0);
    // The dual basis of the normals splits a force between two facets.
    double ex = -contact.nx;
    double ey = -contact.ny;
    if (facet.stiff && point.feature[row + 1] >= 0) {
      polyline.tangent(point.feature[row] + point.feature[row + 1] - side, x, y, other);
      double sine = contact.nx * other.ny - contact.ny * other.nx;
      ex = -other.ny / sine;
      ey = other.nx / sine;
    }
    facet.force = facet.stiff ? fx * ex + fy * ey : 0;
    facet.lambda = Math.max(0, lx * ex + ly * ey);
  }
}
