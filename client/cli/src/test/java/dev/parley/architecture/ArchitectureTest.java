package dev.parley.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.parley.server.ParleyServer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules for the whole product. They live here since this module sees all but the benchmarks. */
class ArchitectureTest {
  private static final String PROTO = "dev.parley.v1..";
  private static final String SOLVER = "dev.parley.solver..";
  private static final String SERVICE = "dev.parley.server..";
  private static final String CLIENT = "dev.parley.client..";
  private static final String CLI = "dev.parley.cli..";

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.parley");

  @Test
  void dependenciesPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("proto")
        .definedBy(PROTO, "dev.parley.proto.internal..")
        .layer("solver")
        .definedBy(SOLVER)
        .layer("service")
        .definedBy(SERVICE)
        .layer("client")
        .definedBy(CLIENT)
        .layer("cli")
        .definedBy(CLI)
        .whereLayer("proto")
        .mayNotAccessAnyLayer()
        .whereLayer("solver")
        .mayNotAccessAnyLayer()
        .whereLayer("service")
        .mayOnlyAccessLayers("proto", "solver")
        .whereLayer("client")
        .mayOnlyAccessLayers("proto")
        .whereLayer("cli")
        .mayOnlyAccessLayers("proto", "client", "service")
        .check(PRODUCT);
  }

  @Test
  void theSolverHasNoTransportAndNoInputOrOutput() {
    classes()
        .that()
        .resideInAPackage(SOLVER)
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(
                    SOLVER,
                    "java.lang..",
                    "java.util..",
                    "org.jspecify..",
                    "org.ojalgo..",
                    "org.objectweb.asm..")
                .and(not(resideInAPackage("java.util.logging.."))))
        .check(PRODUCT);
    noClasses().that().resideInAPackage(SOLVER).should(ACCESS_STANDARD_STREAMS).check(PRODUCT);
  }

  @Test
  void theCommandKnowsTheServerOnlyAsParleyServer() {
    noClasses()
        .that()
        .resideInAPackage(CLI)
        .should()
        .dependOnClassesThat(resideInAPackage(SERVICE).and(not(belongToAnyOf(ParleyServer.class))))
        .check(PRODUCT);
  }

  @Test
  void theServiceMakesOnlyParleyServerPublic() {
    classes()
        .that()
        .resideInAPackage(SERVICE)
        .and()
        .resideOutsideOfPackage("..internal..")
        .and()
        .arePublic()
        .should(be(belongToAnyOf(ParleyServer.class)))
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "kernel, kernel",
    "newton, problem dynamics expression kernel",
    "certificate, problem newton",
    "method, problem newton certificate",
    "manoeuvre, problem expression",
    "coldstart, problem newton certificate method manoeuvre",
    "warmstart, problem newton coldstart",
    "fallback, problem newton method terms dynamics expression",
    "rival, problem newton certificate method warmstart dynamics expression",
    "search, problem newton method coldstart warmstart fallback rival",
    "belief, problem terms dynamics expression",
    "escape, problem belief manoeuvre"
  })
  void eachPartOfTheSolverKnowsOnlyItsOwnFew(String part, String known) {
    String internal = "dev.parley.solver.internal.";
    String[] allowed =
        Arrays.stream((part + " " + known).split(" ")).map(internal::concat).toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(internal + part)
        .should()
        .dependOnClassesThat(resideInAPackage(internal + ".").and(not(resideInAnyPackage(allowed))))
        .check(PRODUCT);
  }

  @Test
  void onlyPublicClassesShareAName() {
    Map<String, List<String>> byName =
        PRODUCT.stream()
            .filter(type -> type.isTopLevelClass() && !resideInAPackage(PROTO).test(type))
            .filter(type -> !type.getSimpleName().equals("package-info"))
            .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));
    assertThat(byName.values())
        .filteredOn(names -> names.size() > 1)
        .allSatisfy(names -> assertThat(names).noneMatch(name -> name.contains(".internal.")));
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.parley.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @ParameterizedTest
  @ValueSource(strings = {SOLVER, SERVICE, CLIENT, CLI})
  void internalPackagesStayInTheirModule(String module) {
    noClasses()
        .that()
        .resideOutsideOfPackage(module)
        .should()
        .dependOnClassesThat(resideInAPackage(module).and(resideInAPackage("..internal..")))
        .check(PRODUCT);
  }
}
