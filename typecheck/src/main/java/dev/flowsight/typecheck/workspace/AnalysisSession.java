package dev.flowsight.typecheck.workspace;

import dev.flowsight.typecheck.files.Boundary;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.incremental.Query;
import dev.flowsight.typecheck.incremental.QueryHost;
import dev.flowsight.typecheck.model.Probe;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One call of the workspace: a file and all that it includes, read from one source. */
final class AnalysisSession {
  private static final int DEEPEST_INCLUDE = 32;

  private final Workspace workspace;
  private final FileSource files;
  private final Boundary boundary;
  private final @Nullable BooleanSupplier cancelled;
  private final List<Path> chain = new ArrayList<>();
  private final List<Path> realChain = new ArrayList<>();
  private final Map<Path, Workspace.Kept> done = new HashMap<>();

  AnalysisSession(
      Workspace workspace,
      FileSource files,
      Boundary boundary,
      @Nullable BooleanSupplier cancelled) {
    this.boundary = boundary;
    this.workspace = workspace;
    this.files = files;
    this.cancelled = cancelled;
  }

  Workspace.Kept analyze(Path file, Request request, Workspace.@Nullable Kept last) {
    Content content = files.read(file);
    chain.add(file);
    try {
      if (last != null && isCurrent(last, file, content, request)) {
        return last;
      }
      return new FileAnalyzer(file, new Notes(), last).analyze(content, request);
    } finally {
      chain.remove(chain.size() - 1);
      realChain.subList(Math.min(chain.size(), realChain.size()), realChain.size()).clear();
    }
  }

  Probe probe(Path file, Request request, Workspace.@Nullable Kept last, int offset) {
    chain.add(file);
    return new FileAnalyzer(file, new Notes(), last).probe(files.read(file), request, offset);
  }

  private boolean isCurrent(Workspace.Kept kept, Path file, Content content, Request request) {
    if (!kept.reusable()
        || !kept.request().equals(request.key())
        || !kept.analysis().file().equals(file)
        || !(content instanceof Content.Text now)
        || !now.text().equals(kept.content().text())
        || (now.fault() == null) != (kept.content().fault() == null)) {
      return false;
    }
    Notes notes = new Notes();
    notes.includeAs(kept.forIncludes());
    for (Map.Entry<Query, @Nullable Object> asked : kept.answers().entrySet()) {
      if (!Objects.equals(asked.getValue(), notes.answer(asked.getKey()))) {
        return false;
      }
    }
    return true;
  }

  /** Answers one file's queries, each once, and notes them. */
  final class Notes implements QueryHost {
    final Map<Query, @Nullable Object> answers = new LinkedHashMap<>();
    final Set<Path> dependencies = new HashSet<>();

    /** What is found inside a cycle of includes depends on where the cycle was entered. */
    boolean metCycle;

    private Request forIncludes = Request.DEFAULT;

    Boundary boundary() {
      return boundary;
    }

    Request forIncludes() {
      return forIncludes;
    }

    void includeAs(Request request) {
      forIncludes = request;
    }

    @Override
    public void checkCancelled() {
      if (cancelled != null && cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
    }

    @Override
    public @Nullable Object answer(Query query) {
      if (answers.containsKey(query)) {
        return answers.get(query);
      }
      Path path = (Path) query.subject();
      Object answer =
          switch (query.kind()) {
            case READ -> files.read(path);
            case KIND -> files.kind(path);
            case SIZE -> files.size(path);
            case LIST -> files.list(path);
            case REAL -> files.real(path);
            case BEYOND -> boundary.excludes(files, path);
            case BEYOND_ABOVE -> boundary.excludesAbove(files, path);
            case DERIVE -> derive(query, path);
            case WORKFLOW ->
                include(
                    path,
                    query.detail().equals("")
                        ? forIncludes
                        : forIncludes.withDialect((String) query.detail()));
            case LOOKUP -> throw new IllegalArgumentException("lookups are the lowering's own");
          };
      dependencies.add(path);
      answers.put(query, answer);
      return answer;
    }

    private @Nullable Object derive(Query query, Path path) {
      if (files.kind(path) != FileSource.Kind.FILE
          || !(files.read(path) instanceof Content.Text content)) {
        return null;
      }
      Workspace.Derived known = workspace.derived.get(query);
      if (known == null || !known.text().equals(content.text())) {
        known =
            new Workspace.Derived(
                content.text(), ((Derivation<?>) query.detail()).derive(path, content.text()));
        workspace.derived.put(query, known);
      }
      return known.value();
    }

    private Included include(Path path, Request request) {
      while (realChain.size() < chain.size()) {
        realChain.add(files.real(chain.get(realChain.size())));
      }
      int again = realChain.indexOf(files.real(path));
      if (again >= 0) {
        metCycle = true;
        List<Path> cycle = new ArrayList<>(chain.subList(again, chain.size()));
        cycle.add(path);
        return new Included.Recursive(cycle);
      }
      if (chain.size() > DEEPEST_INCLUDE) {
        metCycle = true;
        return new Included.Unreadable(
            "workflows are nested more than " + DEEPEST_INCLUDE + " deep");
      }
      Workspace.Kept kept = done.get(path);
      if (kept == null || !kept.request().equals(request.key())) {
        if (files.read(path) instanceof Content.Unreadable unreadable) {
          return new Included.Unreadable(unreadable.reason());
        }
        kept = analyze(path, request, workspace.included.get(path));
        workspace.included.put(path, kept);
        done.put(path, kept);
      }
      metCycle |= !kept.reusable();
      dependencies.addAll(kept.analysis().dependencies());
      return new Included.Loaded(kept.analysis());
    }
  }
}
