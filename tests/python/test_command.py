"""The egads command, with its files read by independent programs."""

import json
import math
import subprocess

import meshio
import numpy as np
import pytest
import trimesh
from PIL import Image

VOLUME = 6 + 2 * math.pi


@pytest.fixture
def run(command):
    def finished(*arguments):
        return subprocess.run([command, *arguments], capture_output=True, text=True, check=False)

    return finished


def test_info_gives_the_same_facts_locally_and_remotely(run, model_file, address):
    local = json.loads(run("info", model_file, "--json").stdout)
    assert json.loads(run("info", model_file, "--json", "--server", address).stdout) == local
    assert [body["volume"] for body in local["bodies"]] == pytest.approx([6, 2 * math.pi])
    assert "solid" in run("info", model_file).stdout.lower()


@pytest.mark.parametrize("extension", ["stl", "OBJ", "glb"])
def test_meshes_are_closed_and_outward(run, model_file, tmp_path, extension):
    path = tmp_path / f"mesh.{extension}"
    assert run("tess", model_file, "-o", path).returncode == 0
    mesh = trimesh.load(path, force="mesh")
    mesh.merge_vertices(merge_norm=True, merge_tex=True)
    assert mesh.is_watertight
    assert mesh.is_winding_consistent
    assert mesh.volume == pytest.approx(VOLUME, rel=5e-3)


def test_vtu_has_face_ids_and_keeps_the_side_limit(run, model_file, tmp_path):
    path = tmp_path / "mesh.vtu"
    assert run("tess", model_file, "-o", path, "--side", "0.3").returncode == 0
    mesh = meshio.read(path)
    corners = mesh.points[mesh.cells_dict["triangle"]]
    assert np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max() <= 0.3 + 1e-9
    body, face = (mesh.cell_data[name][0].ravel() for name in ("body", "face"))
    assert np.all(corners[(body == 1) & (face == 6), :, 2] == 3)
    assert (set(face[body == 1]), set(face[body == 2])) == (set(range(1, 7)), set(range(1, 5)))


def test_the_picture_shows_the_model_on_a_plain_background(run, model_file, tmp_path):
    path = tmp_path / "view.png"
    assert run("tess", model_file, "-o", path).returncode == 0
    pixels = np.asarray(Image.open(path).convert("L"))
    assert 0.1 < np.mean(pixels != pixels[0, 0]) < 0.9
    assert len(np.unique(pixels)) > 20


@pytest.mark.parametrize(
    ("options", "cause"),
    [(["--side", "1e-9"], "cap"), (["--sag", "-1"], "sag"), (["--angle", "nan"], "angle")],
)
def test_a_refusal_names_its_cause_and_keeps_the_old_file(
    run, model_file, tmp_path, options, cause
):
    path = tmp_path / "mesh.stl"
    path.write_text("old")
    result = run("tess", model_file, "-o", path, *options)
    assert (result.returncode, path.read_text()) == (1, "old")
    assert cause in result.stderr


def test_bad_paths_are_named(run, model_file, tmp_path):
    assert "absent.egads" in run("info", tmp_path / "absent.egads").stderr
    assert ".stl" in run("tess", model_file, "-o", tmp_path / "mesh.xyz").stderr
    assert "cannot write" in run("tess", model_file, "-o", tmp_path / "no" / "mesh.stl").stderr
