package dev.flowsight.runner.arcaflow.hosts;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.arcaflow.hosts.deployers.Deployer;
import dev.flowsight.runner.arcaflow.plan.EngineConfigFile;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.Work;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.typecheck.arcaflow.syntax.DeployerConfig;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Deploys the plugins of one run. An image is pulled once, however many steps use it. */
public final class PluginLauncher {
  private final EngineConfigFile config;

  private final Run run;
  private final Duration helloTimeout;
  private final Map<Object, Deployer> deployers = new HashMap<>();
  private final Map<Object, CompletableFuture<Object>> prepared = new HashMap<>();

  public PluginLauncher(Run run, EngineConfigFile config, Duration helloTimeout) {
    this.run = run;
    this.config = config;
    this.helloTimeout = helloTimeout;
  }

  /** Refuses a deployment type that the config has no deployer for. */
  void requireDeployer(String type, Location usedAt) {
    config.requireDeployer(type, usedAt);
  }

  /**
   * Begins to deploy a plugin.
   *
   * @param own the step's {@code deploy}; null for the config file's deployer
   */
  public synchronized PluginDeployment deploy(
      String type, String src, @Nullable DeployerConfig own, Path ownFolder) {
    DeployerConfig options = own == null ? config.requireDeployer(type, null) : own;
    Path base = own == null ? config.folder() : ownFolder;
    Deployer deployer =
        deployers.computeIfAbsent(
            List.of(options.converted(), base), key -> Deployer.of(run, options, base));
    RunScope life = run.scope().part();
    Work prepare = scope -> deployer.prepare(src, scope);
    CompletableFuture<Object> ready =
        deployer.isShared()
            ? prepared.computeIfAbsent(
                List.of(deployer, src), key -> run.scope().background(prepare))
            : life.background(prepare);
    return new PluginDeployment(life, ready.thenApply(Deployer.Prepared.class::cast), helloTimeout);
  }

  /**
   * Starts a plugin with the config file's deployer, as the engine does, only to hear its hello.
   */
  Map<?, ?> schemaOf(String type, String src) throws Exception {
    PluginDeployment deployment = deploy(type, src, null, config.folder());
    try {
      Map<?, ?> schema = deployment.greet(run.scope());
      deployment.retire();
      return schema;
    } catch (Exception e) {
      deployment.remove();
      throw e;
    }
  }
}
