package dev.flowsight.typecheck.arcaflow.keys;

import static dev.flowsight.typecheck.arcaflow.keys.DeployerKeys.TEXT;
import static dev.flowsight.typecheck.arcaflow.keys.DeployerKeys.TEXTS;
import static dev.flowsight.typecheck.arcaflow.keys.DeployerKeys.WORD;
import static dev.flowsight.typecheck.arcaflow.keys.DeployerKeys.choiceWithNames;
import static dev.flowsight.typecheck.arcaflow.keys.DeployerKeys.object;
import static dev.flowsight.typecheck.arcaflow.keys.DeployerKeys.requiredWith;
import static dev.flowsight.typecheck.types.Field.optional;
import static dev.flowsight.typecheck.types.Field.required;

import dev.flowsight.typecheck.arcaflow.values.TextForm;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The part of a pod that the kubernetes deployer accepts, which is far less than Kubernetes does.
 */
final class KubernetesKeys {
  private static final Type NAME = new Type.Text(null, 253L, "^[a-z0-9]($|[a-z0-9\\-_]*[a-z0-9])$");
  private static final Type IDENTIFIER = new Type.Text(1L, null, "^[a-zA-Z0-9-._]+$");
  private static final Type LABEL_NAME =
      TextForm.of(
          null,
          "^([a-zA-Z]([a-zA-Z.-]{0,251}[a-zA-Z0-9])?/)?[a-zA-Z]([a-zA-Z\\\\-]{0,61}[a-zA-Z0-9])?$",
          "letters, inner \"-\" and one last digit in a label's name, and \".\" only before a \"/\"");
  private static final Type LABEL_VALUE =
      TextForm.of(
          63L,
          "^([a-zA-Z0-9][a-zA-Z0-9._-]*)?$",
          "letters, digits, and after the first of them \"-\", \"_\" and \".\", in a label's value");
  private static final Type LABELS = new Type.MapOf(LABEL_NAME, LABEL_VALUE, null, null);
  private static final Type SELECTOR_WORD = joinedWords("._-", "\"-\", \"_\" or \".\"");
  private static final Type TOPOLOGY_KEY = joinedWords("./_-", "\"-\", \"_\", \".\" or \"/\"");
  private static final Type NUMERIC_ID = new Type.Int(0L, 60_000L, null);

  /** Kinds of volume that are declared upstream with no keys at all. */
  private static final List<String> BARE_VOLUMES =
      List.of(
          "gcePersistentDisk",
          "awsElasticBlockStore",
          "nfs",
          "iscsi",
          "glusterfs",
          "rbd",
          "flexVolume",
          "cinder",
          "cephfs",
          "flocker",
          "downwardAPI",
          "fc",
          "azureFile",
          "configMap",
          "vsphereVolume",
          "quobyte",
          "azureDisk",
          "photonPersistentDisk",
          "projected",
          "portworxVolume",
          "scaleIO",
          "storageos",
          "csi",
          "ephemeral");

  private KubernetesKeys() {}

  /** Only in the config file does the engine fill in a missing {@code pluginContainer}. */
  static Type config(boolean inConfigFile) {
    return object(
        "Config",
        optional(
            "connection", connection(), "How to reach the cluster. No kubeconfig file is read."),
        optional(
            "pod",
            object(
                "Pod",
                optional("metadata", metadata(), "The pod's name, namespace and labels."),
                optional("spec", spec(inConfigFile), "What the pod holds.")),
            "The pod that runs the plugin."),
        DeployerKeys.TIMEOUTS);
  }

  private static Type connection() {
    var queries = new Units(List.of("q", "query", "queries"), Map.of());
    return object(
        "Connection",
        optional("host", TEXT, "The API server.").withDefault("\"kubernetes.default.svc\""),
        optional("path", TEXT, "The API's path.").withDefault("\"/api\""),
        requiredWith(optional("username", TEXT, "For basic authentication."), "password"),
        requiredWith(optional("password", TEXT, "For basic authentication."), "username"),
        optional("serverName", TEXT, "The name to expect in the server's certificate."),
        DeployerKeys.CA_CERT,
        DeployerKeys.CERT,
        DeployerKeys.clientKey(
            DeployerKeys.pem(
                "\\s*([A-Z]+\\s+)?PRIVATE KEY",
                "the text of a PEM key here, and not a path or base64")),
        optional("bearerToken", TEXT, "A token to authenticate with."),
        optional("qps", new Type.Real(0.0, null, queries), "Requests a second.").withDefault("5.0"),
        optional("burst", new Type.Int(0L, null, null), "Requests in a burst.").withDefault("10"),
        optional("insecure", Type.BOOL, "Skips the check of the server's certificate."));
  }

  private static Type metadata() {
    return object(
        "ObjectMeta",
        optional("name", TEXT, "The pod's name.").conflictsWith("generateName"),
        optional("generateName", TEXT, "The start of a generated name.").conflictsWith("name"),
        optional("namespace", NAME, "The pod's namespace.").withDefault("\"default\""),
        optional("labels", LABELS, "The pod's labels."),
        optional("annotations", LABELS, "The pod's annotations, limited as labels are."));
  }

  private static Type spec(boolean inConfigFile) {
    Type.Struct container =
        container("Container")
            .with(
                required("name", NAME, "The container's name."),
                required("image", new Type.Text(1L, null, "^[a-zA-Z0-9_\\-:./]+$"), "Its image."),
                optional("command", new Type.ListOf(TEXT, 1L, null), "Replaces the entry point."),
                optional("args", TEXTS, "The command's arguments."),
                optional("workingDir", TEXT, "The working directory."));
    Field pluginName =
        optional("name", NAME, "The container's name.")
            .withDefault("\"arcaflow-plugin-container\"");
    return object(
        "PodSpec",
        required(
                "pluginContainer",
                container("Plugin container").with(pluginName),
                "The plugin's own container; write {} for the defaults.")
            .withDefault(inConfigFile ? "{}" : null),
        optional("volumes", Type.list(volume()), "Volumes that containers may mount."),
        optional("initContainers", Type.list(container), "Containers that run first."),
        optional("containers", Type.list(container), "Sidecars."),
        optional("nodeSelector", LABELS, "Labels that the node must have."),
        optional("affinity", affinity(), "Which pods to run beside, or apart from."),
        optional(
            "securityContext",
            security("PodSecurityContext")
                .with(optional("fsGroup", NUMERIC_ID, "The group that owns volumes.")),
            "Security settings of the pod."),
        optional(
            "imagePullSecrets",
            Type.list(object("imagePullSecrets", optional("name", TEXT, "The secret's name."))),
            "Secrets for pulling images."));
  }

  private static Type.Struct container(String id) {
    Type reference =
        object(
            "ConfigMapEnvSource",
            required("name", WORD, "Its name."),
            optional("optional", Type.BOOL, "Whether it may be missing."));
    Type source =
        either(
            object("EnvFromSource", optional("prefix", IDENTIFIER, "Put before each name.")),
            List.of(
                optional("configMapRef", reference, "A config map."),
                optional("secretRef", reference, "A secret.")));
    Type variable =
        either(
            object("EnvVar", required("name", IDENTIFIER, "The variable's name.")),
            List.of(
                optional("value", TEXT, "Its value."),
                optional(
                    "valueFrom",
                    source.as(ArcaflowRole.UNSETTABLE),
                    "Where its value comes from. In a workflow, the engine fails on any value.")));
    Field volume = required("name", WORD, "The volume's name.");
    Type capabilities = Type.list(new Type.Text(1L, null, "^[A-Z_]+$")).as(ArcaflowRole.UNSETTABLE);
    return object(
        id,
        optional("env", Type.list(variable), "Environment variables."),
        optional("envFrom", Type.list(source), "Sources of environment variables."),
        optional(
            "volumeMounts",
            Type.list(
                object(
                    "VolumeMount",
                    volume,
                    required("mountPath", WORD, "Where it is mounted."),
                    optional("readOnly", Type.BOOL, "Forbids writing.").withDefault("false"),
                    optional("subPath", WORD, "A path inside the volume."))),
            "Volumes to mount."),
        optional(
            "volumeDevices",
            Type.list(
                object(
                    "VolumeDevice",
                    volume,
                    required("devicePath", WORD, "Where the device appears."))),
            "Block devices."),
        DeployerKeys.PULL_POLICY,
        optional(
            "securityContext",
            security("SecurityContext")
                .with(
                    optional(
                        "allowPrivilegeEscalation",
                        Type.BOOL,
                        "Whether a process may gain privileges."),
                    optional("privileged", Type.BOOL, "Runs with all privileges."),
                    optional(
                        "capabilities",
                        object(
                            "Capabilities",
                            optional("add", capabilities, "To add."),
                            optional("drop", capabilities, "To drop.")),
                        "Linux capabilities. In a workflow, the engine fails on both lists.")),
            "Security settings of the container."));
  }

  private static Type.Struct security(String id) {
    Type kinds =
        choiceWithNames(
            "Unconfined",
            "Unconfined",
            "RuntimeDefault",
            "RuntimeDefault",
            "Localhost",
            "Localhost");
    return object(
        id,
        optional("runAsNonRoot", Type.BOOL, "Refuses to run as root."),
        optional("runAsUser", NUMERIC_ID, "The user's id."),
        optional("runAsGroup", NUMERIC_ID, "The group's id."),
        optional(
            "seccompProfile",
            object(
                "SeccompProfile",
                optional("type", kinds, "The kind of profile.").withDefault("\"RuntimeDefault\"")),
            "The seccomp profile."));
  }

  private static Type affinity() {
    Type test =
        object(
            "MatchExpression",
            optional("key", SELECTOR_WORD, "A label's name."),
            optional(
                "operator",
                new Type.Text(null, 253L, "In|NotIn|Exists|DoesNotExist|Gt|Lt"),
                "How to compare."),
            optional("values", new Type.ListOf(SELECTOR_WORD, 1L, null), "What to compare with."));
    Type term =
        object(
            "LabelSelector",
            optional(
                "labelSelector",
                object(
                    "MatchExpressions",
                    optional(
                        "matchExpressions", new Type.ListOf(test, 1L, null), "All must hold.")),
                "Selects pods."),
            optional(
                "topologyKey", TOPOLOGY_KEY, "The node label that says what counts as together."));
    Type rules =
        object(
            "RequiredDuringSchedulingIgnoredDuringExecution",
            optional(
                "requiredDuringSchedulingIgnoredDuringExecution",
                new Type.ListOf(term, 1L, null),
                "Rules that must hold at scheduling."));
    return object(
        "PodAffinity",
        optional("podAffinity", rules, "Pods to run beside."),
        optional("podAntiAffinity", rules, "Pods to run apart from."));
  }

  private static Type volume() {
    Type pathKinds =
        choiceWithNames(
            "",
            "Unset",
            "DirectoryOrCreate",
            "Create directory if not found",
            "Directory",
            "Directory",
            "FileOrCreate",
            "Create file if not found",
            "File",
            "File",
            "Socket",
            "Socket",
            "CharDevice",
            "Character device",
            "BlockDevice",
            "Block device");
    Type item =
        object(
            "items",
            optional("key", TEXT, "A key of the secret."),
            optional(
                "mode",
                TEXT.as(ArcaflowRole.UNSETTABLE),
                "The file's mode. In a workflow, the engine fails on any value."),
            optional("path", TEXT, "The file's path."));
    List<Field> kinds = new ArrayList<>();
    kinds.add(
        optional(
            "hostPath",
            object(
                "HostPathVolumeSource",
                required("path", WORD, "The path on the node."),
                optional("type", pathKinds, "What must be there.")),
            "A path on the node."));
    kinds.add(
        optional(
            "emptyDir",
            object(
                "EmptyDirVolumeSource",
                optional(
                    "medium",
                    new Type.Text(1L, null, "^(Memory|HugePages|HugePages-.*)$"),
                    "What backs it.")),
            "A temporary folder."));
    kinds.add(
        optional(
            "secret",
            object(
                "SecretVolumeSource",
                optional("secretName", TEXT, "The secret's name."),
                optional("optional", Type.BOOL, "Whether it may be missing."),
                optional("items", Type.list(item), "The keys to mount.")),
            "A secret."));
    kinds.add(
        optional(
            "persistentVolumeClaim",
            object(
                "PersistentVolumeClaimVolumeSource",
                required("claimName", NAME, "The claim's name."),
                optional("readOnly", Type.BOOL, "Forbids writing.")),
            "A persistent volume."));
    for (String kind : BARE_VOLUMES) {
      kinds.add(optional(kind, Type.struct(kind), "The deployer accepts no keys for this kind."));
    }
    return either(object("Volume", required("name", NAME, "The volume's name.")), kinds);
  }

  /** Adds fields of which exactly one must be set. Only the first is reported as missing. */
  private static Type either(Type.Struct object, List<Field> choices) {
    Field[] fields = new Field[choices.size()];
    for (int i = 0; i < fields.length; i++) {
      List<String> others = new ArrayList<>();
      for (Field other : choices) {
        others.add(other.name());
      }
      others.remove(i);
      fields[i] =
          choices
              .get(i)
              .withRules(new Field.Rules(List.of(), i == 0 ? others : List.of(), others, null));
    }
    return object.with(fields);
  }

  /** The engine's pattern also wants two characters in the last word. */
  private static Type joinedWords(String separators, String named) {
    return TextForm.of(
        63L,
        "^([a-zA-Z0-9]+([" + separators + "][a-zA-Z0-9]+)*[a-zA-Z0-9])?$",
        "words of letters and digits, joined by "
            + named
            + ", with two or more characters in the last");
  }
}
