package org.quasipotential.cli;

import java.util.List;
import org.quasipotential.Option;
import org.quasipotential.Options;
import org.quasipotential.Quasipotential;
import org.quasipotential.Result;
import org.quasipotential.Run;
import org.quasipotential.model.Model;
import org.quasipotential.support.Progress;
import picocli.CommandLine.Command;

/** {@code barriers}. */
@Command(
    name = "barriers",
    description = "Find all attractors, and the barriers, paths and times between them.")
final class BarriersCommand extends RunCommand {
  @Override
  List<Option> takes() {
    return Run.BARRIERS.options();
  }

  @Override
  Result compute(Model loaded, Options options, Progress progress) {
    return Quasipotential.barriers(loaded, options, progress);
  }
}
