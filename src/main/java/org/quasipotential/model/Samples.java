package org.quasipotential.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.quasipotential.expression.Names;
import org.quasipotential.expression.Source;
import org.quasipotential.support.InputException;

/** The models of {@code sample-data}, which are bundled in the jars. */
public final class Samples {
  private static final List<String> NAMES =
      List.of(
          "example1",
          "example2",
          "example3",
          "example4",
          "example5",
          "example6",
          "example7",
          "gene-switch",
          "maier-stein",
          "maier-stein-2d",
          "toggle-switch",
          "consumer-resource",
          "oscillator",
          "lorenz",
          "three-wells",
          "thermohaline",
          "kramers",
          "schlogl",
          "sis",
          "gardner",
          "somites",
          "mapk");

  private Samples() {}

  /** The samples' file names, without {@code .ode}. */
  public static List<String> names() {
    return NAMES;
  }

  /** The text of a sample. */
  public static String text(String name) {
    Names names = new Names(NAMES);
    String sample = names.find(name);
    if (sample == null) {
      throw new InputException(
          "There is no sample " + Source.quote(name) + ". " + names.suggestion(name));
    }
    String resource = "/org/quasipotential/samples/" + sample + ".ode";
    try (InputStream in = Samples.class.getResourceAsStream(resource)) {
      return ModelText.decode(Objects.requireNonNull(in, resource).readAllBytes(), sample);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The model of a sample. */
  public static Model model(String name) {
    return Model.parse(text(name), name);
  }
}
