"""Prints the third-party notices: each bundled library, its licence, and the texts that it carries.

usage: notices.py CLASSPATH_FILE [ESBUILD_METAFILE]
"""

import json
import os
import re
import sys
import zipfile
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

LEGAL_FILE = re.compile(r"(^|/|-)(licen[cs]e|notice|copying|thirdpartynotices|about\.html)[^/]*$", re.I)


@dataclass(frozen=True)
class Library:
    name: str
    licences: list[str]
    texts: list[str]


def maven_library(jar: Path) -> Library:
    """Reads a jar of the local Maven repository, and the POM beside it."""
    version, artifact = jar.parent.name, jar.parent.parent.name
    pom = ElementTree.parse(jar.parent / f"{artifact}-{version}.pom").getroot()
    group = (pom.findtext("{*}groupId") or pom.findtext("{*}parent/{*}groupId") or "").strip()
    repository = jar.parents[2 + len(group.split("."))]
    with zipfile.ZipFile(jar) as archive:
        names = [n for n in archive.namelist() if LEGAL_FILE.search(n) and not n.endswith(".class")]
        texts = [archive.read(name).decode("utf-8", "replace") for name in names]
    return Library(f"{group}:{artifact}:{version}", licences_of(pom, repository), texts)


def licences_of(pom: ElementTree.Element, repository: Path) -> list[str]:
    """A POM without licences inherits its parent's."""
    own = [
        " ".join(f"{licence.findtext('{*}name', '')} {licence.findtext('{*}url', '')}".split())
        for licence in pom.findall("{*}licenses/{*}license")
    ]
    parent = pom.find("{*}parent")
    if own or parent is None:
        return own
    group, artifact, version = (
        parent.findtext("{*}" + tag, "").strip() for tag in ("groupId", "artifactId", "version")
    )
    path = repository.joinpath(*group.split("."), artifact, version, f"{artifact}-{version}.pom")
    return licences_of(ElementTree.parse(path).getroot(), repository)


def npm_libraries(metafile: Path) -> list[Library]:
    """Reads the packages whose code esbuild put into the bundle."""
    inputs = json.loads(metafile.read_text("utf-8"))["inputs"]
    matches = (re.match(r".*node_modules/(@[^/]+/)?[^/]+", path) for path in inputs)
    libraries = []
    for folder in sorted({metafile.parent.parent / match[0] for match in matches if match}):
        package = json.loads((folder / "package.json").read_text("utf-8"))
        texts = [f.read_text("utf-8") for f in sorted(folder.iterdir()) if LEGAL_FILE.search(f.name)]
        libraries.append(Library(f"{package['name']}@{package['version']}", [package["license"]], texts))
    return libraries


def notices(libraries: list[Library]) -> str:
    lines = [
        "flowsight bundles these libraries, unchanged. Each one's source is published beside it under",
        "the name given here. A bundled Java runtime has its own notices in runtime/legal.",
        "",
    ]
    carriers: dict[str, list[str]] = {}
    for library in sorted(libraries, key=lambda each: each.name):
        if not library.licences and not library.texts:
            sys.exit(f"notices: {library.name} states no licence")
        lines += [library.name, *(f"    {licence}" for licence in library.licences or ["see below"])]
        for text in library.texts:
            carriers.setdefault(text.replace("\r\n", "\n").strip(), []).append(library.name)
    for text, names in carriers.items():
        if text:
            lines += ["", "=" * 100, *dict.fromkeys(names), "-" * 100, text]
    return "\n".join(lines) + "\n"


def main(classpath: Path, *metafiles: Path) -> None:
    jars = classpath.read_text("utf-8").strip().split(os.pathsep)
    libraries = [maven_library(Path(jar)) for jar in jars if jar.endswith(".jar")]
    libraries += [library for metafile in metafiles for library in npm_libraries(metafile)]
    sys.stdout.buffer.write(notices(libraries).encode("utf-8"))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
