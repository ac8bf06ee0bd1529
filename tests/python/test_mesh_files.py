"""The report of egads tess against what readers get from its files, and --strict."""

import json
import os
import re
import shutil
import subprocess

import meshio
import numpy as np
import pytest
import trimesh

from egads_client import egads

RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])


def saved(tmp_path, *bodies):
    children = [body.copyObject() for body in bodies]
    model = bodies[0].context.makeTopology(egads.MODEL, children=children)
    model.saveModel(path := tmp_path / "model.egads", True)
    return path


def tess(run, path, extension, *flags):
    result = run("tess", path, "-o", path.with_suffix(extension), "--json", *flags)
    return result.returncode, json.loads(result.stdout)


def text_corners(text):
    return np.array(re.findall(r"vertex (\S+) (\S+) (\S+)", text), float).reshape(-1, 3, 3)


def flat_and_open(corners):
    """Count the triangles without area, and the sides that are not used once each way."""
    areas = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    cells = np.unique(corners.reshape(-1, 3), axis=0, return_inverse=True)[1].reshape(-1, 3)
    sides = np.c_[cells.ravel(), np.roll(cells, 1, axis=1).ravel()]
    sides = sides[sides[:, 0] != sides[:, 1]]
    _, which, uses = np.unique(np.sort(sides), axis=0, return_inverse=True, return_counts=True)
    balance = np.bincount(which.ravel(), np.sign(sides[:, 1] - sides[:, 0]))
    return int((~areas.any(axis=1)).sum()), int(((uses != 2) | (balance != 0)).sum())


@pytest.fixture
def far_ball(context, tmp_path):
    """A ball at map coordinates, where 32-bit numbers are 0.5 apart."""
    return saved(tmp_path, context.makeSolidBody(egads.SPHERE, [4e5, 5.2e6, 100, 1]))


def test_binary_stl_is_judged_by_its_own_numbers(run, far_ball):
    status, report = tess(run, far_ball, ".stl")
    corners = np.fromfile(far_ball.with_suffix(".stl"), RECORD, offset=84)["corners"].astype(float)
    assert (report["flat_triangles"], report["open_sides"]) == flat_and_open(corners)
    assert (status, report["closed"], report["smallest_angle"]) == (0, False, 0)
    places = np.unique(corners.reshape(-1, 3), axis=0)
    assert report["merged_vertices"] == report["vertices"] - len(places) > 0
    assert 0.2 < report["largest_shift"] < 0.26
    assert "32-bit" in report["warnings"][0]
    assert all(defect["faces"] and defect["point"] for defect in report["defects"])


def test_text_stl_has_all_digits(run, far_ball):
    status, report = tess(run, far_ball, ".stl", "--text", "--strict")
    assert (status, report["closed"], report["warnings"]) == (0, True, [])
    assert "OpenFOAM" in report["notes"][0]
    corners = text_corners(far_ball.with_suffix(".stl").read_text())
    assert flat_and_open(corners) == (0, 0)
    assert np.linalg.norm(corners - [4e5, 5.2e6, 100], axis=2) == pytest.approx(1, abs=1e-8)


def test_gltf_is_rounded_about_the_middle_of_the_model(run, context, far_ball, tmp_path):
    assert tess(run, far_ball, ".glb", "--strict")[0] == 0
    balls = [context.makeSolidBody(egads.SPHERE, [x, x, 0, 1]) for x in (0, 1e7)]
    path = saved(tmp_path, *balls)
    _, report = tess(run, path, ".glb")
    mesh = trimesh.load(path.with_suffix(".glb"), force="mesh", process=False)
    assert report["flat_triangles"] == flat_and_open(np.array(mesh.triangles))[0] > 0


@pytest.mark.parametrize(
    ("unit", "flags", "metres"),
    [
        ("millimetre", [], 1e-3),
        ("INCH", [], 0.0254),
        ("mm", ["--unit", "ft"], 0.3048),
        (None, [], 1),
    ],
)
def test_gltf_is_in_metres(run, brick, tmp_path, unit, flags, metres):
    if unit:
        brick.attributeAdd(".lengthUnits", unit)
    path = saved(tmp_path, brick)
    _, report = tess(run, path, ".glb", *flags)
    bounds = trimesh.load(path.with_suffix(".glb"), force="mesh").bounds
    assert bounds / metres == pytest.approx(np.array([[0, 0, 0], [1, 2, 3]]), abs=1e-6)
    assert bool(report["notes"]) == (unit is None)


def test_a_unit_in_doubt_is_refused(run, brick, tmp_path):
    other = brick.copyObject()
    brick.attributeAdd(".lengthUnits", "mm")
    for unit, cause in [("m", "differ"), ("cubit", "no known unit")]:
        other.attributeAdd(".lengthUnits", unit)
        result = run("tess", saved(tmp_path, brick, other), "-o", tmp_path / "mesh.glb")
        assert result.returncode == 1
        assert cause in result.stderr


@pytest.fixture
def marked(brick, tmp_path):
    """A file with awkward markers, and the area of each region."""
    values = ["far field", "far field", "far_field", "a/b;{c}", [7], "inlet"]
    for face, value in zip(brick.getBodyTopos(egads.FACE), values, strict=True):
        face.attributeAdd("bc", value)
    areas = {"marker_7": 2, "far_field_8": 12, "far_field": 3, "a_b__c_": 3, "inlet": 2}
    return saved(tmp_path, brick), areas


@pytest.mark.skipif(not shutil.which("surfaceCheck"), reason="OpenFOAM is not installed")
@pytest.mark.parametrize("extension", [".stl", ".obj"])
def test_openfoam_reads_the_regions_of_a_closed_surface(run, marked, extension):
    path, areas = marked
    tess(run, path, extension, "--marker", "bc")
    # Debian's package leaves this variable unset.
    environment = {"WM_PROJECT_DIR": "/usr/share/openfoam", **os.environ}
    command = ["surfaceCheck", path.with_suffix(extension)]
    output = subprocess.check_output(command, cwd=path.parent, env=environment, text=True)
    assert re.findall(r"^(\w+)\t\d+$", output, re.MULTILINE) == list(areas)
    assert "Surface is closed" in output


def test_markers_name_the_regions_of_stl_and_obj(run, marked):
    path, areas = marked
    _, report = tess(run, path, ".stl", "--marker", "bc")
    assert [marker["region"] for marker in report["markers"]] == list(areas)
    solids = trimesh.load(path.with_suffix(".stl")).geometry
    assert {name: solid.area for name, solid in solids.items()} == pytest.approx(areas)

    tess(run, path, ".obj", "--marker", "bc")
    assert re.findall(r"^g (.*)", path.with_suffix(".obj").read_text(), re.MULTILINE) == list(areas)
    mesh = meshio.read(path.with_suffix(".obj"))
    found = [trimesh.Trimesh(mesh.points, block.data).area for block in mesh.cells]
    assert found == pytest.approx(list(areas.values()))


def test_strict_passes_a_sound_solid_and_a_sheet(run, context, brick, tmp_path):
    face = brick.objectBodyTopo(egads.FACE, 1).copyObject()
    sheet = context.makeTopology(egads.BODY, egads.FACEBODY, children=[face])
    for body, closed in [(brick, True), (sheet, False)]:
        for extension in (".stl", ".vtu"):
            status, report = tess(run, saved(tmp_path, body), extension, "--strict")
            assert (status, report["closed"], report["defects"]) == (0, closed, [])


def test_strict_fails_a_file_that_rounding_opens_and_keeps_the_old_one(run, far_ball):
    far_ball.with_suffix(".stl").write_text("old")
    status, report = tess(run, far_ball, ".stl", "--strict")
    assert (status, report["written"]) == (1, False)
    assert far_ball.with_suffix(".stl").read_text() == "old"


def test_strict_fails_an_open_solid(run, brick, tmp_path):
    brick.saveModel(path := tmp_path / "open.brep")
    text, count = re.subn(r"(Sh\n+\d+\n)[+-]\d+ 0 ", r"\1", path.read_text())
    assert count == 1
    path.write_text(text)
    result = run("tess", path, "-o", tmp_path / "mesh.vtu", "--strict")
    assert result.returncode == 1
    assert "1 open solids" in result.stderr


@pytest.mark.parametrize("flags", [[".stl"], [".vtu"], [".vtu", "--quads"]])
def test_strict_fails_a_face_that_crosses_itself_and_says_where(run, context, tmp_path, flags):
    # The section is x = (2 t)^2, z = 2 t ((2 t)^2 - 1) for t from -1 to 1, which crosses at (1, 0).
    section = [(4, -6), (-4 / 3, 26 / 3), (-4 / 3, -26 / 3), (4, 6)]
    poles = [value for y in (0, 1) for x, z in section for value in (x, y, z)]
    surface = context.makeGeometry(egads.SURFACE, egads.BEZIER, poles, [0, 3, 4, 1, 2])
    face = surface.makeFace(egads.SFORWARD, [0, 1, 0, 1])
    path = saved(tmp_path, context.makeTopology(egads.BODY, egads.FACEBODY, children=[face]))
    status, report = tess(run, path, *flags, "--strict")
    (defect,) = report["defects"]
    assert (status, defect["kind"], defect["faces"]) == (1, "crossing_pairs", [1, 1])
    assert defect["count"] == report["crossing_pairs"] > 0
    assert defect["point"][::2] == pytest.approx([1, 0], abs=0.2)
    assert "crossing triangles on Face 1" in report["warnings"][0]


def test_strict_fails_a_shortfall(run, brick, tmp_path):
    brick.objectBodyTopo(egads.EDGE, 1).attributeAdd(".rPos", [0.5])
    path = saved(tmp_path, brick)
    assert tess(run, path, ".vtu")[0] == 0
    status, report = tess(run, path, ".vtu", "--strict")
    assert (status, report["shortfalls"] > 0) == (1, True)
