"""The released archives and their launcher, unpacked outside the checkout."""

import json
import os
import shutil
import tempfile
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from support import GOOD, ROOT, Scratch, run

# Makes Java refuse to start if it cannot use the archive that it is given.
MUST_SHARE = {"FLOWSIGHT_JAVA_OPTS": "-Xshare:on -Xlog:class+load:stderr"}


class Archives(Scratch):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.portable = cls.unpack("flowsight-*[0-9].[0-9].tar.gz", "portable one")
        tools = cls.home / "tools"
        tools.mkdir()
        for name in "kill ln mkdir mv readlink rm sed touch".split():
            if shutil.which(name):
                (tools / name).symlink_to(shutil.which(name))
        cls.no_java = {"PATH": tools, "JAVA_HOME": ""}

    def test_portable_archive_through_links_and_read_only(self):
        (self.home / "links").mkdir()
        (self.home / "links/near").symlink_to(self.portable / "bin/flowsight")
        (self.home / "far").symlink_to("links/near")
        before = sorted(self.portable.rglob("*"))
        run("chmod", "-R", "a-w", self.portable)
        self.addCleanup(run, "chmod", "-R", "u+w", self.portable)
        self.assert_works(self.home / "far")
        self.assertEqual(before, sorted(self.portable.rglob("*")))
        self.assertIn(b"dev.flowsight.cli.Main %*\r\n", (self.portable / "bin/flowsight.cmd").read_bytes())

    def test_first_starts_at_once_leave_one_usable_archive_which_follows_the_jar(self):
        env = {"XDG_CACHE_HOME": self.home / "raced"}
        # Java 17 shares a jar's own classes only if its path needs no escaping in a URL.
        home = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(self.portable, home, dirs_exist_ok=True)
        check = (home / "bin/flowsight", "check", self.home / "good.yaml")
        with ThreadPoolExecutor() as pool:
            for result in pool.map(lambda _: run(*check, env=env), range(3)):
                self.assert_exits(0, result)
        made = sorted(path.name for path in (self.home / "raced").rglob("*") if not path.is_dir())
        self.assertEqual(["classes.jsa", "jar.stamp", "java.stamp"], made)
        os.utime(home / "lib/flowsight.jar", (1e9, 1e9))
        self.assertIn("dev.flowsight.cli.Main source: shared objects file", run(*check, env=env | MUST_SHARE).stderr)

    def test_without_a_cache_and_under_the_c_locale(self):
        (self.home / "größe.yaml").write_text(GOOD)
        env = {"XDG_CACHE_HOME": self.home / "good.yaml/no folder", "LC_ALL": "C"}
        result = run(self.portable / "bin/flowsight", "check", "--format", "json", "größe.yaml", cwd=self.home, env=env)
        self.assertIn("größe.yaml", self.assert_exits(0, result))
        self.assertEqual("", result.stderr)

    def test_a_missing_or_old_java_is_named(self):
        result = run(self.portable / "bin/flowsight", "--version", env=self.env | self.no_java)
        self.assert_exits(2, result)
        self.assertIn("needs Java 17 or later, and there is none", result.stderr)
        old = self.home / "old/bin/java"
        old.parent.mkdir(parents=True)
        old.write_text("#!/bin/sh\necho 'java version \"1.8.0_402\"' >&2\n")
        old.chmod(0o755)
        result = run(self.portable / "bin/flowsight", "--version", env=self.env | {"JAVA_HOME": self.home / "old"})
        self.assert_exits(2, result)
        self.assertIn("is Java 8", result.stderr)

    def test_archive_with_a_runtime_needs_no_java_for_any_language(self):
        home = self.unpack("flowsight-*-linux-*.tar.gz", "with runtime")
        flowsight, env = home / "bin/flowsight", self.env | self.no_java
        self.assert_works(flowsight, env)
        report = json.loads(run(flowsight, "check", "--format", "json", ROOT / "test-corpus/cases", env=env).stdout)
        self.assertEqual(5, len({file["dialect"] for file in report["files"]} - {None}))
        self.assertNotIn("internal-error", str(report))
        for command, expected in ("graph --format svg", "<svg"), ("run --mock", "mock output"):
            result = run(flowsight, *command.split(), "good.yaml", cwd=self.home, env=env)
            self.assertIn(expected, self.assert_exits(0, result))

    def test_every_package_carries_the_notices(self):
        notices = (self.portable / "THIRD-PARTY-NOTICES.txt").read_text("utf-8")
        self.assertRegex(notices, r"org\.eclipse\.lsp4j:org\.eclipse\.lsp4j:[\d.]+\n +Eclipse Public License")
        self.assertIn("Jackson JSON processor", notices)
        self.assertNotIn("junit", notices)
        packages = sorted((ROOT / "dist").glob("*.vsix"))
        self.assertEqual(2, len(packages))
        for package in packages:
            with zipfile.ZipFile(package) as archive:
                self.assertIn("vscode-languageclient@", archive.read("extension/THIRD-PARTY-NOTICES.txt").decode())
                self.assertEqual("linux" in package.name, "extension/runtime/bin/java" in archive.namelist())
