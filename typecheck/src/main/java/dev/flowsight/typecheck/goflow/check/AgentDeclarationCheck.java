package dev.flowsight.typecheck.goflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.goflow.expressions.PromptTemplateCheck;
import dev.flowsight.typecheck.goflow.syntax.AgentFile;
import dev.flowsight.typecheck.goflow.syntax.GoYamlFields;
import dev.flowsight.typecheck.goflow.values.AgentSearch;
import dev.flowsight.typecheck.incremental.TrackedLookup;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Link;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.Place;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A workflow's agents, declared or discovered, and the steps' uses of them. */
final class AgentDeclarationCheck {
  private static final Naming IN_FRONT_MATTER =
      new Naming(
          "[A-Za-z0-9][A-Za-z0-9_. -]*", "hold only ASCII letters, digits, spaces and _ . -");

  private final Lowering lower;
  private final Node root;
  private final Set<String> declaredNames = new HashSet<>();
  private final Map<String, AgentFile> found = new LinkedHashMap<>();
  private final TrackedLookup<String, Source> sources;
  private final TrackedLookup<String, Optional<AgentFile>> discovered;
  private final TrackedLookup<String, List<String>> discoveredNames;

  /** Where a name has to be defined. Even an empty {@code agents} shuts discovery out. */
  private enum Source {
    DECLARED,
    UNDECLARED,
    DISCOVERY,
    UNREADABLE
  }

  AgentDeclarationCheck(Lowering lower, Node root) {
    this.lower = lower;
    this.root = root;
    Node agents = GoYamlFields.given(root, "agents").orElse(null);
    this.sources = lower.lookup("agent source", Source.UNREADABLE, name -> source(agents, name));
    this.discovered =
        lower.lookup(
            "discovered agent", Optional.empty(), name -> Optional.ofNullable(found.get(name)));
    this.discoveredNames =
        lower.lookup("discovered agents", List.of(), all -> List.copyOf(found.keySet()));
  }

  private Source source(@Nullable Node agents, String name) {
    if (declaredNames.contains(name)) {
      return Source.DECLARED;
    } else if (agents == null) {
      return root.broken() || GoYamlFields.misspelt(root, "agents") != null
          ? Source.UNREADABLE
          : Source.DISCOVERY;
    }
    return agents instanceof Mapping && !agents.broken() ? Source.UNDECLARED : Source.UNREADABLE;
  }

  void declare() {
    for (Entry entry : root.entries("agents")) {
      declaredNames.add(entry.name());
      declare(entry);
    }
    discover();
  }

  private void declare(Entry entry) {
    Node node = entry.value();
    Scalar file = GoYamlFields.scalar(node, "file");
    boolean inline = GoYamlFields.given(node, "inline").isPresent();
    AgentFile agent = file == null ? null : load(file);
    if (file != null && inline) {
      lower.add(
          Finding.warning(
              Code.CONFLICTING_KEYS,
              node.entry("inline").orElseThrow().nameSpan(),
              "\"inline\" is ignored, because \"file\" is given"));
    } else if (lacksSource(node)) {
      lower.add(withoutSource(entry));
    }
    AgentFile shown =
        agent != null
            ? agent
            : AgentFile.inline(entry.name(), GoYamlFields.section(node, "inline"));
    lower.add(
        Symbol.of(
                lower.id(SymbolId.Kind.AGENT, "", entry.name()),
                entry.nameSpan(),
                entry.span(),
                Type.UNKNOWN)
            .described(file == null ? "inline" : file.text(), shown.summary())
            .opening(shown.file()));
  }

  /** Such an agent has one finding, which stands for those of its keys. */
  static boolean lacksSource(Node agent) {
    return GoYamlFields.scalar(agent, "file") == null
        && GoYamlFields.given(agent, "inline").isEmpty()
        && !isReported(agent);
  }

  private static Finding withoutSource(Entry agent) {
    Finding finding =
        Finding.error(
            Code.MISSING_KEY,
            agent.nameSpan(),
            "the agent " + Spelling.quote(agent.name()) + " needs \"file\" or \"inline\"");
    Node keys = agent.value();
    for (String source : List.of("file", "inline")) {
      Entry near = GoYamlFields.misspelt(keys, source);
      near = near == null && source.equals("file") ? keys.entry("path").orElse(null) : near;
      if (near != null && !keys.has(source)) {
        return Finding.error(
                Code.UNKNOWN_KEY,
                near.nameSpan(),
                "unknown key " + Spelling.quote(near.name()) + " in agent")
            .suggesting(Spelling.Guess.meant(source));
      }
    }
    return keys.has("prompt") || keys.has("tools") || keys.has("model")
        ? finding.withHelp("its prompt, tools and model belong under \"inline\"")
        : finding;
  }

  /** Whether the check of shapes, or the parser, has already said what is wrong with an agent. */
  private static boolean isReported(Node agent) {
    Node file = agent.get("file").orElse(null);
    return agent.broken()
        || (file != null && !(file instanceof Scalar))
        || (agent instanceof Scalar scalar ? !scalar.isNull() : agent instanceof Sequence);
  }

  private @Nullable AgentFile load(Scalar written) {
    Span span = written.textSpan();
    Path path = FilePathCheck.resolve(lower, lower.folder(), written.text(), span).orElse(null);
    if (path == null) {
      lower.add(
          Finding.error(
              Code.UNREADABLE_FILE, span, Spelling.quote(written.text()) + " is not a valid path"));
      return null;
    } else if (lower.files().read(path) instanceof Content.Unreadable unreadable) {
      lower.add(
          FilePathCheck.unreadable(
              lower, Severity.ERROR, path, written.text(), span, unreadable.reason()));
      return null;
    }
    AgentFile agent = AgentFile.load(lower.files(), path);
    if (agent.fault() != null) {
      lower.add(
          Finding.error(
              Code.INVALID_AGENT_FILE,
              span,
              "goflow cannot load " + Spelling.quote(written.text()) + ": " + agent.fault()));
    } else if (!lower.asDocumented() && PromptTemplateCheck.holdsTemplate(agent.prompt())) {
      lower.add(
          Finding.warning(
              Code.LITERAL_TEMPLATE,
              span,
              Spelling.quote(written.text())
                  + " holds a template, and goflow fills them only in a step's prompt"));
    }
    return agent;
  }

  /** The working folder is not known, so each folder up to the repository's root is tried. */
  private void discover() {
    Node config = GoYamlFields.section(root, "config");
    for (Node item : config.items("agent_search_paths")) {
      if (item instanceof Scalar path) {
        Path folder =
            FilePathCheck.resolve(lower, lower.folder(), path.text(), path.textSpan()).orElse(null);
        if (folder != null && lower.files().isBeyondProject(folder)) {
          lower.add(FilePathCheck.beyondProject(lower, path.text(), path.textSpan()));
        }
      }
    }
    List<String> searchPaths = GoYamlFields.texts(config, "agent_search_paths");
    Set<Path> reported = new HashSet<>();
    for (Path folder = lower.folder(); folder != null; folder = folder.getParent()) {
      AgentSearch search =
          AgentSearch.from(
              lower.files().upward(), folder, null, insideProject(folder, searchPaths));
      for (AgentFile agent : search.agents().values()) {
        found.putIfAbsent(agent.name(), agent);
      }
      boolean own = folder.equals(lower.folder());
      boolean top = lower.files().kind(folder.resolve(".git")) != FileSource.Kind.MISSING;
      for (AgentFile agent : own || top ? search.faulty() : List.<AgentFile>of()) {
        if (reported.add(agent.file())) {
          reportFaulty(agent, own);
        }
      }
      if (top) {
        return;
      }
    }
  }

  private List<String> insideProject(Path folder, List<String> searchPaths) {
    List<String> inside = new ArrayList<>();
    for (String path : searchPaths) {
      try {
        if (!lower.files().isBeyondProject(folder.resolve(path).normalize())) {
          inside.add(path);
        }
      } catch (InvalidPathException e) {
        // No folder has such a name, so nothing is found there.
      }
    }
    return inside;
  }

  private void reportFaulty(AgentFile agent, boolean besideWorkflow) {
    Path file = Objects.requireNonNull(agent.file());
    Span span = root.entry("agents").map(Entry::nameSpan).orElse(StructureCheck.head(root));
    for (Node step : root.items("steps")) {
      Scalar use = GoYamlFields.scalar(step, "agent");
      if (use != null && use.text().equals(agent.name()) && !root.has("agents")) {
        span = use.textSpan();
        break;
      }
    }
    String path =
        file.getRoot() != null && file.getRoot().equals(lower.folder().getRoot())
            ? lower.folder().relativize(file).toString()
            : file.toString();
    if (lower.files().upward().isBeyondProject(file)) {
      lower.add(FilePathCheck.beyondProject(lower, path, span));
      return;
    }
    String start = besideWorkflow ? "this folder" : "the repository's root";
    lower.add(
        Finding.of(
                besideWorkflow ? Severity.ERROR : Severity.WARNING,
                Code.INVALID_AGENT_FILE,
                span,
                "goflow cannot load " + Spelling.quote(path) + ": " + agent.fault())
            .withHelp(
                "started in "
                    + start
                    + ", goflow loads every .md file beside that one, used or not, and stops at this"));
  }

  /** Checks a step's {@code agent}. */
  void use(Scalar name) {
    Span span = name.textSpan();
    Source source = sources.get(name.text());
    AgentFile file = source == Source.DECLARED ? null : discovered.get(name.text()).orElse(null);
    Reference reference = Reference.to(lower.id(SymbolId.Kind.AGENT, "", name.text()), span);
    String unknown = "no agent is named " + Spelling.quote(name.text());
    boolean unnamed = name.isNull() || name.text().isEmpty();
    if (source == Source.DISCOVERY) {
      if (lower.cursor().isOn(span)) {
        lower.cursor().offer(span, this::candidates);
      }
      if (file != null) {
        useDiscovered(file, span);
      } else if (!unnamed) {
        lower.add(
            Finding.warning(Code.UNKNOWN_AGENT, span, unknown)
                .withHelp(
                    "goflow looks in .github/agents, .claude/agents, agent_search_paths and ~/.copilot/agents; the last is not checked here")
                .suggesting(name.text(), discoveredNames.get("")));
      }
    } else if (source == Source.UNDECLARED && file != null) {
      lower.add(reference.whenMissing(null));
      lower.add(
          Finding.error(Code.UNKNOWN_AGENT, span, unknown + " under \"agents\"")
              .withHelp(
                  "an agent file has this name, but goflow uses discovered agents only in a workflow without \"agents\""));
    } else {
      lower.add(source == Source.UNREADABLE || unnamed ? reference.whenMissing(null) : reference);
    }
  }

  private void useDiscovered(AgentFile agent, Span span) {
    Path file = Objects.requireNonNull(agent.file());
    boolean named = agent.nameSpan().length() > 0;
    lower.add(new Link(span, new Place(file, agent.nameSpan()), named ? IN_FRONT_MATTER : null));
    if (lower.cursor().isOn(span)) {
      lower
          .cursor()
          .describe(
              span,
              "agent " + agent.name(),
              (file.getFileName() + "\n\n" + agent.summary()).strip());
    }
  }

  private List<Candidate> candidates() {
    List<Candidate> candidates = new ArrayList<>();
    for (String name : discoveredNames.get("")) {
      candidates.add(
          Candidate.of(
              Candidate.Kind.SYMBOL,
              name,
              Type.UNKNOWN,
              discovered.get(name).orElseThrow().summary()));
    }
    return candidates;
  }
}
