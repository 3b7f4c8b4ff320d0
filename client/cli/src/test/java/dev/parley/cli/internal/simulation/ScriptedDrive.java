package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.judge.Check;
import dev.parley.cli.internal.judge.CollisionCheck;
import dev.parley.cli.internal.judge.EgoLog;
import dev.parley.cli.internal.judge.Judge;
import dev.parley.cli.internal.judge.RoadRules;
import dev.parley.cli.internal.judge.Verdict;
import dev.parley.cli.internal.road.commonroad.Scenario;
import dev.parley.cli.internal.road.commonroad.Scenarios;
import dev.parley.cli.internal.road.rules.TrafficRules;
import dev.parley.cli.internal.text.Json;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.JointState;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/** Shows a scenario's traffic and judge an ego that moves by a script, at 100 Hz. */
final class ScriptedDrive {
  final List<Scene> scenes = new ArrayList<>();
  final Verdict verdict;

  private static final double STEP = 0.01;

  /** The poses and the controls, which are steering and acceleration, are functions of time. */
  ScriptedDrive(
      String xml,
      TrafficMode mode,
      double seconds,
      DoubleFunction<Pose> poses,
      DoubleFunction<double[]> controls)
      throws BadInputException {
    Scenario scenario = Scenarios.parse(xml);
    TrafficRules rules = new TrafficRules(scenario);
    CollisionCheck collisions = new CollisionCheck();
    List<Check> checks = new ArrayList<>(List.of(collisions));
    checks.addAll(RoadRules.checks(scenario, rules, new EgoLog(rules), collisions));
    Judge judge = new Judge(checks);
    Traffic traffic = new Traffic(mode.drivers(scenario.obstacles(), 0));
    Vehicle car = Vehicle.of("ego", Body.rectangle(4.5, 1.6), poses.apply(0));
    for (int i = 0; i <= Math.round(seconds / STEP); i++) {
      double time = i * STEP;
      Pose pose = poses.apply(time);
      double speed = poses.apply(time + 1e-6).position().distance(pose.position()) / 1e-6;
      List<Vehicle> ego = List.of(car.movedTo(pose, speed));
      scenes.add(
          new Scene(
              i == 0 ? traffic.begin(0, ego) : traffic.step(scenes.get(i - 1), time, ego),
              new JointState(time, 0, List.of(), List.of(controls.apply(time)))));
      judge.observe(scenes.get(Math.max(0, i - 1)), scenes.get(i));
    }
    verdict = judge.verdict();
  }

  static ScriptedDrive of(String xml, double seconds, DoubleFunction<Pose> poses)
      throws BadInputException {
    return new ScriptedDrive(xml, TrafficMode.REPLAYED, seconds, poses, time -> new double[2]);
  }

  static ScriptedDrive alongX(String xml, double seconds, DoubleUnaryOperator x)
      throws BadInputException {
    return of(xml, seconds, time -> new Pose(x.applyAsDouble(time), 0, 0));
  }

  List<Vehicle> othersAt(double time) {
    return scenes.get((int) Math.round(time / STEP)).others();
  }

  String json() {
    return Json.write(verdict.json());
  }
}
