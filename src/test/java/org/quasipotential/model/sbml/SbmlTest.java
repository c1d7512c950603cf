package org.quasipotential.model.sbml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quasipotential.model.sbml.Documents.TIME;
import static org.quasipotential.model.sbml.Documents.apply;
import static org.quasipotential.model.sbml.Documents.birthAndDeath;
import static org.quasipotential.model.sbml.Documents.file;
import static org.quasipotential.model.sbml.Documents.list;
import static org.quasipotential.model.sbml.Documents.math;
import static org.quasipotential.model.sbml.Documents.parameter;
import static org.quasipotential.model.sbml.Documents.reaction;
import static org.quasipotential.model.sbml.Documents.read;
import static org.quasipotential.model.sbml.Documents.rule;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quasipotential.model.Model;
import org.quasipotential.model.NoiseKind;
import org.quasipotential.support.InputException;

class SbmlTest {
  @TempDir Path folder;

  private static double[] drift(Model model) {
    double[] b = new double[model.dimension()];
    model.requireSolvable().drift(model.init(), b);
    return b;
  }

  /** x′ is the formula, at x = 0.5. */
  private static Model rate(String formula) {
    return read(
        file(
            list("Parameters", parameter("x", 0.5)),
            list("Rules", rule("rateRule", "x", formula))));
  }

  private static void refused(String text, String... words) {
    assertThatThrownBy(() -> read(text).requireSolvable())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  /** One molecule changes a concentration by ε/V, so D = (w₊ + w₋)/V². */
  @Test
  void aSpeciesIsAConcentrationWhoseJumpsScaleWithItsCompartment() {
    Model model = read(birthAndDeath());
    assertThat(model.variables()).containsExactly("S");
    assertThat(model.parameters()).isEqualTo(Map.of("V", 2.0, "death.k", 0.5));
    assertThat(drift(model)).containsExactly((6 - 1) / 2.0);
    double[] d = new double[1];
    model.diffusion(model.init(), d);
    assertThat(d[0]).isCloseTo((6 + 1) / 4.0, within(1e-14));
    assertThat(drift(model.withParameters(Map.of("death.k", 2.0, "V", 4.0))))
        .containsExactly((6 - 8) / 4.0);
  }

  @Test
  void aSpeciesOfSubstanceUnitsIsAnAmountAndAConversionFactorScalesIt() {
    Model model =
        read(
            birthAndDeath(list("Parameters", parameter("c", 3)))
                .replace(
                    "<species ", "<species hasOnlySubstanceUnits='true' conversionFactor='c' "));
    assertThat(model.init()).containsExactly(2);
    assertThat(drift(model)).containsExactly(3 * (6 - 0.5 * 2 * 2));
  }

  @Test
  void aGrowingCompartmentDilutesItsSpecies() {
    Model model = read(birthAndDeath(list("Rules", rule("rateRule", "V", "1"))));
    assertThat(model.variables()).containsExactly("V", "S_amount");
    assertThat(model.quantity("S").value(new double[] {4, 2})).isEqualTo(0.5);
    assertThat(drift(model)).containsExactly(1, 5);
  }

  @Test
  void anInitialAssignmentSeesTheStartAndThenStaysPut() {
    Model model =
        read(
            file(
                list(
                    "Parameters",
                    parameter("x", 0),
                    parameter("a", 3),
                    "<parameter id='k'/><parameter id='y'/>"),
                list(
                    "InitialAssignments",
                    rule("initialAssignment", "k", apply("plus", "y", TIME)),
                    rule("initialAssignment", "x", "a")),
                list(
                    "Rules",
                    rule("assignmentRule", "y", apply("times", "2", "x")),
                    rule("rateRule", "x", apply("minus", "k", "y")))));
    assertThat(model.init()).containsExactly(3);
    assertThat(drift(model.withInit(1))).containsExactly(6 - 2);
    assertThat(model.withParameters(Map.of("a", 5.0)).parameters()).containsEntry("k", 10.0);
  }

  @Test
  void idsAreExactAndNoneIsBuiltIn() {
    String function =
        "<functionDefinition id='sin'>"
            + math("<lambda><bvar><ci>T</ci></bvar>" + apply("times", "T", "T") + "</lambda>")
            + "</functionDefinition>";
    Model model =
        read(
            file(
                list("FunctionDefinitions", function),
                list("Parameters", parameter("t", 2), parameter("T", 10), parameter("pi", 3)),
                list(
                    "Rules",
                    rule("rateRule", "T", apply("plus", apply("<ci>sin</ci>", "t"), "pi", "T")))));
    assertThat(drift(model)).containsExactly(4 + 3 + 10);
  }

  @Test
  void readsTheMathMlThatFormulasLack() {
    Map<String, Double> values =
        Map.of(
            apply("root", "<degree><cn>3</cn></degree>", "-8"),
            -2.0,
            apply("log", "<logbase><cn>2</cn></logbase>", "x"),
            -1.0,
            apply("factorial", "5"),
            120.0,
            apply("rem", "-7", "2"),
            -1.0,
            apply("quotient", "-7", "2"),
            -3.0,
            apply("arctanh", "x"),
            Math.log(3) / 2,
            apply("arcsinh", "-0.75"),
            -Math.log(2),
            apply("lt", "0", "x", "0.4"),
            0.0,
            "<cn type='rational'> 1 <sep/> 4 </cn>",
            0.25,
            "<piecewise><piece><cn>1</cn><false/></piece><otherwise><pi/></otherwise></piecewise>",
            Math.PI);
    values.forEach(
        (formula, value) ->
            assertThat(drift(rate(formula))[0]).as(formula).isCloseTo(value, within(1e-13)));
  }

  @Test
  void readsARateOfChangeAsASymbolOrAsCopasisFunction() {
    String function =
        "<functionDefinition id='rateOf'>"
            + math("<lambda><bvar><ci>a</ci></bvar><notanumber/></lambda>")
            + "</functionDefinition>";
    String symbol = "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/rateOf'/>";
    for (String head : new String[] {symbol, "<ci>rateOf</ci>"}) {
      Model model =
          read(
              birthAndDeath(
                  list("FunctionDefinitions", function),
                  list("Parameters", parameter("y", 0)),
                  list("Rules", rule("rateRule", "y", apply(head, "S")))));
      assertThat(drift(model)).containsExactly(2.5, 2.5);
    }
  }

  @Test
  void readsLevelOne() {
    Model model =
        read(
            """
            <sbml xmlns="http://www.sbml.org/sbml/level1" level="1" version="1"><model>
            <listOfCompartments><compartment name="c"/></listOfCompartments>
            <listOfSpecies><specie name="A" compartment="c" initialAmount="3"/></listOfSpecies>
            <listOfReactions><reaction name="r" reversible="false">
            <listOfReactants><specieReference specie="A" stoichiometry="2"/></listOfReactants>
            <kineticLaw formula="k * A^2 / (1 + log(1))">
            <listOfParameters><parameter name="k" value="0.5"/></listOfParameters></kineticLaw>
            </reaction></listOfReactions></model></sbml>""");
    assertThat(drift(model)).containsExactly(-9);
  }

  @Test
  void refusesWhatItCannotHonourByNameWithItsLineAndAWayOn() {
    String delay = "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/delay'/>";
    refused(
        birthAndDeath(list("Rules", "<algebraicRule>" + math("S") + "</algebraicRule>")),
        "line 6",
        "Algebraic rules",
        "assignment rule");
    refused(
        birthAndDeath().replace("id='birth'", "id='birth' fast='true'"),
        "line 5",
        "Fast reactions",
        "'birth'");
    refused(
        birthAndDeath().replace("<cn> 6 </cn>", apply(delay, "S", "1")),
        "line 5",
        "Delays",
        "chain");
    refused(
        birthAndDeath("<comp:listOfSubmodels/>")
            .replace("<sbml ", "<sbml xmlns:comp='urn:comp' comp:required='true' "),
        "line 6",
        "'comp'",
        "Flatten");
    refused(birthAndDeath().replace("<ci> S </ci>", "<ci> s </ci>"), "line 5", "Unknown name 's'");
    refused(birthAndDeath().substring(0, 300), "not well-formed", "download it again");
    refused("<html><body>Not found</body></html>", "not SBML");
  }

  @Test
  void eventsAndTheTimeAreRefusedUntilTheyAreHeld() {
    String pulsed =
        birthAndDeath(
            list(
                "Events",
                "<event>"
                    + list("EventAssignments", rule("eventAssignment", "S", "0"))
                    + "</event>"));
    refused(pulsed, "line 6", "Events", "--ignore-events");
    Model still = read(pulsed).withEventsIgnored();
    assertThat(drift(still)).containsExactly(2.5);
    assertThat(still.warnings()).anyMatch(warning -> warning.contains("event"));

    String ramped = birthAndDeath().replace("<cn> 6 </cn>", apply("times", "2", TIME));
    refused(ramped, "line 5", "time", "t=");
    assertThat(drift(read(ramped).withParameters(Map.of("t", 10.0))))
        .containsExactly((20 - 1) / 2.0);
  }

  @Test
  void neverReadsADocumentTypeOrAnEntity() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "12345");
    String type = "<!DOCTYPE sbml [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>\n<sbml ";
    String used = birthAndDeath().replace("<cn> 6 </cn>", "<cn>&e;</cn>");
    refused(used.replace("<sbml ", type), "line 2", "DTD");
    refused(used, "not well-formed");
  }

  @Test
  void refusesPastItsLimitsAndReadsUpToThem() throws IOException {
    int deep = Xml.DEPTH - 10;
    String minus = "<apply><minus/>";
    assertThat(drift(rate(minus.repeat(deep) + "<ci>x</ci>" + "</apply>".repeat(deep))))
        .containsExactly(0.5);
    refused(birthAndDeath("<a>".repeat(5000) + "</a>".repeat(5000)), "nested deeper", "limit");
    Path large = archive("model.xml", birthAndDeath(" ".repeat(Sbml.SIZE)));
    assertThatThrownBy(() -> Model.read(large)).hasMessageContaining("larger than the limit");
  }

  @Test
  void takesTheMasterOrOnlyModelOfAnArchiveWhateverItsSuffix() throws IOException {
    String other = birthAndDeath().replace("'S'", "'P'").replace(" S ", " P ");
    String manifest = "<omexManifest><content location='./b.xml' master='true'/></omexManifest>";
    assertThat(Model.read(archive("a.txt", "notes", "m/b", other)).source()).isEqualTo(other);
    assertThat(
            Model.read(archive("a.xml", birthAndDeath(), "b.xml", other, "manifest.xml", manifest))
                .variables())
        .containsExactly("P");
    Path two = archive("a.xml", birthAndDeath(), "b.xml", other);
    assertThatThrownBy(() -> Model.read(two)).hasMessageContaining("a.xml, b.xml");
  }

  /** 1/(10⁻⁹·N_A) = 1.661e-15. */
  @Test
  void saysWhichEpsilonTheUnitsImply() {
    String nanomole =
        list(
            "UnitDefinitions",
            "<unitDefinition id='n'>"
                + list("Units", "<unit kind='mole' scale='-9'/>")
                + "</unitDefinition>");
    assertThat(
            read(birthAndDeath(nanomole).replace("<model>", "<model extentUnits='n'>")).describe())
        .contains("epsilon = 1.661e-15");
    assertThat(read(birthAndDeath().replace("<model>", "<model extentUnits='item'>")).describe())
        .contains("one molecule", "epsilon = 1");
    assertThat(read(birthAndDeath()).describe()).contains("no epsilon");
  }

  @Test
  void reactionsThatMoveNothingLeaveUnitNoise() {
    Model model =
        read(
            file(
                list("Compartments", "<compartment id='V' size='1'/>"),
                list(
                    "Species",
                    "<species id='A' compartment='V' initialAmount='4' boundaryCondition='true'/>"),
                list("Rules", rule("rateRule", "A", apply("minus", "A"))),
                list("Reactions", reaction("r", "A", "", "A", ""))));
    assertThat(model.noiseKind()).isEqualTo(NoiseKind.UNIT);
    assertThat(drift(model)).containsExactly(-4);
  }

  @Test
  void reactionsLeaveABoundarySpeciesAlone() {
    Model model =
        read(
            file(
                list("Compartments", "<compartment id='V' size='1'/>"),
                list(
                    "Species",
                    "<species id='A' compartment='V' initialAmount='4' boundaryCondition='true'/>",
                    "<species id='B' compartment='V' initialAmount='0'/>"),
                list("Reactions", reaction("r", "A", "B", "A", ""))));
    assertThat(model.variables()).containsExactly("B");
    assertThat(drift(model.withParameters(Map.of("A", 7.0)))).containsExactly(7);
  }

  private Path archive(String... namesAndTexts) throws IOException {
    Path file = Files.createTempFile(folder, "archive", ".bin");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (int e = 0; e < namesAndTexts.length; e += 2) {
        zip.putNextEntry(new ZipEntry(namesAndTexts[e]));
        zip.write(namesAndTexts[e + 1].getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }
}
