package dev.flowsight.lsp.extensions;

import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.cases.Cases;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.Command;
import org.jspecify.annotations.Nullable;

/**
 * The "Run", "Run with mocks" and "Run test" lenses, and the action that fetches schemas. An
 * editor's plugin carries them out in a terminal and knows whether its workspace is trusted; for
 * any other editor the server does, once the user has said so.
 */
final class RunCommands implements Extension {
  private static final String RUN = "run";
  static final String MOCK = "runWithMocks";
  static final String FETCH = "fetchSchemas";
  private static final String TEST = "test";
  private static final String SERVER = "flowsight.server.";

  private final Editor editor;
  private @Nullable ServerRuns runs;

  RunCommands(Editor editor) {
    this.editor = editor;
  }

  @Override
  public List<String> commands() {
    return List.of(SERVER + RUN, SERVER + MOCK, SERVER + FETCH, SERVER + TEST);
  }

  @Override
  public List<CodeLens> lenses(OpenFile file) {
    List<CodeLens> lenses = new ArrayList<>();
    if (!file.uri().startsWith("file:")) {
      return lenses;
    }
    if (file.isWorkflow()) {
      lenses.add(new CodeLens(file.range(Span.at(0)), command("Run", RUN, file), null));
      lenses.add(new CodeLens(file.range(Span.at(0)), command("Run with mocks", MOCK, file), null));
    }
    for (Node item : testCases(file)) {
      Scalar name = item.scalar("name").orElse(null);
      if (name != null) {
        var test = new Command("Run test", SERVER + TEST, List.of(file.uri(), name.text()));
        lenses.add(new CodeLens(file.range(name.span()), test, null));
      }
    }
    return lenses;
  }

  private List<Node> testCases(OpenFile file) {
    Node root = file.analysis().document().root();
    Optional<Dialect> dialect = Dialects.named(file.analysis().dialect());
    if (dialect.isPresent()) {
      return dialect.get().testCases(root);
    }
    boolean holdsCases = Cases.workflowOf(file.analysis()).isPresent();
    return holdsCases ? root.items("cases") : List.of();
  }

  @Override
  public List<CodeAction> actions(OpenFile file, Span selection) {
    for (Finding finding : file.analysis().findings()) {
      Span span = finding.span();
      if (finding.is(Code.MISSING_SCHEMA)
          && span.start() <= selection.end()
          && selection.start() <= span.end()) {
        var action = new CodeAction("Fetch the schemas (starts the workflow's plugins)");
        action.setKind(CodeActionKind.QuickFix);
        action.setCommand(command(action.getTitle(), FETCH, file));
        return List.of(action);
      }
    }
    return List.of();
  }

  @Override
  public @Nullable Object execute(String command, Arguments arguments) {
    if (command.equals(SERVER + TEST)) {
      return runs().test(editor.analyse(arguments.uri()), arguments.text(1));
    }
    return runs().perform(command.substring(SERVER.length()), editor.analyse(arguments.uri()));
  }

  @Override
  public synchronized void close() {
    if (runs != null) {
      runs.close();
    }
  }

  private synchronized ServerRuns runs() {
    if (runs == null) {
      runs = new ServerRuns(editor);
    }
    return runs;
  }

  private Command command(String title, String name, OpenFile file) {
    String own = "flowsight." + name;
    return new Command(title, editor.supports(own) ? own : SERVER + name, List.of(file.uri()));
  }
}
