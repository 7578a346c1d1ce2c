package dev.flowsight.typecheck.structure;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The keys of one mapping against their declaration: unknown, repeated, missing or in conflict. */
final class KeyCheck {
  private final Lowering lower;
  private final Decoding decoding;

  KeyCheck(Lowering lower, Decoding decoding) {
    this.lower = lower;
    this.decoding = decoding;
  }

  /** The entries that the engine reads. The others are reported. */
  List<Entry> effective(Node node, Type type) {
    List<Entry> entries = node.entries();
    if (entries.size() < 2) {
      return entries;
    }
    Map<String, Entry> first = new HashMap<>();
    List<Entry> kept = entries;
    Set<Entry> dropped = null;
    for (Entry entry : entries) {
      Entry earlier =
          entry.key() instanceof Scalar && !entry.key().broken()
              ? first.putIfAbsent(entry.name(), entry)
              : null;
      if (earlier == null) {
        continue;
      }
      dropped = dropped != null ? dropped : Collections.newSetFromMap(new IdentityHashMap<>());
      dropped.add(decoding.lastKeyWins() ? earlier : entry);
      if (decoding.lastKeyWins()) {
        first.put(entry.name(), entry);
      }
      Severity severity = decoding.repeatedKey(type);
      if (severity != null) {
        String effect =
            severity == Severity.ERROR
                ? ""
                : decoding.lastKeyWins() ? "; only the last counts" : "; only the first counts";
        lower.add(
            Finding.of(
                    severity,
                    Code.DUPLICATE_KEY,
                    entry.nameSpan(),
                    "the key " + Spelling.quote(entry.name()) + " is repeated" + effect)
                .withLabel(earlier.nameSpan(), "also given here"));
      }
    }
    if (dropped != null) {
      kept = new ArrayList<>(entries);
      kept.removeIf(dropped::contains);
    }
    return kept;
  }

  /** Checks the known keys, and leaves the unknown and missing ones for {@link #close}. */
  void open(OpenMapping mapping, List<Entry> entries) {
    Node node = mapping.node;
    Type.Struct struct = mapping.struct;
    Map<String, Entry> given = new HashMap<>();
    boolean damaged = node.broken();
    for (Entry entry : entries) {
      if (lower.cursor().isOn(entry.key().span())) {
        lower.cursor().offer(entry.nameSpan(), () -> unwritten(node, entry, struct));
      }
      Field field = decoding.field(struct, entry.name());
      if (entry.key().broken()) {
        damaged = true;
      } else if (field == null) {
        mapping.unknown.add(entry);
      } else {
        known(entry, field);
        if (!decoding.isAbsent(entry.value(), field.type())) {
          given.put(field.name(), entry);
        }
      }
    }

    for (Field field : struct.fields().values()) {
      Entry entry = given.get(field.name());
      if (entry != null) {
        conflicts(entry, field, struct, given);
      } else if (!damaged) {
        Optional<String> why = whyNeeded(field, struct, given);
        if (why.isPresent()) {
          mapping.missing.put(field.name(), why.get());
        }
      }
    }
  }

  /**
   * Whether this key is empty only because what follows it lacks its indentation. That is then
   * reported at the key that follows.
   */
  boolean lacksIndentedKeys(OpenMapping mapping, Entry entry, Type type) {
    if (mapping.unknown.isEmpty()
        || lower.cursor().offset() >= 0
        || !(entry.value() instanceof Scalar empty && empty.isAbsent())
        || decoding.isAbsent(empty, type)) {
      return false;
    }
    for (Type alternative : Types.alternatives(type)) {
      if (decoding.scalarFault(empty, alternative).isEmpty()) {
        return false;
      }
    }
    Optional<Entry> stray = MisplacedKey.meantFor(decoding, mapping, entry.name());
    return stray.isPresent()
        && mapping.takesOver(stray.get().name(), new OpenMapping.Need(entry, decoding.faults()));
  }

  void close(OpenMapping mapping) {
    for (Entry entry : mapping.unknown) {
      unknown(mapping, entry);
    }
    for (Map.Entry<String, String> key : mapping.missing.entrySet()) {
      Entry holder = mapping.holder();
      if (holder != null
          && !mapping.node.has(key.getKey())
          && Objects.requireNonNull(mapping.enclosing)
              .takesOver(key.getKey(), new OpenMapping.Need(holder, decoding.faults()))) {
        continue;
      }
      Optional<Entry> empty = mapping.node.entry(key.getKey());
      String name = Spelling.quote(key.getKey());
      String message =
          empty.isPresent()
              ? name + " needs a value"
              : "the key " + name + " is missing" + key.getValue();
      String help = Objects.requireNonNull(mapping.struct.fields().get(key.getKey())).help();
      lower.add(
          Finding.of(
                  decoding.faults(),
                  Code.MISSING_KEY,
                  empty.isPresent() ? empty.get().nameSpan() : mapping.owner,
                  message)
              .withHelp(
                  help.isEmpty() ? "" : key.getKey() + ": " + help.lines().findFirst().orElse("")));
    }
  }

  private void known(Entry entry, Field field) {
    MemberCheck.mention(lower, field, entry.nameSpan());
    if (field.status() == Field.Status.INERT) {
      lower.add(
          Finding.hint(
                  Code.INERT_KEY,
                  entry.nameSpan(),
                  Spelling.quote(field.name()) + " has no effect on a run")
              .withMark(Finding.Mark.UNUSED));
    } else if (field.status() == Field.Status.DEPRECATED) {
      lower.add(
          Finding.hint(
                  Code.DEPRECATED_KEY,
                  entry.nameSpan(),
                  Spelling.quote(field.name()) + " is deprecated")
              .withHelp(field.help())
              .withMark(Finding.Mark.DEPRECATED));
    }
    String disabled = field.rules().disabled();
    if (disabled != null) {
      lower.add(
          Finding.of(
                  decoding.faults(),
                  Code.INVALID_VALUE,
                  entry.nameSpan(),
                  Spelling.quote(field.name()) + " is disabled and takes no value")
              .withHelp(disabled));
    }
  }

  private void conflicts(Entry entry, Field field, Type.Struct struct, Map<String, Entry> given) {
    for (String name : field.rules().conflicts()) {
      Entry other = given.get(name);
      Field rival = struct.fields().get(name);
      if (other == null || rival == null || other == entry) {
        continue;
      }
      // When each names the other, only the later key is reported.
      if (!rival.rules().conflicts().contains(field.name())
          || other.key().span().start() < entry.key().span().start()) {
        lower.add(
            Finding.of(
                    decoding.faults(),
                    Code.CONFLICTING_KEYS,
                    entry.nameSpan(),
                    Spelling.quote(field.name())
                        + " cannot be used together with "
                        + Spelling.quote(name))
                .withLabel(other.nameSpan(), "given here"));
        return;
      }
    }
  }

  private Optional<String> whyNeeded(Field field, Type.Struct struct, Map<String, Entry> given) {
    if (decoding.isNeeded(field)) {
      return Optional.of("");
    }
    if (field.defaultText() != null) {
      return Optional.empty();
    }
    for (String name : field.rules().requiredIf()) {
      if (isSet(name, struct, given)) {
        String byDefault =
            given.containsKey(name)
                ? ""
                : ", and its default ("
                    + Objects.requireNonNull(struct.fields().get(name)).defaultText()
                    + ") always sets it";
        return Optional.of("; it is required when " + Spelling.quote(name) + " is set" + byDefault);
      }
    }
    List<String> others = field.rules().requiredIfNot();
    for (String name : others) {
      if (isSet(name, struct, given)) {
        return Optional.empty();
      }
    }
    return others.isEmpty()
        ? Optional.empty()
        : Optional.of("; it is required unless " + Spelling.list(others, "or") + " is set");
  }

  private static boolean isSet(String name, Type.Struct struct, Map<String, Entry> given) {
    Field field = struct.fields().get(name);
    return given.containsKey(name) || (field != null && field.defaultText() != null);
  }

  /** A required key that is misspelt or misplaced is one fault, so it is not also missing. */
  private void unknown(OpenMapping mapping, Entry entry) {
    Type.Struct struct = mapping.struct;
    Map<String, String> missing = mapping.missing;
    if (lacksColon(mapping.node, entry, struct, missing)
        || (struct.rest() != null && missing.isEmpty())) {
      return;
    }
    Optional<Spelling.Guess> guess = meant(mapping.node, entry.name(), struct);
    boolean standsForMissing = guess.isPresent() && missing.remove(guess.get().name()) != null;
    var misplaced = new MisplacedKey(lower, decoding, mapping, entry);
    Severity lack = misplaced.lack();
    Severity severity =
        lack != null
            ? lack
            : standsForMissing
                ? decoding.faults()
                : struct.rest() != null
                    ? null
                    : decoding.unknownKey(guess.isPresent() || misplaced.hasWrittenPlace());
    if (severity == null) {
      return;
    }
    if (guess.isPresent() && !standsForMissing && misplaced.hasWrittenPlace()) {
      // A key that is right as it is spelt, one level away, outweighs or rivals a near name.
      Spelling.Guess rival = guess.get();
      guess =
          lack != null || !rival.near()
              ? Optional.empty()
              : Optional.of(new Spelling.Guess(rival.name(), true, false));
    }
    String message =
        "unknown key "
            + Spelling.quote(entry.name())
            + (struct.id().isEmpty() ? "" : " in " + struct.id());
    Finding finding = Finding.of(severity, Code.UNKNOWN_KEY, entry.nameSpan(), message);
    if (guess.isPresent()) {
      finding = finding.suggesting(guess.get());
      // An ignored key does nothing, and in another case it is still the same word.
      if (Spelling.isSameWord(entry.name(), guess.get().name())) {
        finding = finding.cannotWork();
      }
    } else if (!struct.fields().isEmpty()) {
      finding = finding.withHelp("expected " + Spelling.list(struct.fields().keySet(), "or"));
    }
    Finding explained = decoding.explainUnknownKey(finding, entry, struct);
    if (explained == finding && guess.isEmpty()) {
      explained = finding.withMessage(message + misplaced.advice());
    }
    // A language's own cure knows more than a move does.
    if (explained.is(Code.UNKNOWN_KEY) && explained.fixes().size() == finding.fixes().size()) {
      explained = misplaced.withMoves(explained);
    }
    lower.add(lack == null ? explained : explained.withSeverity(lack));
  }

  /** {@code data {a: 1}} is valid YAML, with the key <code>data {a</code>. */
  private boolean lacksColon(
      Node node, Entry entry, Type.Struct struct, Map<String, String> missing) {
    String written = entry.name();
    int space = written.indexOf(' ');
    String name = written.substring(0, Math.max(0, space));
    String rest = written.substring(space + 1).stripLeading();
    if (!struct.fields().containsKey(name)
        || node.has(name)
        || rest.isEmpty()
        || "{[\"'".indexOf(rest.charAt(0)) < 0) {
      return false;
    }
    Severity severity =
        missing.remove(name) != null ? decoding.faults() : decoding.unknownKey(true);
    if (severity != null) {
      Span span = new Span(entry.nameSpan().start(), entry.nameSpan().start() + space);
      String message = "the key " + Spelling.quote(name) + " needs a colon after it";
      lower.add(
          Finding.of(severity, Code.UNKNOWN_KEY, span, message)
              .withFix(
                  Fix.replace(
                      "Add the colon",
                      Span.at(span.end()),
                      ":",
                      entry.key().span().equals(entry.nameSpan()))));
    }
    return true;
  }

  private static Optional<Spelling.Guess> meant(Node node, String written, Type.Struct struct) {
    Optional<Spelling.Guess> guess = Spelling.closest(written, struct.fields().keySet());
    for (Field field : struct.fields().values()) {
      if (field.mistakes().contains(written)) {
        guess = Optional.of(Spelling.Guess.meant(field.name()));
      }
    }
    // Renaming onto a key that is already there would only repeat it.
    return guess.isPresent() && node.has(guess.get().name())
        ? Optional.of(Spelling.Guess.offered(guess.get().name()))
        : guess;
  }

  private static List<Candidate> unwritten(Node node, Entry typing, Type.Struct struct) {
    List<Candidate> candidates = new ArrayList<>();
    for (Field field : struct.fields().values()) {
      boolean free = field.name().equals(typing.name()) || !node.has(field.name());
      if (free && field.rules().disabled() == null && field.status() != Field.Status.DEPRECATED) {
        candidates.add(Candidate.key(field));
      }
    }
    return candidates;
  }

  /** What a scalar could become. Where a mapping belongs, it is that mapping's first key. */
  static List<Candidate> valuesOf(Type type) {
    List<Candidate> candidates = new ArrayList<>();
    for (Type one : Types.alternatives(type)) {
      if (one == Type.BOOL) {
        candidates.add(Candidate.of(Candidate.Kind.VALUE, "true", one, ""));
        candidates.add(Candidate.of(Candidate.Kind.VALUE, "false", one, ""));
      } else if (one instanceof Type.Choice choice) {
        choice
            .options()
            .forEach(
                (value, help) ->
                    candidates.add(Candidate.of(Candidate.Kind.VALUE, value, choice.base(), help)));
      } else if (one instanceof Type.OneOf oneOf) {
        candidates.add(
            Candidate.key(
                Field.required(
                    oneOf.discriminator(),
                    Type.choice(oneOf.members().keySet().toArray(new String[0])),
                    "")));
      } else if (one instanceof Type.Struct struct) {
        for (Field field : struct.fields().values()) {
          if (field.status() != Field.Status.DEPRECATED) {
            candidates.add(Candidate.key(field));
          }
        }
      }
    }
    return candidates;
  }
}
