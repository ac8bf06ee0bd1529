"""The notices that ship with the binaries have the licence of all that is in them."""

import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
#: Words of each licence that our dependencies may be used under. A dependency that offers none of
#: these fails the test, so that someone reads what its licence asks for.
WORDING = {
    "MIT": "Permission is hereby granted, free of charge",
    "Apache-2.0": "Apache License",
    "ISC": "Permission to use, copy, modify, and/or distribute",
    "BSD-3-Clause": "Redistributions in binary form must reproduce",
    "Zlib": "The origin of this software must not be misrepresented",
}


def write_notices(folder, **variables):
    script = [ROOT / "deploy/notices.sh", folder]
    return subprocess.run(script, env=os.environ | variables, capture_output=True, text=True)


@pytest.fixture(scope="module")
def notices(tmp_path_factory):
    folder = tmp_path_factory.mktemp("notices")
    outcome = write_notices(folder)
    assert outcome.returncode == 0, outcome.stderr
    return {path.name: path.read_text() for path in folder.iterdir()}


@pytest.fixture(scope="module")
def sections(notices):
    """The text of each crate by its name and version, on one line."""
    parts = notices["rust-crates.txt"].split("\n======== ")[1:]
    return {tuple(part.split()[:2]): " ".join(part.split()) for part in parts}


def test_every_crate_that_a_binary_names_has_a_notice(sections, command):
    """The messages of a panic hold the path of its source, which is independent of cargo's tree."""
    named = set()
    for binary in Path(command).parent.iterdir():
        if binary.name in ("egads", "egads-worker", "libegads.so", "libegads.dylib"):
            paths = rb"registry/src/[^/]+/([\w-]+?)-(\d+\.\d+\.\d+[^/]*)/"
            named |= set(re.findall(paths, binary.read_bytes()))
    named = {(name.decode(), f"v{version.decode()}") for name, version in named}
    assert len(named) > 20
    assert named - set(sections) == set()


def test_each_crate_has_the_text_of_a_licence_that_it_offers(sections):
    for text in sections.values():
        licence = re.search(r"Licence: (.*?) Source:", text)[1]
        for required in licence.split(" AND "):
            offered = re.findall(r"[\w.-]+", required)
            assert any(WORDING[name] in text for name in offered if name in WORDING), text[:200]


def test_the_whole_texts_and_their_owners_are_there(notices):
    crates = notices["rust-crates.txt"]
    assert "END OF TERMS AND CONDITIONS" in crates
    assert "Tokio Contributors" in crates
    assert "The Rust Project" in notices["rust-standard-library.html"]
    assert str(Path.home() / ".cargo") not in crates


@pytest.mark.skipif(os.environ.get("OCCT_ROOT") == "none", reason="built without OpenCASCADE")
def test_opencascade_has_the_lgpl_and_its_exception(notices):
    text = notices["opencascade.txt"]
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in text
    assert "END OF TERMS AND CONDITIONS" in text
    assert "Open CASCADE exception (version 1.0)" in text


def test_a_missing_licence_is_an_error(tmp_path):
    outcome = write_notices(tmp_path / "notices", OCCT_ROOT=str(tmp_path))
    assert outcome.returncode == 1
    assert "no licence of OpenCASCADE" in outcome.stderr


@pytest.mark.parametrize("name", ["Makefile", "Dockerfile"])
def test_the_archive_and_the_image_get_them(name):
    assert re.search(r"deploy/notices.sh \S+/share/doc/egads", (ROOT / name).read_text())
