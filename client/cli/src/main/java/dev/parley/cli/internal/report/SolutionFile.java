package dev.parley.cli.internal.report;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.report.KsTrajectory.KsState;
import dev.parley.cli.internal.road.commonroad.Scenario;
import dev.parley.cli.internal.simulation.ScenarioSetup;
import dev.parley.cli.internal.text.Text;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A new file for the drives of a scenario, in the CommonRoad benchmark's solution format. */
public final class SolutionFile {
  private static final String VEHICLE = "KS2";

  /** The format must name a cost function. Parley does not optimise it. */
  private static final String COST = "SM1";

  private final Path path;
  private final List<KsTrajectory> trajectories = new ArrayList<>();

  private SolutionFile(Path path) {
    this.path = path;
  }

  /** Tries the path before the work begins, and leaves no file. */
  public static SolutionFile check(Path path) throws BadInputException {
    try {
      Files.delete(Files.createFile(path));
    } catch (IOException e) {
      throw BadInputException.of(path.toString(), e);
    }
    return new SolutionFile(path);
  }

  /** Adds a drive that has ended. Returns any reasons why the benchmark may reject it. */
  public List<String> add(ScenarioSetup drive) {
    KsTrajectory added =
        KsTrajectory.of(
            drive.problem.id(),
            drive.scenario.timeStep(),
            drive.log,
            drive.arrivalTime().orElse(Double.POSITIVE_INFINITY));
    List<String> doubts = new ArrayList<>();
    added
        .firstDoubtfulStep()
        .map(
            step ->
                "problem %s may fail the feasibility test at time step %s"
                    .formatted(added.problem(), step))
        .ifPresent(doubts::add);
    for (KsTrajectory earlier : trajectories) {
      if (earlier.collidesWith(added)) {
        doubts.add(
            "the egos of problems %s and %s, each driven alone, collide"
                .formatted(earlier.problem(), added.problem()));
      }
    }
    trajectories.add(added);
    return doubts;
  }

  public void write(Scenario scenario) throws BadInputException {
    try {
      Files.writeString(path, xml(scenario), StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      throw BadInputException.of(path.toString(), e);
    } catch (XMLStreamException e) {
      throw new IllegalStateException("the JDK cannot write XML to a string", e);
    }
  }

  private String xml(Scenario scenario) throws XMLStreamException {
    StringWriter text = new StringWriter();
    XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
    xml.writeStartDocument("UTF-8", "1.0");
    xml.writeCharacters("\n");
    xml.writeStartElement("CommonRoadSolution");
    String id =
        String.join(":", forEach(VEHICLE), forEach(COST), scenario.name(), scenario.version());
    xml.writeAttribute("benchmark_id", Text.printable(id));
    for (KsTrajectory trajectory : trajectories) {
      xml.writeCharacters("\n  ");
      xml.writeStartElement("ksTrajectory");
      xml.writeAttribute("planningProblem", String.valueOf(trajectory.problem()));
      for (KsState state : trajectory.states()) {
        xml.writeCharacters("\n    ");
        write(xml, state);
      }
      xml.writeCharacters("\n  ");
      xml.writeEndElement();
    }
    xml.writeCharacters("\n");
    xml.writeEndDocument();
    xml.close();
    return text + "\n";
  }

  private String forEach(String name) {
    return trajectories.size() == 1
        ? name
        : "[" + String.join(",", Collections.nCopies(trajectories.size(), name)) + "]";
  }

  private static void write(XMLStreamWriter xml, KsState state) throws XMLStreamException {
    xml.writeStartElement("ksState");
    write(xml, "x", state.pose().position().getX());
    write(xml, "y", state.pose().position().getY());
    write(xml, "steeringAngle", state.steering());
    write(xml, "velocity", state.speed());
    write(xml, "orientation", state.pose().heading());
    write(xml, "time", state.step());
    xml.writeEndElement();
  }

  private static void write(XMLStreamWriter xml, String name, Number value)
      throws XMLStreamException {
    xml.writeStartElement(name);
    xml.writeCharacters(value.toString());
    xml.writeEndElement();
  }
}
