package org.quasipotential.imagej;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quasipotential.Option;
import org.quasipotential.Options;
import org.quasipotential.Run;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.scijava.plugin.Parameter;

/**
 * A command that starts from a model. It has a field for each {@link Option}, which describes it,
 * and takes those of its {@link #kind}.
 */
abstract class ModelCommand extends BaseCommand {
  @Parameter(
      persist = false,
      required = false,
      label = "Model",
      description =
          "A sample's name, an .ode or SBML file, or a drift hyperstack by its title or file.")
  String model = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Equations",
      description = "The text of a model, in place of a sample or file.")
  String equations = "";

  @Parameter(persist = false, required = false)
  String set = "";

  @Parameter(persist = false, required = false)
  String init = "";

  @Parameter(persist = false, required = false)
  String domain = "";

  @Parameter(persist = false, required = false)
  String freeze = "";

  @Parameter(persist = false, required = false)
  String noise = "";

  @Parameter(persist = false, required = false)
  String epsilon = "";

  @Parameter(persist = false, required = false)
  String axes = "";

  @Parameter(persist = false, required = false)
  String mesh = "";

  @Parameter(persist = false, required = false)
  String stop = "";

  @Parameter(persist = false, required = false)
  String probe = "";

  @Parameter(persist = false, required = false)
  String method = "refined";

  @Parameter(persist = false, required = false)
  String k = "";

  @Parameter(persist = false, required = false)
  String factoring = "";

  @Parameter(persist = false, required = false)
  String threads = "";

  @Parameter(persist = false, required = false)
  boolean ignoreEvents;

  /** Which of the library's options it takes. */
  Run kind() {
    return Run.FIELD;
  }

  /** The inputs that are the library's options. */
  final Options options() {
    Options options = Options.defaults();
    for (Map.Entry<String, String> input : new Inputs(this).values().entrySet()) {
      if (Options.keys().contains(input.getKey()) && !input.getValue().equals("false")) {
        options = options.with(input.getKey(), input.getValue());
      }
    }
    return options;
  }

  /** The model with the options applied. */
  final Model model() {
    Options options = options();
    return options.apply(GivenModel.of(model, equations).read(options));
  }

  /** The grey text that the dialog's empty fields show for a model, by key. */
  Map<String, String> hints(Model read) {
    return Map.of(
        "set",
        read.parameters().isEmpty()
            ? "the model has none"
            : "the model's; change them in the table",
        "init",
        "the model's; change it in the table",
        "domain",
        box(read, "chosen so that it holds the first exit"),
        "mesh",
        "chosen; or such as 65, or 65x129",
        "epsilon",
        "optional; gives the mean transition time",
        "stop",
        (read.domain() == null ? "exit; or boundary" : "boundary; or exit")
            + ", full, or a value of U",
        "out",
        "optional; for the TIFF, report, paths and overview");
  }

  @Override
  final Form form(Inputs inputs) {
    return ModelForm.open(inputs);
  }

  /** The hint for the box: the model's ranges, or what is done without any. */
  static String box(Model read, String otherwise) {
    Box box = read.domain();
    return box == null
        ? otherwise
        : IntStream.range(0, box.dimension())
            .mapToObj(
                a ->
                    read.variables().get(a)
                        + "="
                        + Entries.exact(box.min(a))
                        + ".."
                        + Entries.exact(box.max(a)))
            .collect(Collectors.joining(", "));
  }
}
