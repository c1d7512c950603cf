package org.quasipotential.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quasipotential.Options;
import org.quasipotential.support.InputException;
import org.scijava.plugin.Plugin;

class InputsTest {
  static List<String[]> menu() throws Exception {
    return Pattern.compile("\"(.+)\", .+JavaGate\\(\"(\\w+)\"\\)")
        .matcher(Files.readString(Path.of("plugins-config", "plugins.config")))
        .results()
        .map(entry -> new String[] {entry.group(1), entry.group(2)})
        .toList();
  }

  @ParameterizedTest
  @MethodSource("menu")
  void eachMenuEntryIsADocumentedCommandThatFijiDoesNotInstallAgain(String title, String name)
      throws Exception {
    Inputs inputs = inputs(name);
    Plugin plugin = inputs.command().getClass().getAnnotation(Plugin.class);
    assertThat(plugin.name()).isEqualTo(title);
    assertThat(plugin.menuPath() + plugin.label()).isEmpty();
    assertThat(plugin.headless()).isTrue();
    String reference =
        Files.readString(Path.of("docs", "macros.md"))
            + Files.readString(Path.of("docs", "figures.md"));
    assertThat(reference.contains(title)).as("the manual names %s", title).isTrue();
    for (Input item : inputs.items()) {
      String key = item.key();
      assertThat(key).isLowerCase();
      assertThat(item.item().isPersisted()).as("%s is persisted", key).isFalse();
      assertThat(item.description()).as("the help for %s", key).isNotBlank();
      assertThat(reference.contains("`" + key + "`")).as("the manual has %s", key).isTrue();
    }
  }

  @Test
  void everyOptionIsAKeyOfTheComputeCommand() {
    assertThat(Inputs.of(ComputeQuasipotential.class).values())
        .containsKeys(Options.keys().toArray(String[]::new));
  }

  @Test
  void valuesAreReadByKind() throws Exception {
    assertThat(set("MostLikelyPath", "to=1,2 to=[3, 4] plot=no table="))
        .containsAllEntriesOf(Map.of("to", "1,2;3, 4", "plot", "false", "table", "Path"));
    assertThat(set("QuasipotentialDerived", "field=RATIO")).containsEntry("field", "ratio");
    assertThat(set("QuasipotentialSlice", "max=2e3")).containsEntry("max", "2000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ComputeQuasipotential   | meshes=65           | no option "meshes"
          ComputeQuasipotential   | model=my well.ode   | in [brackets]
          ComputeQuasipotential   | mesh=65 mesh=33     | given twice
          ComputeQuasipotential   | method=fast         | one of refined, classic
          MostLikelyPath          | plot=maybe          | true or false
          QuasipotentialSlice     | max=0,5             | a number such as 0.25
          QuasipotentialSlice     | max=1e999           | a number such as 0.25
          """)
  void wrongOptionsAreRefused(String command, String options, String remedy) {
    assertThatThrownBy(() -> set(command, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(remedy);
  }

  private static Map<String, String> set(String command, String options) throws Exception {
    Inputs inputs = inputs(command);
    inputs.set(MacroOptions.parse(options, name -> name));
    return inputs.values();
  }

  private static Inputs inputs(String name) throws ClassNotFoundException {
    return Inputs.of(
        Class.forName("org.quasipotential.imagej." + name).asSubclass(BaseCommand.class));
  }
}
