package dev.flowsight.runner.arcaflow.hosts.deployers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.arcaflow.syntax.ClientCertificates;
import dev.flowsight.typecheck.arcaflow.syntax.KubernetesConfig;
import dev.flowsight.typecheck.values.Json;
import io.fabric8.kubernetes.api.model.ContainerStatus;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.dsl.PodResource;
import io.fabric8.kubernetes.client.jdkhttp.JdkHttpClientFactory;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a plugin as the last container of a pod, and attaches to it. No kubeconfig is read. */
final class KubernetesDeployer implements Deployer {
  /** Waiting longer would not mend these. */
  private static final Set<String> HOPELESS =
      Set.of(
          "ImagePullBackOff",
          "InvalidImageName",
          "ErrImageNeverPull",
          "CreateContainerConfigError");

  private static final int DELETION_MINUTES = 2;

  private final Run run;
  private final KubernetesConfig config;

  private final String container;

  KubernetesDeployer(Run run, KubernetesConfig config) {
    this.run = run;
    this.config = config;

    this.container = config.pluginContainerName();
  }

  @Override
  public boolean isShared() {
    return false;
  }

  /** The pod lives until the scope closes, whether or not its step ever starts. */
  @Override
  public Prepared prepare(String src, RunScope scope) throws IOException {
    Config connection = connection();
    try {
      KubernetesClient client =
          scope.own(
              new KubernetesClientBuilder()
                  .withConfig(connection)
                  .withHttpClientFactory(new JdkHttpClientFactory())
                  .build());
      PodResource pod = create(client, src, scope);
      Pod settled = pod.waitUntilCondition(KubernetesDeployer::isSettled, 365, TimeUnit.DAYS);
      if (settled == null || !isReady(settled)) {
        throw new RunFailure("the pod did not become ready: " + why(settled));
      }
      return step -> step.own(new PodPipes(pod.inContainer(container)));
    } catch (KubernetesClientException e) {
      throw new RunFailure("kubernetes at " + connection.getMasterUrl() + ": " + reason(e));
    }
  }

  /** The request is not interrupted: the server might still make a pod that nobody then deletes. */
  private PodResource create(KubernetesClient client, String src, RunScope scope)
      throws IOException {
    Pod wanted = client.getKubernetesSerialization().unmarshal(Json.compact(pod(src)), Pod.class);
    var pods = client.pods().inNamespace(wanted.getMetadata().getNamespace());
    String kind =
        "pod in "
            + wanted.getMetadata().getNamespace()
            + " at "
            + client.getMasterUrl().getHost()
            + " named";
    run.orphans()
        .remove(
            kind,
            left -> {
              scope.warn("deleting the pod " + left + ", which an earlier try of this run left");
              pods.withName(left).withTimeout(DELETION_MINUTES, TimeUnit.MINUTES).delete();
              return true;
            });
    CompletableFuture<String> named =
        CompletableFuture.supplyAsync(
            () -> pods.resource(wanted).create().getMetadata().getName(),
            job -> new Thread(job, "flowsight-pod").start());
    CompletableFuture<PodResource> made = named.thenApply(pods::withName);
    // What is owned first closes last, so the pod stays listed until it has been deleted.
    var listing = new CompletableFuture<AutoCloseable>();
    scope.own(() -> listing.getNow(() -> {}).close());
    scope.own(() -> delete(made, scope));
    try {
      listing.complete(scope.children().add(kind, named.join()));
      return made.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof KubernetesClientException cause ? cause : e;
    }
  }

  private static void delete(CompletableFuture<PodResource> made, RunScope scope) {
    try {
      made.join().delete();
    } catch (KubernetesClientException e) {
      scope.warn("a plugin's pod could not be deleted: " + reason(e));
    }
  }

  private Map<String, Object> pod(String src) {
    Map<String, Object> metadata = config.podMetadata();
    metadata.values().removeIf(""::equals);
    metadata.putIfAbsent("namespace", "default");
    if (!metadata.containsKey("name")) {
      metadata.putIfAbsent("generateName", "arcaflow-plugin-");
    }
    Map<String, Object> plugin = config.pluginContainer();
    List<Object> variables = config.pluginVariables();
    variables.add(Map.of("name", "PYTHON_UNBUFFERED", "value", "1"));
    plugin.putIfAbsent("imagePullPolicy", "IfNotPresent");
    plugin.putAll(
        Map.of(
            "name",
            container,
            "image",
            src,
            "stdin",
            true,
            "args",
            List.of("--atp"),
            "env",
            variables));
    List<Object> containers = config.sidecars();
    containers.add(plugin);
    Map<String, Object> whole = config.podSpec();
    whole.putAll(Map.of("containers", containers, "restartPolicy", "Never"));
    return Map.of("apiVersion", "v1", "kind", "Pod", "metadata", metadata, "spec", whole);
  }

  private Config connection() {
    ClientCertificates pem = config.certificates();
    String host = config.host();
    boolean secure =
        config.isInsecure()
            || Stream.of(
                    pem.authority(), pem.certificate(), config.bearerToken(), config.password())
                .anyMatch(Optional::isPresent);
    Config connection = Config.empty();
    // Without a scheme it is plain HTTP, as upstream, but never for credentials.
    String url = host.contains("://") ? host : (secure ? "https://" : "http://") + host;
    String prefix = config.apiPath().replaceFirst("/?api/?$", "");
    connection.setMasterUrl(url.replaceFirst("/$", "") + prefix + "/");
    config.username().ifPresent(connection::setUsername);
    config.password().ifPresent(connection::setPassword);
    config.bearerToken().ifPresent(connection::setOauthToken);
    config.serverName().ifPresent(connection::setTlsServerName);
    pem.authority().map(KubernetesDeployer::encoded).ifPresent(connection::setCaCertData);
    pem.certificate().map(KubernetesDeployer::encoded).ifPresent(connection::setClientCertData);
    pem.key().map(KubernetesDeployer::encoded).ifPresent(connection::setClientKeyData);
    connection.setClientKeyAlgo(pem.key().orElse("").contains("BEGIN EC") ? "EC" : "RSA");
    connection.setTrustCerts(config.isInsecure());
    connection.setDisableHostnameVerification(config.isInsecure());
    int timeout = (int) Math.min(Integer.MAX_VALUE, config.httpTimeout().toMillis());
    connection.setConnectionTimeout(timeout);
    connection.setRequestTimeout(timeout);
    connection.setRequestRetryBackoffLimit(2);
    connection.setHttp2Disable(true);
    return connection;
  }

  private static String encoded(String pem) {
    return Base64.getEncoder().encodeToString(pem.getBytes(UTF_8));
  }

  private static boolean isSettled(@Nullable Pod pod) {
    return pod == null
        || (pod.getStatus() != null
            && (isReady(pod)
                || Arrays.asList("Failed", "Succeeded").contains(pod.getStatus().getPhase())
                || hopeless(pod).isPresent()));
  }

  private static boolean isReady(Pod pod) {
    return pod.getStatus().getConditions().stream()
        .anyMatch(one -> "Ready".equals(one.getType()) && "True".equals(one.getStatus()));
  }

  private static Optional<String> hopeless(Pod pod) {
    return pod.getStatus().getContainerStatuses().stream()
        .map(ContainerStatus::getState)
        .filter(state -> state != null && state.getWaiting() != null)
        .map(state -> state.getWaiting())
        .filter(waiting -> HOPELESS.contains(String.valueOf(waiting.getReason())))
        .map(waiting -> waiting.getReason() + ": " + Objects.toString(waiting.getMessage(), ""))
        .findFirst();
  }

  private static String why(@Nullable Pod pod) {
    return pod == null
        ? "it was deleted"
        : hopeless(pod).orElse("its phase is " + pod.getStatus().getPhase());
  }

  private static String reason(KubernetesClientException e) {
    if (e.getStatus() != null && e.getStatus().getMessage() != null) {
      return e.getStatus().getMessage();
    }
    Throwable cause = e;
    while (cause.getCause() != null && !(cause instanceof java.net.ConnectException)) {
      cause = cause.getCause();
    }
    return cause instanceof java.net.ConnectException
        ? "cannot connect"
        : Objects.toString(cause.getMessage(), cause.toString());
  }
}
