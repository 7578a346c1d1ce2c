package dev.flowsight.typecheck.arcaflow.syntax;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The {@code deployment} of docker and podman: how a plugin's container is made. */
public final class ContainerDeployment {
  private final ConfigValue config;

  ContainerDeployment(ConfigValue config) {
    this.config = config;
  }

  /** A published port of the container. The host's address and port are empty where not given. */
  public record PortBinding(String port, String hostAddress, String hostPort) {}

  public String pullPolicy() {
    return config.text("imagePullPolicy", "IfNotPresent");
  }

  public Optional<String> imagePlatform() {
    return config.text("imagePlatform");
  }

  public Duration startDelay() {
    return Duration.ofMillis(config.number("startDelayMS", 0));
  }

  public Optional<String> hostName() {
    return container().text("Hostname");
  }

  public Optional<String> domainName() {
    return container().text("Domainname");
  }

  public Optional<String> user() {
    return container().text("User");
  }

  public Optional<String> macAddress() {
    return container().text("MacAddress");
  }

  public boolean isNetworkDisabled() {
    return container().flag("NetworkDisabled");
  }

  public Optional<String> networkMode() {
    return host().text("NetworkMode");
  }

  public Optional<String> cgroupNamespace() {
    return host().text("CgroupnsMode");
  }

  public boolean isPrivileged() {
    return host().flag("Privileged");
  }

  public List<String> volumes() {
    return host().texts("Binds");
  }

  public List<String> addedCapabilities() {
    return host().texts("CapAdd");
  }

  public List<String> droppedCapabilities() {
    return host().texts("CapDrop");
  }

  public List<String> dnsServers() {
    return host().texts("Dns");
  }

  public List<String> dnsOptions() {
    return host().texts("DnsOptions");
  }

  public List<String> dnsSearchDomains() {
    return host().texts("DnsSearch");
  }

  public List<String> extraHosts() {
    return host().texts("ExtraHosts");
  }

  /** Each as NAME=value. Podman takes them as such a list, and docker as a mapping. */
  public List<String> variables() {
    var variables = new ArrayList<>(container().texts("Env"));
    container().at("Env").map().forEach((name, value) -> variables.add(name + "=" + value));
    return variables;
  }

  public List<PortBinding> portBindings() {
    var all = new ArrayList<PortBinding>();
    ConfigValue bindings = host().at("PortBindings");
    for (String port : bindings.map().keySet()) {
      for (ConfigValue binding : bindings.at(port).items()) {
        all.add(new PortBinding(port, binding.text("HostIP", ""), binding.text("HostPort", "")));
      }
    }
    return all;
  }

  private ConfigValue container() {
    return config.at("container");
  }

  private ConfigValue host() {
    return config.at("host");
  }
}
