package dev.parley.cli.internal.report;

import static dev.parley.cli.internal.driving.Messages.points;

import dev.parley.cli.internal.commonroad.Lanelet;
import dev.parley.cli.internal.driving.Car;
import dev.parley.cli.internal.driving.Drive;
import dev.parley.cli.internal.geometry.Circle;
import dev.parley.cli.internal.geometry.Point;
import dev.parley.cli.internal.geometry.Polygon;
import dev.parley.cli.internal.geometry.Shape;
import dev.parley.cli.internal.traffic.Vehicle;
import dev.parley.cli.internal.traffic.Verdict;
import dev.parley.cli.internal.traffic.World;
import dev.parley.v1.Plan;
import dev.parley.v1.Update;
import java.util.List;
import java.util.stream.IntStream;

/** Shows a scenario's true road and traffic in a run of a report. */
public final class DriveRecorder implements Drive.Watcher {
  private static final int CIRCLE_CORNERS = 48;

  private final RunRecorder run;

  public DriveRecorder(RunRecorder run, Drive drive) {
    this.run = run;
    run.open(drive.game());
    run.focus(Car.ID);
    drive.warnings().forEach(run::warn);
    drive.scenario().lanelets().stream()
        .filter(Lanelet::isDrivable)
        .forEach(lanelet -> run.lanelet(points(lanelet.leftBound()), points(lanelet.rightBound())));
    drive.problem().goals().stream()
        .flatMap(goal -> goal.region().stream())
        .flatMap(region -> region.parts().stream())
        .forEach(shape -> run.goal(points(corners(shape))));
  }

  @Override
  public void planned(Update update, Plan plan, World world) {
    run.tick(
        update,
        plan,
        world.vehicles().stream().map(DriveRecorder::traffic).toList(),
        world
            .verdict()
            .nearestNow()
            .map(Verdict.Clearance::distance)
            .orElse(Double.POSITIVE_INFINITY));
  }

  private static Traffic traffic(Vehicle vehicle) {
    String id = String.valueOf(vehicle.id());
    Point centre = vehicle.pose().position();
    return vehicle.isRound()
        ? Traffic.circle(id, centre.x(), centre.y(), vehicle.width() / 2)
        : Traffic.rectangle(
            id,
            centre.x(),
            centre.y(),
            vehicle.pose().heading(),
            vehicle.length(),
            vehicle.width());
  }

  private static List<Point> corners(Shape shape) {
    if (shape instanceof Circle circle) {
      return IntStream.range(0, CIRCLE_CORNERS)
          .mapToObj(
              i ->
                  circle
                      .centre()
                      .plus(Point.unit(2 * Math.PI * i / CIRCLE_CORNERS).times(circle.radius())))
          .toList();
    }
    return ((Polygon) shape).corners();
  }
}
