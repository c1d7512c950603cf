package org.quasipotential.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.quasipotential.Options;
import org.quasipotential.Quasipotential;
import org.quasipotential.dynamics.Atlas;
import org.quasipotential.model.Model;
import org.quasipotential.outside.BioModels;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/**
 * Times {@code landscape}, with no option, on those of BioModels' curated models that have two or
 * three independent variables and several attractors.
 */
final class Published {
  private Published() {}

  static void print(Path checkout, List<String> chosen) throws IOException, InterruptedException {
    Table.print(
        BioModels.files(checkout, chosen).stream()
            .filter(Published::isMultistable)
            .map(Published::landscape)
            .toList());
  }

  private static Command landscape(Path file) {
    return new Command("" + BioModels.number(file), "4g", List.of("landscape", file.toString()));
  }

  private static boolean isMultistable(Path file) {
    try {
      Model model = Quasipotential.check(Model.read(file), Options.defaults()).reduced();
      return (model.dimension() == 2 || model.dimension() == 3)
          && Atlas.of(model, Options.defaults().threads(), Progress.NONE).attractors().size() > 1;
    } catch (InputException refused) {
      return false;
    }
  }
}
