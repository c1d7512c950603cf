package org.quasipotential.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipotential.Option;
import org.quasipotential.Options;
import org.quasipotential.Quasipotential;
import org.quasipotential.Result;
import org.quasipotential.Run;
import org.quasipotential.io.ResultFiles;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/**
 * Finds the barrier at each value of one or two parameters, following one attractor. Each value is
 * stored in the sweep's folder as soon as it is done, and is not solved again.
 */
public final class Sweep {
  /**
   * What to sweep. Fields are computed only for the hyperstack, or if an option speaks of them.
   * They stop just past the first exit unless the options say otherwise.
   *
   * @param text the model file's text
   * @param name the model's name
   * @param stack whether to keep the fields and join them into a hyperstack
   */
  public record Request(String text, String name, Options options, List<Vary> vary, boolean stack) {
    private boolean needsFields() {
      return stack
          || !options.asMap().keySet().stream()
              .map(Option::of)
              .allMatch(Run.BARRIERS.options()::contains);
    }
  }

  private final Store store;
  private final Plan plan;
  private final Grid grid;
  private final Model model;

  /** The options of each solve, less those that are already part of the model. */
  private final Options options;

  private Sweep(Store store, Plan plan, int threads) {
    this.store = store;
    this.plan = plan;
    grid = new Grid(plan.vary());
    Options all = plan.readOptions();
    model = all.parse(String.join("\n", plan.text()), plan.model());
    options = all.with("set", "").with("init", "").with("freeze", "").withThreads(threads);
  }

  /**
   * Starts a sweep in a folder, or takes up the same sweep there. Nothing is solved yet.
   *
   * @throws InputException if the folder holds a different sweep
   */
  public static Sweep open(Request request, Path folder, Progress progress) {
    Options options =
        request.options().has("stop") ? request.options() : request.options().with("stop", "exit");
    Model model = Quasipotential.check(options.parse(request.text(), request.name()), options);
    Grid grid = Grid.of(model, request.vary());
    Plan plan =
        new Plan(
            Plan.FORMAT,
            request.name(),
            request.text().lines().toList(),
            options.with("threads", "").asMap(),
            grid.axes(),
            request.stack(),
            !request.needsFields(),
            List.of());
    Store store = new Store(folder);
    Optional<Plan> earlier = store.plan();
    String difference = earlier.isPresent() ? earlier.get().difference(plan) : "";
    if (!difference.isEmpty()) {
      throw new InputException(
          "The folder "
              + folder
              + " holds a different sweep: "
              + difference
              + ". Choose another folder, or empty this one.");
    }
    ResultFiles.checkWritable(folder);
    plan =
        plan.withStarts(
            earlier.isPresent() ? earlier.get().starts() : Branch.follow(model, grid, progress));
    store.save(plan);
    return new Sweep(store, plan, options.threads());
  }

  /** The sweep that a folder holds. */
  public static Sweep reopen(Path folder, int threads) {
    Store store = new Store(folder);
    Plan plan =
        store
            .plan()
            .orElseThrow(
                () ->
                    new InputException(
                        "The folder " + folder + " holds no sweep. Start one with sweep."));
    return new Sweep(store, plan, threads);
  }

  /** The number of values. */
  public int size() {
    return grid.size();
  }

  /** The number of values that need no more work. One that failed is tried again. */
  public int done() {
    return (int) IntStream.range(0, size()).filter(this::isDone).count();
  }

  /** Solves the values that are not done, then collects all. */
  public SweepResult run(Progress progress) {
    solve(0, 1, progress);
    return collect(progress);
  }

  /** Solves those of the values {@code first}, {@code first + stride}, … that are not done. */
  public void solve(int first, int stride, Progress progress) {
    for (int index = first; index < size(); index += stride) {
      if (!isDone(index)) {
        store.save(
            index, solve(index, new Share(progress, Grid.text(grid.at(index)), index, size())));
      }
    }
  }

  private Row solve(int index, Progress progress) {
    progress.step("", 0);
    Map<String, Double> values = grid.at(index);
    Branch.Start start = plan.starts().get(index);
    double[] point = start.point();
    if (point == null) {
      return Row.without(values, Row.GONE, start.note());
    }
    Result result;
    try {
      Model there = model.withParameters(values).withInit(point);
      result =
          plan.meshless()
              ? Quasipotential.exits(there, options, progress)
              : Quasipotential.solve(there, options, progress);
    } catch (InputException e) {
      return Row.without(values, Row.FAILED, String.valueOf(e.getMessage()));
    }
    if (plan.stack()) {
      ResultFiles.writeTiff(result, store.tiff(index), progress);
    }
    return Row.of(values, start.note(), result);
  }

  /** Writes the table, the plot and the hyperstack from the values that are stored. */
  public SweepResult collect(Progress progress) {
    List<Row> rows =
        IntStream.range(0, size())
            .mapToObj(index -> row(index).orElse(Row.without(grid.at(index), Row.MISSING, "")))
            .toList();
    SweepResult result = new SweepResult(store, plan, model.variables(), rows);
    result.write(progress);
    return result;
  }

  private boolean isDone(int index) {
    return row(index).filter(row -> !row.status().equals(Row.FAILED)).isPresent();
  }

  private Optional<Row> row(int index) {
    return store
        .row(index, grid.at(index))
        .filter(row -> !plan.stack() || row.solved() == null || Files.exists(store.tiff(index)));
  }

  /** Shows one solve as its share of the sweep, since its own stages each start from 0. */
  private record Share(Progress whole, String values, int index, int size) implements Progress {
    @Override
    public void report(String stage, double fraction) {
      whole.report(
          "Value " + (index + 1) + " of " + size + " (" + values + ")", (double) index / size);
    }

    @Override
    public boolean cancelled() {
      return whole.cancelled();
    }
  }
}
