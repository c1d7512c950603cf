package org.quasipotential.cli;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.List;
import org.quasipotential.Options;
import org.quasipotential.Run;
import org.quasipotential.io.DriftImages;
import org.quasipotential.io.Endings;
import org.quasipotential.io.Overwrites;
import org.quasipotential.io.Spacing;
import org.quasipotential.io.Tiffs;
import org.quasipotential.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code drift}. */
@Command(
    name = "drift",
    description = "Sample a model's drift into a hyperstack, which can serve as a MODEL.")
final class DriftCommand extends Subcommand {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The TIFF to write, ending in .tif; by default drift.tif.")
  Path out = Path.of("drift.tif");

  @Mixin ModelFlags model;

  @Override
  List<org.quasipotential.Option> takes() {
    return Run.DRIFT.options();
  }

  @Override
  int run(Terminal terminal) {
    Endings.of(out.toString(), ".tif", ".tiff");
    Overwrites.checkFile(out, model.source().file());
    Options options = options();
    Model loaded = model.load(options);
    DriftImages.warnings(loaded).forEach(warning -> terminal.tell("Warning: " + warning));
    ImagePlus image = DriftImages.sample(loaded, options, terminal);
    Tiffs.write(image, out, terminal);
    Spacing.of(image).lostIn(out.toString()).forEach(terminal::tell);
    terminal.tell("The drift is in " + out);
    return Main.DONE;
  }
}
