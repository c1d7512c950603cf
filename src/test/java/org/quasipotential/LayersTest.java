package org.quasipotential;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayersTest {
  /** Each layer may use only those before it. The empty name is the root package. */
  private static final List<String> LAYERS =
      List.of(
          "support",
          "numerics",
          "expression",
          "model",
          "dynamics",
          "action",
          "mesh",
          "solver",
          "analysis",
          "",
          "figure",
          "io",
          "sweep",
          "imagej",
          "cli");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.quasipotential");

  @Test
  void everyClassIsInALayer() {
    classes().should().resideInAnyPackage(from(0)).check(PRODUCT);
  }

  @Test
  void arrowsPointOneWay() {
    for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
      noClasses()
          .that()
          .resideInAPackage(from(layer)[0])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(from(layer + 1))
          .check(PRODUCT);
    }
  }

  @Test
  void theMathematicsAndTheFiguresKnowNothingOfImageJ() {
    onlyFrom("io", "ij..");
    onlyFrom("imagej", "org.scijava..");
  }

  @Test
  void thePluginNeedsNoCommandLineLibrary() {
    onlyFrom("cli", "picocli..");
  }

  @Test
  void noStaticFieldCanBeReassigned() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
  }

  private static void onlyFrom(String layer, String library) {
    noClasses()
        .that()
        .resideOutsideOfPackages(from(LAYERS.indexOf(layer)))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }

  /** The package patterns of one layer and all after it. */
  private static String[] from(int layer) {
    return LAYERS.stream()
        .skip(layer)
        .map(name -> name.isEmpty() ? "org.quasipotential" : "org.quasipotential." + name + "..")
        .toArray(String[]::new);
  }
}
