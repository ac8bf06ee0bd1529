"""Each kind of curve and surface through each format. Expected values come from their formulas."""

import math
import os
from dataclasses import dataclass

import formulas
import numpy as np
import pytest
from formulas import derivative, gauss, times, turned
from shapes import X, Z, body_of, box, model_of, node, only, segment, volume

from egads_client import egads

pytestmark = pytest.mark.filterwarnings("error::egads_client.egads.EGADSWarning")
FORMATS = ["egads", "brep", "egadslite", "step", "igs"]
UNITS = ["mm", "m", "inch"]
SEED = int(os.environ.get("EGADS_TEST_SEED", "0"))
# The quadrature and the differences of the formulas are right to about a tenth of this.
TOLERANCE = 2e-6
SHARES = np.array([0.07, 0.4, 0.9])


@dataclass
class Shape:
    body: egads.ego
    # A solid's volume, a Face's area or a wire's length.
    measure: float
    # Some points of its boundary.
    points: np.ndarray


def samples(span):
    return span[0] + SHARES * (span[1] - span[0])


def edge_on(context, curve):
    ends = [node(context, curve.point(t)) for t in curve.span]
    kind = egads.ONENODE if curve.is_closed else egads.TWONODE
    nodes = ends[:1] if curve.is_closed else ends
    return context.makeTopology(egads.EDGE, kind, curve.geometry, curve.span, nodes), ends


def loop_of(context, edges, kind):
    return context.makeTopology(egads.LOOP, kind, children=edges, senses=[1] * len(edges))


def profile(context, curve, axis):
    """Make the Face within a closed curve, or between an open one and the line x = axis."""
    edge, (first, last) = edge_on(context, curve)
    edges = [edge]
    if not curve.is_closed:
        start, end = (curve.point(t) for t in curve.span)
        corners = [end, (axis, 0, end[2]), (axis, 0, start[2]), start]
        nodes = [last, node(context, corners[1]), node(context, corners[2]), first]
        if end[0] == axis:
            del corners[1], nodes[1]
        for i in range(len(corners) - 1):
            edges.append(segment(context, corners[i], corners[i + 1], nodes[i : i + 2]))
    return loop_of(context, edges, egads.CLOSED).makeFace(egads.SFORWARD)


def moment(curve, axis, power):
    """Integrate (x - axis) ** power dz along the curve."""
    t, weights = gauss(*curve.span)
    return weights @ ((curve.point(t)[:, 0] - axis) ** power * derivative(curve.point, t)[:, 2])


def solid_of_revolution(context, curve, degrees, axis=0.0):
    centre = times(axis, X)
    body = profile(context, curve, axis).rotate(degrees, [*centre, *Z])
    angle = math.radians(degrees)
    points = centre + turned(curve.point(samples(curve.span)) - centre, SHARES * angle)
    return Shape(body, angle / 2 * moment(curve, axis, 2), points)


def prism(context, curve):
    way = np.array([0.3, 1.5, -0.2])
    body = profile(context, curve, 0).extrude(np.linalg.norm(way), way)
    points = curve.point(samples(curve.span)) + times(SHARES, way)
    return Shape(body, way[1] * moment(curve, 0, 1), points)


def wire(context, curve):
    kind = egads.CLOSED if curve.is_closed else egads.OPEN
    body = body_of(context, loop_of(context, [edge_on(context, curve)[0]], kind))
    t, weights = gauss(*curve.span)
    length = weights @ np.linalg.norm(derivative(curve.point, t), axis=-1)
    return Shape(body, length, curve.point(samples(curve.span)))


def patch(context, surface):
    body = body_of(context, surface.geometry.makeFace(egads.SFORWARD, surface.limits))
    u, u_weights = gauss(*surface.limits[:2])
    v, v_weights = gauss(*surface.limits[2:])
    density = np.linalg.norm(formulas.normals(surface, *np.meshgrid(u, v, sparse=True)), axis=-1)
    points = surface.point(samples(surface.limits[:2]), samples(surface.limits[2:])[::-1])
    return Shape(body, v_weights @ density @ u_weights, points)


def offset_patch(context, surface):
    return patch(context, formulas.offset_surface(context, surface))


def pointed(context, curve):
    """Turn an open curve about an axis through its end."""
    axis = 0.0 if curve.is_closed else curve.point(curve.span[1])[0]
    return solid_of_revolution(context, curve, 360, axis)


OF_CURVES = {
    "wire": wire,
    "prism": prism,
    "whole turn": lambda context, curve: solid_of_revolution(context, curve, 360),
    "part of a turn": lambda context, curve: solid_of_revolution(context, curve, 250),
    "turn with a pole": pointed,
    "revolution": lambda context, curve: patch(
        context, formulas.revolution(context, curve, (0.5, 4))
    ),
    "extrusion": lambda context, curve: patch(context, formulas.extrusion(context, curve)),
    "offset revolution": lambda context, curve: offset_patch(
        context, formulas.revolution(context, curve, (0, math.tau))
    ),
    "offset extrusion": lambda context, curve: offset_patch(
        context, formulas.extrusion(context, curve)
    ),
}
OF_SURFACES = {"patch": patch, "offset patch": offset_patch}


def shapes_of(context, family, rng):
    """Give the shapes of a family by name, each moved, perhaps mirrored, and with a unit."""
    kinds = formulas.curves if family in OF_CURVES else formulas.surfaces
    for name, geometry in kinds(context, rng).items():
        shape = (OF_CURVES | OF_SURFACES)[family](context, geometry)
        turn = np.linalg.qr(rng.normal(size=(3, 3)))[0] * rng.choice([-1, 1])
        shift = rng.uniform(-5, 5, 3)
        body = shape.body.copyObject(context.makeTransform(np.c_[turn, shift]))
        body.attributeAdd(".lengthUnits", str(rng.choice(UNITS)))
        yield name, Shape(body, shape.measure, shape.points @ turn.T + shift)


def differences(shape, body):
    is_solid = shape.body.getInfo()[1] == egads.SOLIDBODY
    if is_solid != (body.getInfo()[1] == egads.SOLIDBODY):
        yield "it is another kind of Body"
    measure = body.getMassProperties()[0 if is_solid else 1]
    if measure != pytest.approx(shape.measure, rel=TOLERANCE):
        yield f"it measures {measure}, not {shape.measure}"
    parts = body.getBodyTopos(egads.FACE) or body.getBodyTopos(egads.EDGE)
    for point in shape.points:
        distance = min(math.dist(part.invEvaluate(point)[1], point) for part in parts)
        if distance > TOLERANCE:
            yield f"it is {distance} from {point}"
    yield from (finding.fault for finding in body.check())


@pytest.mark.parametrize("family", OF_CURVES | OF_SURFACES)
def test_every_kind_keeps_its_shape_in_every_format(context, tmp_path, family):
    rng = np.random.default_rng([SEED, *family.encode()])
    wrong = []
    for name, shape in shapes_of(context, family, rng):
        assert list(differences(shape, shape.body)) == [], name
        model = model_of(context, shape.body)
        for extension in FORMATS:
            path = tmp_path / f"{name}.{extension}"
            try:
                model.saveModel(path)
                found = next(differences(shape, only(context.loadModel(path))), None)
            except (egads.EGADSError, egads.EGADSWarning, ValueError) as error:
                found = error
            if found:
                wrong.append(f"{path.name}: {found}")
    assert not wrong, "\n".join(wrong)


@pytest.mark.parametrize("extension", FORMATS)
def test_a_part_at_map_coordinates_keeps_its_shape(context, tmp_path, extension):
    corner = np.array([400_000.123, 5_200_000.456, 100])
    ends = [np.add(corner, (2, 1.5, height)) for height in (-1, 3)]
    drill = context.makeSolidBody(egads.CYLINDER, [*ends[0], *ends[1], 0.4])
    path = tmp_path / f"part.{extension}"
    box(context, corner, (4, 3, 2)).generalBoolean(drill, egads.SUBTRACTION).saveModel(path)
    part = only(context.loadModel(path))
    assert volume(part) == pytest.approx(24 - 0.32 * math.pi, 1e-6)
    assert np.allclose(
        part.getBoundingBox(), [corner, np.add(corner, (4, 3, 2))], rtol=0, atol=1e-6
    )
