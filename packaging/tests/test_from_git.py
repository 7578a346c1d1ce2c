"""The CI recipes and ./install, each starting from a git URL that holds this working tree."""

import json
import os
import re
import shutil
import sys

import yaml
from support import BAD, GOOD, ROOT, Scratch, run

DOCS = (ROOT / "docs/ci.md").read_text("utf-8")


def recipe(first_key):
    return re.search(rf"```yaml\n({first_key}:.*?)```", DOCS, re.S)[1]


def git(folder, *arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    result = run("git", "-C", folder, *identity, *arguments)
    assert result.returncode == 0, result.stderr
    return result.stdout


class FromGit(Scratch):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        origin = cls.home / "origin"
        for name in git(ROOT, "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0"):
            if (ROOT / name).is_file():
                (origin / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / name, origin / name)
        git(origin, "init", "--initial-branch", "main")
        git(origin, "add", "--all")
        git(origin, "commit", "--message", "Snapshot")
        cls.url = origin.as_uri()
        cls.commit = git(origin, "rev-parse", "HEAD").strip()

        # GitLab's script makes the one real build; the other recipes reuse its clone or its jar.
        (cls.home / "clones").mkdir()
        script = "\n".join(yaml.safe_load(recipe("flowsight"))["flowsight"]["script"])
        variables = {"FLOWSIGHT_URL": cls.url, "FLOWSIGHT_REF": "main", "TMPDIR": cls.home / "clones"}
        cls.gitlab = run("bash", "-ec", script, cwd=cls.project("gitlab", BAD), env=cls.env | variables)
        cls.clone = next((cls.home / "clones").glob("*/flowsight")).parent

    @classmethod
    def project(cls, name, workflow):
        folder = cls.home / name
        (folder / "my flows").mkdir(parents=True)
        (folder / "my flows/ship.yaml").write_text(workflow)
        (folder / "compose.yaml").write_text("services: {}\n")
        git(folder, "init")
        git(folder, "add", "--all")
        return folder

    def give_jar_to(self, clone):
        shutil.copytree(self.clone / "cli/target", clone / "cli/target", copy_function=shutil.copy)

    def action(self, folder, **given):
        action = yaml.safe_load((self.clone / "action.yml").read_text())
        inputs = {name: given.get(name.replace("-", "_"), spec["default"]) for name, spec in action["inputs"].items()}
        (step,) = action["runs"]["steps"]
        env = {name: inputs[re.fullmatch(r"\$\{\{ inputs\.(\S+) }}", value)[1]] for name, value in step["env"].items()}
        env["GITHUB_ACTION_PATH"] = self.clone
        return run(step["shell"], "-ec", step["run"], cwd=folder, env=self.env | env)

    def test_gitlab_script_fails_on_an_error_and_builds_no_editor_plugin(self):
        self.assertIn("my flows/ship.yaml:5", self.assert_exits(1, self.gitlab))
        self.assertFalse((self.clone / "intellij-plugin/target").exists())
        self.assertFalse((self.clone / "vscode-extension/node_modules").exists())

    def test_action_annotates_and_writes_sarif(self):
        folder = self.project("action", BAD)
        result = self.action(folder, paths="my flows\n\ncompose.yaml\n", sarif_file="out/found.sarif")
        self.assertRegex(self.assert_exits(1, result), r"(?m)^::error file=my flows/ship\.yaml,line=5,")
        sarif = json.loads((folder / "out/found.sarif").read_text())
        self.assertEqual(["unknown-step"], [found["ruleId"] for found in sarif["runs"][0]["results"]])

    def test_action_fails_on_warnings_only_when_asked(self):
        folder = self.project("warnings", GOOD + "colour: blue\n")
        self.assertIn("::warning ", self.assert_exits(0, self.action(folder)))
        self.assert_exits(1, self.action(folder, fail_on="warning"))

    def test_pre_commit_hooks(self):
        folder = self.project("hooks", BAD)
        config = recipe("repos").replace("FLOWSIGHT_URL", self.url).replace("FLOWSIGHT_COMMIT", self.commit)
        (folder / ".pre-commit-config.yaml").write_text(config + "      - {id: flowsight-installed, args: [--fix]}\n")
        git(folder, "add", "--all")
        env = self.env | {"PRE_COMMIT_HOME": self.home / "store", "PATH": f"{self.clone}:{os.environ['PATH']}"}

        def pre_commit(*arguments):
            return run(sys.executable, "-m", "pre_commit", *arguments, cwd=folder, env=env)

        self.assert_exits(0, pre_commit("install-hooks"))
        self.give_jar_to(next((self.home / "store").glob("repo*")))
        self.assertIn("unknown-step", self.assert_exits(1, pre_commit("run", "flowsight")))
        self.assertIn("files were modified", self.assert_exits(1, pre_commit("run", "flowsight-installed")))
        self.assertEqual(GOOD, (folder / "my flows/ship.yaml").read_text())
        self.assert_exits(0, pre_commit("run", "--all-files"))

    def test_install_outlives_the_clone(self):
        clone, prefix = self.home / "short lived", self.home / "my prefix"
        git(self.home, "clone", self.url, clone)
        self.give_jar_to(clone)
        self.assert_exits(2, run(clone / "install"))
        for _ in ("install", "upgrade"):
            self.assert_exits(0, run(clone / "install", "my prefix", cwd=self.home, env=self.env))
        shutil.rmtree(clone)
        self.assert_works(prefix / "bin/flowsight")

        script = prefix / "share/bash-completion/completions/flowsight"
        bash = """source "$1"; COMP_LINE="flowsight $2"; COMP_WORDS=($COMP_LINE)
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_flowsight 2>/dev/null; echo "${COMPREPLY[@]}" """
        for typed, expected in ("che", "check"), ("check --fai", "--fail-on"), ("check --format sa", "sarif"):
            self.assertEqual(expected, run("bash", "-c", bash, "-", script, typed).stdout.strip(" '\n"))
        zsh = 'autoload -U compinit; compinit -D -u; source "$1"; echo "$_comps[flowsight]"'
        self.assertIn("_complete_flowsight", self.assert_exits(0, run("zsh", "-fc", zsh, "-", script)))
