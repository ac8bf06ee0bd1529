"""The primitives that ship, and how arguments reach them."""

import math
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import trimesh
from shapes import children, extent, failing, volume

from egads_client import egads

#: The area of a closed four-digit section, over its thickness and the square of its chord.
FULLNESS = 10 * (0.2969 * 2 / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1036 / 5)


def moving_mesh(body, limits):
    mesh = body.makeTessBody(limits)
    velocities, is_differenced = mesh.getTessVelocities()
    return mesh.getGlobalBatch(np.arange(1, len(velocities) + 1))[-1], velocities, is_differenced


def tagged_area(body, tag):
    return sum(
        extent(face)
        for face in body.getBodyTopos(egads.FACE)
        if face.attributeRet("boundary") == tag
    )


def test_primitives_describe_themselves(context):
    assert [udp.name for udp in context.listUdps()] == ["farfield", "naca", "tire", "wing"]
    tire = context.describeUdp("TIRE")
    assert (tire.parameters[0].name, list(tire.parameters[0].default_value.reals.values)) == (
        "width",
        [5],
    )
    assert ([output.name for output in tire.outputs], tire.inputs) == (["volume"], 0)


def test_the_default_tire(context):
    tire = context.runUdp("tire")
    assert round(tire.outputs["volume"], 3) == round(volume(tire.body), 3) == 1224.688
    assert (tire.outputs_dot, tire.body.hasGeometry_dot()) == ({}, False)
    bare = context.runUdp("Tire", {"FilletRad": 0, "platethick": 0})
    assert bare.outputs["volume"] == pytest.approx(400 * math.pi)


@pytest.mark.parametrize(
    ("name", "rate"),
    [
        ("width", 80 * math.pi),
        ("boltrad", -5 * math.pi),
        ("minrad", -72 * math.pi),
        ("patternrad", 0),
    ],
)
def test_the_tire_has_mapped_differences(context, name, rate):
    tire = context.runUdp("tire", velocities={name: 1})
    assert tire.finiteDifferences
    assert tire.outputs_dot["volume"] == pytest.approx(rate, abs=1e-3)
    assert tire.body.makeTessBody([1, 0.002, 5]).tessMassProps_dot()[1][0] == pytest.approx(
        rate, rel=2e-3, abs=1e-6
    )
    with failing(egads.EGADS_NODATA, "finite differences"):
        tire.body.objectBodyTopo(egads.NODE, 1).evaluate_dot()


def test_a_tire_that_grows_evenly_moves_each_vertex_outwards(context):
    sizes = {
        "width": 5,
        "minrad": 8,
        "maxrad": 12,
        "filletrad": 2,
        "platethick": 0.5,
        "patternrad": 4,
        "boltrad": 1,
    }
    points, velocities, is_differenced = moving_mesh(
        context.runUdp("tire", velocities=sizes).body, [1, 0.01, 15]
    )
    assert is_differenced
    assert velocities == pytest.approx(points, abs=1e-6)


@pytest.mark.parametrize(("series", "sharp"), [(12, 1), (2412, 0), (4421, 1)])
def test_a_section_follows_the_report(context, series, sharp):
    (face,) = children(
        context.runUdp("naca", {"series": series, "sharpte": sharp, "chord": 2}).body
    )
    m, p, t = series // 1000 / 100, series // 100 % 10 / 10 or 0.4, series % 100 / 100
    x = np.random.default_rng(1).uniform(0, 1, 300) ** 2
    half = (
        5
        * t
        * (
            0.2969 * x**0.5
            + np.polyval([-0.1036 if sharp else -0.1015, 0.2843, -0.3516, -0.126, 0], x)
        )
    )
    height = np.where(
        x < p, m / p**2 * (2 * p * x - x**2), m / (1 - p) ** 2 * (1 - 2 * p + 2 * p * x - x**2)
    )
    angle = np.arctan(2 * m * (p - x) / np.where(x < p, p, 1 - p) ** 2)
    for edge, side in zip(children(children(face)[0]), (1, -1), strict=False):
        points = (
            2 * np.c_[x - side * half * np.sin(angle), height + side * half * np.cos(angle), 0 * x]
        )
        assert np.abs(edge.invEvaluateBatch(points)[1] - points).max() < 2e-5


def test_the_wing_has_the_volume_of_its_planform(context):
    wing = context.runUdp("wing", {"dihedral": 5}, {"span": 1})
    assert volume(wing.body) == pytest.approx(FULLNESS * 0.12 * 10 * 7 / 3, 1e-5)
    assert wing.outputs == pytest.approx({"area": 15, "aspect": 20 / 3, "mac": 14 / 9})
    assert wing.outputs_dot == pytest.approx({"area": 1.5, "aspect": 2 / 3, "mac": 0})
    assert not wing.finiteDifferences


WING = {
    "span": 9,
    "rootchord": 2,
    "taper": 0.6,
    "sweep": 25,
    "dihedral": 4,
    "twist": -3,
    "camber": 0.02,
    "maxloc": 0.43,
    "thickness": 0.13,
}


@pytest.mark.parametrize("more", [{}, {"tipcap": 1.5}])
@pytest.mark.parametrize("sharp", [0, 1])
def test_the_wing_has_exact_velocities(context, more, sharp):
    values = WING | more
    rates = {
        name: value * rate
        for (name, value), rate in zip(
            values.items(), np.random.default_rng(2).uniform(-1, 1, 10), strict=False
        )
    }

    def walls(step):
        moved = {name: value + step * rates[name] for name, value in values.items()}
        faces = context.runUdp("wing", moved | {"sharpte": sharp}, rates).body.getBodyTopos(
            egads.FACE
        )
        return [face for face in faces if face.getTopology()[2].getInfo()[1] == egads.BSPLINE]

    for wall, behind, ahead in zip(walls(0), walls(-1e-5), walls(1e-5), strict=True):
        for uv in ([0.1, 0.3], [0.6, 0.9]):
            moved = np.subtract(ahead.evaluate(uv)[0], behind.evaluate(uv)[0]) / 2e-5
            assert wall.evaluate_dot(uv)[1][0] == pytest.approx(moved, abs=1e-6)


@pytest.mark.parametrize("symmetry", ["none", "Y"])
def test_a_flow_domain_is_tagged_and_follows_the_span(context, symmetry):
    wing = context.runUdp("wing", {"dihedral": 5, "twist": -2}, {"span": 1}).body
    domain = context.runUdp("farfield", {"symmetry": symmetry}, inputs=[wing])
    share = 1 if symmetry == "none" else 0.5
    assert domain.outputs["volume"] == pytest.approx(share * (1e6 - volume(wing)), abs=1e-3)
    assert tagged_area(domain.body, "wall") == pytest.approx(share * extent(wing), 1e-6)
    assert tagged_area(domain.body, "farfield") == pytest.approx(share * 6e4)
    assert tagged_area(domain.body, "symmetry") == pytest.approx(
        (1 - share) * 2 * (1e4 - 0.48 * FULLNESS)
    )
    points, velocities, is_differenced = moving_mesh(domain.body, [20, 0.005, 20])
    assert is_differenced
    assert domain.finiteDifferences
    is_wall = np.abs(points).max(axis=1) < 49
    way = np.c_[
        np.full(len(points), math.tan(math.radians(20))),
        np.sign(points[:, 1]),
        np.full(len(points), math.tan(math.radians(5))),
    ]
    assert velocities == pytest.approx(
        way * (is_wall * np.abs(points[:, 1]) / 10)[:, None], abs=1e-6
    )


@pytest.mark.parametrize("name", [*WING, "tipcap"])
@pytest.mark.parametrize("camber", [0, 0.02])
def test_a_domain_moves_as_its_wing_does(context, name, camber):
    wing = context.runUdp("wing", WING | {"tipcap": 1, "camber": camber}, {name: 1}).body
    domain = context.runUdp("farfield", {"symmetry": "y"}, inputs=[wing]).body
    points, velocities, _ = moving_mesh(domain, [0, 0.01, 0])
    walls = wing.getBodyTopos(egads.FACE)
    for i in np.flatnonzero(np.abs(points).max(axis=1) < 8)[::23]:
        uv, foot, wall = min(
            ((*wall.invEvaluate(points[i]), wall) for wall in walls),
            key=lambda found: math.dist(found[1], points[i]),
        )
        (_, tangents, _), (exact, _, _) = wall.evaluate_dot(uv)
        normal = np.cross(*tangents)
        if math.dist(foot, points[i]) < 1e-9 and np.linalg.norm(normal) > 1e-3:
            assert abs((velocities[i] - exact) @ normal) < 1e-5 * np.linalg.norm(normal)


def test_a_domain_follows_any_moving_solid(context):
    data, rates = [0, -1, 0, 0.5, 2, 0.3, 1], [0, 0, 0, 0, 0, 0, 1]
    drum = context.makeSolidBody(egads.CYLINDER, data)
    drum.objectBodyTopo(egads.FACE, 3).attributeAdd("boundary", "inlet")
    still = context.runUdp("farfield", {"symmetry": "y"}, {"upper": [1, 0, 0]}, [drum])
    assert still.outputs_dot["volume"] == pytest.approx(5000, 1e-6)
    assert tagged_area(still.body, "inlet") == pytest.approx(math.pi)
    drum.makeSolidBody_dot(egads.CYLINDER, data, rates)
    domain = context.runUdp(
        "farfield", {"symmetry": "y", "lower": [-5] * 3, "upper": [5] * 3}, inputs=[drum]
    )
    rate = -2 * math.pi * math.dist(data[:3], data[3:6]) * 2 / 3
    assert domain.outputs_dot["volume"] == pytest.approx(rate, 1e-4)
    assert domain.body.makeTessBody([1, 0.001, 5]).tessMassProps_dot()[1][0] == pytest.approx(
        rate, 2e-3
    )
    tire = context.runUdp("tire", velocities={"width": 1}).body
    around = context.runUdp("farfield", inputs=[tire])
    assert around.outputs_dot["volume"] == pytest.approx(-80 * math.pi, 1e-4)


def test_the_example_gives_a_closed_tagged_mesh_with_velocities(address, tmp_path):
    example = Path(__file__).parents[2] / "clients/python/examples/flow_domain.py"
    subprocess.run(
        [sys.executable, example, tmp_path], env=os.environ | {"EGADS_SERVER": address}, check=True
    )
    saved = np.load(tmp_path / "flow_domain.npz")
    mesh = trimesh.Trimesh(saved["points"], saved["triangles"], process=False)
    assert mesh.is_watertight
    assert mesh.is_winding_consistent
    assert set(saved["tags"]) == {"wall", "symmetry", "farfield"}
    assert np.abs(saved["d_span"][saved["triangles"][saved["tags"] != "wall"]]).max() < 1e-6
    assert saved["d_span"][:, 1].max() == pytest.approx(0.5, 0.01)


def test_wrong_arguments_are_named(context, brick):
    cases = [
        ("propeller", {}, {}, egads.EGADS_NOTFOUND, "propeller.*there are farfield"),
        ("tire", {"radius": 1}, {}, egads.EGADS_NOTFOUND, "radius.*but width"),
        ("tire", {"width": "wide"}, {}, egads.EGADS_RANGERR, "width: it takes reals"),
        ("tire", {"bolts": 2.5}, {}, egads.EGADS_RANGERR, "bolts: it takes integers"),
        ("tire", {"width": [1, 2]}, {}, egads.EGADS_RANGERR, "width: its size is 1, not 2"),
        ("tire", {"width": math.nan}, {}, egads.EGADS_RANGERR, "width: .* is not from"),
        ("tire", {"width": 4, "WIDTH": 5}, {}, egads.EGADS_RANGERR, "width: it is given twice"),
        ("tire", {"minrad": 13}, {}, egads.EGADS_RANGERR, "minrad"),
        ("tire", {"bolts": 30}, {}, egads.EGADS_RANGERR, "boltrad"),
        ("tire", {}, {"bolts": 1}, egads.EGADS_RANGERR, "bolts: only reals"),
        ("tire", {"filletrad": 0}, {"filletrad": 1}, egads.EGADS_RANGERR, "step.*filletrad"),
        ("naca", {}, {"camber": 1}, egads.EGADS_RANGERR, "camber: it has no default"),
        ("naca", {"series": 2400}, {}, egads.EGADS_RANGERR, "series"),
        ("farfield", {}, {}, egads.EGADS_RANGERR, "inputs: farfield takes 1"),
    ]
    for name, arguments, velocities, code, cause in cases:
        with failing(code, cause):
            context.runUdp(name, arguments, velocities)
    for arguments in (
        {"upper": [9, 9, 2]},
        {"lower": [0, -1, -1]},
        {"symmetry": "w"},
        {"attribute": "a b"},
    ):
        with failing(egads.EGADS_RANGERR, next(iter(arguments))):
            context.runUdp("farfield", arguments, inputs=[brick])
