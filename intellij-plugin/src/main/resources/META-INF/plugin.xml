<idea-plugin>
  <id>dev.flowsight</id>
  <name>Flowsight</name>
  <version>${project.version}</version>
  <vendor>The flowsight project</vendor>
  <description>Checks, completes, draws and runs Arcaflow, StepFlow, JigSpec, goflow and zenflow workflows.
    It recognises them by their content and is silent on other YAML and JSON files.</description>
  <idea-version since-build="242"/>

  <depends>com.intellij.modules.platform</depends>
  <depends>com.redhat.devtools.lsp4ij</depends>
  <depends optional="true" config-file="flowsight-jcef.xml">com.intellij.modules.jcef</depends>

  <extensions defaultExtensionNs="com.redhat.devtools.lsp4ij">
    <server id="flowsight" name="Flowsight" factoryClass="dev.flowsight.intellij.ServerFactory"/>
    <fileNamePatternMapping patterns="*.yaml;*.yml" serverId="flowsight" languageId="yaml"/>
    <fileNamePatternMapping patterns="*.json" serverId="flowsight" languageId="json"/>
    <fileNamePatternMapping patterns="*.md" serverId="flowsight" languageId="markdown"/>
  </extensions>

  <extensions defaultExtensionNs="com.intellij">
    <toolWindow id="Flowsight" anchor="right" factoryClass="dev.flowsight.intellij.GraphWindow"/>
  </extensions>

  <!-- LSP4IJ hands a code lens to the action whose id is the lens's command. -->
  <actions>
    <group id="flowsight.menu" text="Flowsight" popup="true">
      <action id="flowsight.showGraph" class="dev.flowsight.intellij.ShowGraph" text="Show Graph"/>
      <action id="flowsight.run" class="dev.flowsight.intellij.RunWorkflow" text="Run Workflow"/>
      <action id="flowsight.runWithMocks" class="dev.flowsight.intellij.RunWithMocks" text="Run Workflow with Mocks"/>
      <action id="flowsight.fetchSchemas" class="dev.flowsight.intellij.FetchSchemas" text="Fetch Plugin Schemas"/>
      <action id="flowsight.checkClosedFiles" class="dev.flowsight.intellij.CheckClosedFiles" text="Check Closed Files"/>
      <add-to-group group-id="ToolsMenu" anchor="last"/>
    </group>
  </actions>
</idea-plugin>
