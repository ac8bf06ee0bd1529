"""The egads command, with its files read by independent programs."""

import json
import math
from xml.etree import ElementTree

import meshio
import numpy as np
import pytest
import trimesh
from PIL import Image

from egads_client import egads

VOLUME = 6 + 2 * math.pi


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


@pytest.fixture
def marked_file(brick, tmp_path):
    for index, value in [(1, "far field"), (2, "far field"), (5, [7]), (6, 'a "lid"\n')]:
        brick.objectBodyTopo(egads.FACE, index).attributeAdd("bc", value)
    brick.objectBodyTopo(egads.FACE, 3).attributeAdd("color", [0.5, 0.5, 0.5])
    brick.saveModel(tmp_path / "marked.egads")
    return tmp_path / "marked.egads"


def read_cart3d(path):
    with path.open() as file:
        points, count = map(int, file.readline().split())
        blocks = [np.loadtxt(file, max_rows=rows) for rows in (points, count, count)]
    return meshio.Mesh(
        blocks[0], [("triangle", blocks[1].astype(int) - 1)], cell_data={"id": blocks[2:]}
    )


@pytest.mark.parametrize("quads", [[], ["--quads"]])
@pytest.mark.parametrize(
    ("extension", "array"),
    [
        ("msh", "gmsh:physical"),
        ("su2", "su2:tag"),
        ("ugrid", "ugrid:ref"),
        ("tri", "id"),
        ("vtu", "marker"),
    ],
)
def test_solver_files_have_outward_cells_and_markers(run, marked_file, extension, array, quads):
    path = marked_file.with_suffix(f".{extension}")
    result = run(
        "tess", marked_file, "-o", path, "--marker", "bc", "--side", "0.4", "--json", *quads
    )
    report = json.loads(result.stdout)
    assert {found["number"]: found["name"] for found in report["markers"]} == {
        7: "7",
        8: "far field",
        9: "unmarked",
        10: 'a "lid"\n',
    }
    assert "2 Faces do not have the attribute" in result.stderr
    mesh = read_cart3d(path) if extension == "tri" else meshio.read(path)
    kind = "quad" if quads and extension != "tri" else "triangle"
    corners, markers = mesh.points[mesh.cells_dict[kind]], mesh.cell_data_dict[array][kind].ravel()
    assert (len(mesh.points), len(corners)) == (
        report["vertices"],
        report[kind + "s"] or 2 * report["quads"],
    )
    areas = np.cross(corners, np.roll(corners, -1, axis=1)).sum(axis=1) / 2
    assert np.einsum("ij,ij", areas, corners[:, 0]) / 3 == pytest.approx(6)
    assert [
        np.linalg.norm(areas[markers == n], axis=1).sum() for n in range(7, 11)
    ] == pytest.approx([2, 12, 6, 2])


def test_the_report_tells_what_the_file_holds(run, model_file, tmp_path):
    path = tmp_path / "mesh.obj"
    report = json.loads(run("tess", model_file, "-o", path, "--sag", "0.01", "--json").stdout)
    mesh = trimesh.load(path, force="mesh")
    assert (report["closed"], report["triangles"]) == (True, len(mesh.faces))
    assert report["smallest_angle"] == pytest.approx(np.degrees(mesh.face_angles.min()))
    middles = mesh.triangles
    middles = ((middles + np.roll(middles, 1, axis=1)) / 2).reshape(-1, 3)
    on_wall = middles[(middles[:, 0] > 3) & (middles[:, 2] % 2 > 0)]
    assert report["worst_sag"] == pytest.approx(
        1 - np.hypot(on_wall[:, 0] - 5, on_wall[:, 1]).min(), rel=0.01
    )
    assert "closed, worst sag" in run("tess", model_file, "-o", path).stdout


@pytest.mark.parametrize(
    ("name", "cause"), [("absent", "no Face has"), ("color", "Face 3 of Body 1")]
)
def test_an_attribute_that_gives_no_markers_is_refused(run, marked_file, name, cause):
    result = run("tess", marked_file, "-o", marked_file.with_suffix(".su2"), "--marker", name)
    assert result.returncode == 1
    assert cause in result.stderr


def test_check_passes_a_sound_model_and_gates_on_warnings_if_asked(run, model_file):
    assert "2 Bodies, 0 errors, 0 warnings" in run("check", model_file).stdout
    fussy = ["check", model_file, "--least-size", "1.5"]
    assert (run(*fussy).returncode, run(*fussy, "--strict").returncode) == (0, 1)
    assert "Body 1: warning: Edge" in run(*fussy).stdout
    assert run(*fussy, "--strict", "--level", "geometry").returncode == 0


def test_check_fails_a_node_that_is_off_its_edges(run, context, brick, tmp_path):
    path, report = tmp_path / "<a&b>.brep", tmp_path / "report.xml"
    brick.saveModel(path)
    path.write_text(path.read_text().replace("\n1.0 2.0 3.0\n", "\n1 2 3.25\n"))
    result = run("check", path, "--json", "--junit", report, "--level", "geometry")
    findings = json.loads(result.stdout)["findings"]
    assert result.returncode == 1
    assert [(own["fault"], own["point"], own["size"]) for own in findings] == 3 * [
        ("node-off-edge", [1, 2, 3.25], 0.25)
    ]
    (case,) = ElementTree.parse(report).findall(".//testcase[failure]")
    assert (case.get("classname"), case.get("name")) == (str(path), "Body 1")
    error = context.loadModel(path).check()[0]
    assert (error.fault, error.entity.evaluate()) == ("node-off-edge", (1, 2, 3.25))
