package dev.flowsight.typecheck.arcaflow.keys;

import static dev.flowsight.typecheck.types.Field.optional;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.arcaflow.values.TextForm;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Units;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The keys of a deployer, in a step's {@code deploy} and in the config file's {@code deployers}.
 */
public final class DeployerKeys {
  public static final String NAME = "deployer_name";

  /** The deployer that only flowsight has. */
  public static final String PROCESS = "process";

  static final Type TEXT = Type.text();
  static final Type TEXTS = Type.list(TEXT);
  static final Type WORD = new Type.Text(1L, null, null);
  static final Field PULL_POLICY =
      optional(
              "imagePullPolicy",
              choiceWithNames(
                  "Always", "Always", "IfNotPresent", "If not present", "Never", "Never"),
              "When to pull the image.")
          .withDefault("\"IfNotPresent\"");
  private static final Type ONE_LINE = TextForm.of(null, "^.*$", "one line of text");
  private static final String NETWORK_NAME = "[a-zA-Z0-9][a-zA-Z0-9_.-]+";
  private static final Type CERTIFICATE =
      pem("CERTIFICATE", "the text of a PEM certificate here, and not a path or base64");
  static final Field CA_CERT =
      requiredWith(optional("cacert", CERTIFICATE, "The CA certificate, as PEM."), "cert", "key");
  static final Field CERT =
      requiredWith(optional("cert", CERTIFICATE, "The client certificate, as PEM."), "key");
  static final Field TIMEOUTS =
      optional(
          "timeouts",
          object(
              "Timeouts",
              optional("http", new Type.Int(100_000_000L, null, nanoseconds()), "For each request.")
                  .withDefault("\"15s\"")),
          "Time limits.");

  private static final Type HOST_NAME = new Type.Text(1L, 255L, "^[a-zA-Z0-9-_.]+$");
  private static final List<Field> DOCKER_ONLY_CONTAINER =
      List.of(
          optional("Hostname", HOST_NAME, "The container's host name."),
          optional("Domainname", HOST_NAME, "The container's domain."),
          optional(
              "User",
              new Type.Text(1L, 255L, "^[a-z_][a-z0-9_-]*[$]?:[a-z_][a-z0-9_-]*[$]?$"),
              "As user:group."),
          optional("NetworkDisabled", Type.BOOL, "Turns networking off."),
          optional(
              "MacAddress", matching("^[a-fA-F0-9]{2}(:[a-fA-F0-9]{2}){5}$"), "The MAC address."));
  private static final List<Field> DOCKER_ONLY_HOST =
      List.of(
          optional(
              "PortBindings",
              new Type.MapOf(
                  matching("^[0-9]+/[a-zA-Z0-9]+$"),
                  Type.list(
                      object(
                          "PortBinding",
                          optional("HostIP", TEXT, "The host's address."),
                          optional(
                              "HostPort",
                              matching("^0-9+$"),
                              "The host's port. The engine's pattern for it lets no real port by."))),
                  null,
                  null,
                  ArcaflowRole.UNSETTABLE),
              "Published ports, by port/protocol. The engine fails on any value."),
          optional("CapAdd", TEXTS, "Capabilities to add."),
          optional("CapDrop", TEXTS, "Capabilities to drop."),
          optional("Dns", TEXTS, "DNS servers."),
          optional("DnsOptions", TEXTS, "DNS options."),
          optional("DnsSearch", TEXTS, "DNS search domains."),
          optional("ExtraHosts", TEXTS, "More entries for the hosts file."));
  private static final Field PRIVILEGED =
      optional("Privileged", Type.BOOL, "Runs the container with all privileges.")
          .withDefault("false");

  private static final Type.OneOf FOR_IMAGE = forImage(false);
  private static final Type.OneOf FOR_PYTHON =
      new Type.OneOf(
          NAME, TEXT, false, new TreeMap<>(Map.of("python", python(), PROCESS, process())));

  private DeployerKeys() {}

  /** The deployers that serve a {@code deployment_type}; unknown for one that does not exist. */
  public static Type of(String deploymentType) {
    return switch (deploymentType) {
      case "image" -> FOR_IMAGE;
      case "python" -> FOR_PYTHON;
      default -> Type.UNKNOWN;
    };
  }

  /** The finding for a key whose role is {@link ArcaflowRole#UNSETTABLE}. */
  public static Finding unsettable(Span key) {
    return Finding.error(
            Code.ENGINE_DEFECT,
            key,
            "the engine declares this key, and then fails on any value for it")
        .withHelp("leave it out; only flowsight reads it, in a config file");
  }

  static Type.OneOf forImage(boolean inConfigFile) {
    Map<String, Type> members = new LinkedHashMap<>();
    members.put("docker", docker());
    members.put("podman", podman());
    members.put("kubernetes", KubernetesKeys.config(inConfigFile));
    members.put(PROCESS, process());
    return new Type.OneOf(NAME, TEXT, false, members);
  }

  private static Type docker() {
    Type.Struct container =
        object(
            "ContainerConfig",
            optional(
                "Env",
                new Type.MapOf(
                    new Type.Text(1L, 255L, "^[A-Z0-9_]+$"),
                    new Type.Text(null, 32760L, null),
                    null,
                    null,
                    ArcaflowRole.UNSETTABLE),
                "Environment variables, as a mapping. The engine fails on any value."));
    Type.Struct host =
        object(
            "HostConfig",
            networkMode("", "or container:NAME"),
            optional(
                "CgroupnsMode",
                choiceWithNames("private", "Private", "host", "Host", "", "Empty"),
                "The cgroup namespace."),
            PRIVILEGED);
    return object(
        "Config",
        optional(
            "connection",
            object(
                "Connection",
                optional(
                        "host",
                        new Type.Text(1L, 255L, "^[a-zA-Z0-9./:_-]+$"),
                        "The daemon's address. DOCKER_HOST is not read.")
                    .withDefault("\"unix:///var/run/docker.sock\""),
                CA_CERT,
                CERT,
                clientKey(
                    pem(
                        "[A-Z]+ PRIVATE KEY",
                        "the text of a PEM key that names its kind, as in BEGIN RSA PRIVATE KEY"))),
            "How to reach the Docker daemon."),
        deployment(
            container.with(DOCKER_ONLY_CONTAINER.toArray(new Field[0])),
            host.with(DOCKER_ONLY_HOST.toArray(new Field[0])),
            optional("network", object("NetworkConfig"), "Takes no keys."),
            optional("platform", object("PlatformConfig"), "Takes no keys."),
            optional(
                    "startDelayMS",
                    new Type.Int(0L, null, null),
                    "Milliseconds between attaching and starting.")
                .withDefault("0")),
        TIMEOUTS);
  }

  private static Type podman() {
    Type.Struct container =
        object(
            "ContainerConfig",
            optional(
                "Env",
                Type.list(new Type.Text(1L, 32760L, "^.+=.+$")),
                "Environment variables, as a list of NAME=value."));
    Type.Struct host =
        object(
            "HostConfig",
            optional(
                "Binds",
                Type.list(new Type.Text(1L, 32760L, "^.+:.+$")),
                "Volumes, as source:target[:options]."),
            networkMode(
                "|(bridge|pasta|slirp4netns|ns):.+",
                "container:NAME, or bridge, pasta, slirp4netns or ns with a colon and options"),
            optional(
                "CgroupnsMode",
                matching("host|private|ns:.+|container:.+"),
                "The cgroup namespace."),
            PRIVILEGED);
    return object(
        "Config",
        optional(
            "podman",
            object(
                "Podman",
                optional("path", ONE_LINE, "The podman program.").withDefault("\"podman\""),
                optional("containerNamePrefix", ONE_LINE, "The start of each container's name."),
                optional("rngSeed", Type.integer(), "Seeds the rest of the name."),
                optional("connectionName", TEXT, "A podman connection to use.")),
            "How to call podman."),
        deployment(
            container.with(disabledForPodman(DOCKER_ONLY_CONTAINER)),
            host.with(disabledForPodman(DOCKER_ONLY_HOST)),
            optional("imagePlatform", matching("^.+/.+$"), "Such as linux/amd64.")));
  }

  private static Type process() {
    Type words = new Type.ListOf(TEXT, 1L, null);
    return object(
        "Config",
        optional(
            "commands",
            Type.map(words),
            "For each image, the local command that stands for it, as a list of words."),
        optional("command", words, "The command for an image that `commands` does not list."),
        optional("env", Type.map(TEXT), "More environment variables."),
        optional("workdir", TEXT, "The command's folder; by default that of this file."));
  }

  private static Type python() {
    return object(
        "Config",
        optional("pythonPath", ONE_LINE, "The interpreter.").withDefault("\"python\""),
        optional("workdir", TEXT, "Where modules are installed; by default the current folder."),
        optional(
            "pythonSemver",
            new Type.Text(1L, 255L, "^\\d+\\.\\d+\\.\\d+$"),
            "The interpreter's version."),
        optional(
                "modulePullPolicy",
                choiceWithNames("Always", "Always", "IfNotPresent", "If not present"),
                "When to install the module.")
            .withDefault("\"IfNotPresent\""));
  }

  private static Field networkMode(String morePatterns, String moreWords) {
    return optional(
        "NetworkMode",
        TextForm.of(
            null,
            "^((container:)?" + NETWORK_NAME + morePatterns + ")$",
            "a network's name of two or more characters, such as host, " + moreWords),
        "Such as none, bridge or host.");
  }

  static Field clientKey(Type form) {
    return requiredWith(optional("key", form, "The client key, as PEM."), "cert");
  }

  /** {@code label} is a pattern for what follows BEGIN and END. */
  static Type pem(String label, String words) {
    String pattern = "(?s)^\\s*-----BEGIN " + label + "-----.+-----END " + label + "-----\\s*$";
    return new Type.Text(1L, null, pattern, new TextForm(words));
  }

  private static Field deployment(Type container, Type host, Field... more) {
    Type.Struct shared =
        object(
            "Deployment",
            optional("container", container, "Settings inside the container."),
            optional("host", host, "What the container gets from its host."),
            PULL_POLICY);
    return optional("deployment", shared.with(more), "How the container is made.");
  }

  private static Field[] disabledForPodman(List<Field> fields) {
    var rules =
        new Field.Rules(
            List.of(), List.of(), List.of(), "the podman deployer does not implement it");
    Field[] disabled = new Field[fields.size()];
    for (int i = 0; i < disabled.length; i++) {
      disabled[i] = fields.get(i).withRules(rules);
    }
    return disabled;
  }

  private static Units nanoseconds() {
    Map<Long, List<String>> larger = new TreeMap<>();
    larger.put(1_000L, List.of("μs", "microsecond", "microseconds"));
    larger.put(1_000_000L, List.of("ms", "milliseconds"));
    larger.put(1_000_000_000L, List.of("s", "second", "seconds"));
    larger.put(60_000_000_000L, List.of("m", "minute", "minutes"));
    larger.put(3_600_000_000_000L, List.of("H", "hour", "hours"));
    larger.put(86_400_000_000_000L, List.of("d", "day", "days"));
    return new Units(List.of("ns", "nanosecond", "nanoseconds"), larger);
  }

  /** The ids are the engine's, because an expression's object must have the same one. */
  static Type.Struct object(String id, Field... fields) {
    return Type.struct(id, fields).withIdEnforced(true);
  }

  private static Type matching(String pattern) {
    return new Type.Text(null, null, pattern);
  }

  /** An enum from values and their display names in turn. */
  static Type choiceWithNames(String... pairs) {
    Map<String, String> options = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      options.put(pairs[i], pairs[i + 1]);
    }
    return new Type.Choice(Type.text(), options, false);
  }

  static Field requiredWith(Field field, String... whenSet) {
    return field.withRules(new Field.Rules(List.of(whenSet), List.of(), List.of(), null));
  }
}
