package org.quasipotential.cli;

import org.quasipotential.Options;
import org.quasipotential.io.ModelSource;
import org.quasipotential.model.Model;
import picocli.CommandLine.Parameters;

/** The model that a command is given. */
final class ModelFlags {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "An .ode file, SBML, a COMBINE archive, a sample's name, or a drift TIFF.")
  String model;

  ModelSource source() {
    return ModelSource.find(model, Arguments.path(model));
  }

  Model load(Options options) {
    return source().load(options);
  }
}
