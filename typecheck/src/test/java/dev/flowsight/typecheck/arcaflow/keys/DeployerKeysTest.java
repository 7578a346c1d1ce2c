package dev.flowsight.typecheck.arcaflow.keys;

import static dev.flowsight.typecheck.arcaflow.Pictures.check;

import org.junit.jupiter.api.Test;

/** The patterns of the deployers, and the keys that the engine cannot store. */
class DeployerKeysTest {
  @Test
  void kubernetesNamesAreNarrowerThanInKubernetes() {
    check(
        deploy(
            """
            deployer_name: kubernetes
            connection: {cacert: /etc/ca.pem}
            #                    ^^^^^^^^^^^ error invalid-value: the engine takes only the text of a PEM certificate
            pod:
              metadata:
                labels: {app: web-1.2, tier2: a, k8s-app: a, team: -a}
            #                                    ^^^^^^^ error invalid-value: the engine takes only letters
            #                                                      ^^ error invalid-value: the engine takes only letters
              spec:
                pluginContainer: {}
                nodeSelector:
                  kubernetes.io/hostname: node-1
                  nvidia.com/gpu.present: "true"
            #     ^^^^^^^^^^^^^^^^^^^^^^ error invalid-value: the engine takes only letters
                  node.openshift.io/os_id: rhcos
            #     ^^^^^^^^^^^^^^^^^^^^^^^ error invalid-value: the engine takes only letters
                affinity:
                  podAffinity:
                    requiredDuringSchedulingIgnoredDuringExecution:
                      - topologyKey: kubernetes.io/hostname
                        labelSelector:
                          matchExpressions:
                            - {key: example.com/app, operator: In, values: [web, a, web-1]}
            #                       ^^^^^^^^^^^^^^^ error invalid-value: the engine takes only words
            #                                                                    ^ error invalid-value: the engine takes only words
            #                                                                       ^^^^^ error invalid-value: the engine takes only words
            """));
  }

  @Test
  void eachContainerDeployerHasItsOwnNetworks() {
    check(deploy("deployer_name: podman\ndeployment: {host: {NetworkMode: 'pasta:-T,80'}}"));
    check(
        deploy(
            """
            deployer_name: podman
            deployment: {host: {NetworkMode: my network}}
            #                                ^^^^^^^^^^ error invalid-value: the engine takes only a network's name
            """));
    check(
        deploy(
            """
            deployer_name: docker
            deployment: {host: {NetworkMode: pasta:x}}
            #                                ^^^^^^^ error invalid-value: the engine takes only a network's name
            """));
  }

  @Test
  void dockerTakesOnlyAKeyThatNamesItsKind() {
    String connection =
        """
            connection:
              cacert: "-----BEGIN CERTIFICATE-----\\nA\\n-----END CERTIFICATE-----"
              cert: "-----BEGIN CERTIFICATE-----\\nA\\n-----END CERTIFICATE-----"
              key: "-----BEGIN PRIVATE KEY-----\\nA\\n-----END PRIVATE KEY-----"
            """;
    check(deploy("deployer_name: kubernetes\n" + connection));
    check(
        deploy(
            "deployer_name: docker\n"
                + connection
                + "#      "
                + "^".repeat(59)
                + " error invalid-value: the engine takes only the text of a PEM key"));
  }

  @Test
  void someKeysFailWithAnyValue() {
    check(
        deploy(
            """
            deployer_name: kubernetes
            pod:
              spec:
                pluginContainer:
                  env: [{name: A, valueFrom: {secretRef: {name: a}}}]
            #                     ^^^^^^^^^ error engine-defect: the engine declares this key, and then fails
                  securityContext: {capabilities: {add: [NET_ADMIN]}}
            #                                      ^^^ error engine-defect: the engine declares this key, and then fails
                volumes: [{name: a, secret: {items: [{key: a, mode: 256}]}}]
            #                                                 ^^^^ error engine-defect: the engine declares this key, and then fails
            """));
  }

  private static String deploy(String lines) {
    return "steps:\n  job:\n    plugin: OTHER\n    input: {}\n    deploy:\n" + lines.indent(6);
  }
}
