"""Booleans, sections, imprints and sewing, against closed forms."""

import itertools
import math

import numpy as np
import pytest
from shapes import (
    ORIGIN,
    at,
    body_of,
    box,
    children,
    extent,
    failing,
    model_of,
    node,
    only,
    polyline,
    ring,
    segment,
    square,
    volume,
)

from egads_client import egads


def measures(model):
    """List each Body as its kind and its volume, area or length."""
    found = [(body.getInfo()[1], volume(body) or extent(body)) for body in children(model)]
    return sorted((kind, round(size, 7)) for kind, size in found)


def sheet(context, lo, hi):
    return body_of(context, square(context, lo, hi).makeFace(egads.SFORWARD))


@pytest.mark.parametrize("seed", range(12))
def test_random_boxes_have_the_volumes_of_their_overlap(context, seed):
    # Halves make Faces and Edges coincide often.
    corners, sizes = (
        np.random.default_rng(seed).integers([[[0]], [[3]]], [[[3]], [[7]]], (2, 2, 3)) / 2
    )
    first, second = (box(context, *pair) for pair in zip(corners, sizes, strict=True))
    shared = np.prod((corners + sizes).min(axis=0) - corners.max(axis=0))
    own, other = sizes.prod(axis=1)
    wanted = {
        egads.SUBTRACTION: own - shared,
        egads.INTERSECTION: shared,
        egads.FUSION: own + other - shared,
        egads.SPLITTER: own,
    }
    for operation, size in wanted.items():
        if size == 0:
            with failing(egads.EGADS_NODATA, "leaves nothing"):
                first.generalBoolean(second, operation)
        else:
            bodies = children(first.generalBoolean(second, operation))
            assert sum(map(volume, bodies)) == pytest.approx(size, rel=1e-12)


def test_doubles_cross_to_the_worker_and_back_unchanged(context):
    corner, size = np.random.default_rng(5).uniform(1, 2, (2, 3))
    source = context.makeSolidBody(egads.CONE, [*corner, *(corner + size), 1 / 3])
    result = only(source.generalBoolean(box(context, (9, 9, 9), size), egads.SUBTRACTION))

    def points(body):
        return sorted(tuple(n.getTopology()[3]) for n in body.getBodyTopos(egads.NODE))

    def ranges(body):
        return sorted(tuple(edge.getRange()[0]) for edge in body.getBodyTopos(egads.EDGE))

    assert points(result) == points(source)
    assert ranges(result) == ranges(source)


def test_operands_of_any_dimension(context):
    cube, plate = box(context, (0, 0, -1), (2, 2, 2)), sheet(context, -1, 3)
    wire = body_of(context, polyline(context, [(-1, 1, 0.5), (5, 1, 0.5)], egads.OPEN))
    solid, face, line = egads.SOLIDBODY, egads.FACEBODY, egads.WIREBODY
    assert measures(cube.generalBoolean(plate, egads.FUSION)) == [(face, 12), (solid, 8)]
    assert measures(cube.generalBoolean(plate, egads.SUBTRACTION)) == [(solid, 4), (solid, 4)]
    assert measures(cube.generalBoolean(plate, egads.INTERSECTION)) == [(face, 4)]
    assert measures(wire.generalBoolean(cube, egads.SUBTRACTION)) == [(line, 1), (line, 3)]
    assert measures(wire.generalBoolean(cube, egads.FUSION)) == [(line, 1), (line, 3), (solid, 8)]
    pinned = only(wire.generalBoolean(node(context, (2, 1, 0.5)), egads.SPLITTER))
    assert [extent(edge) for edge in pinned.getBodyTopos(egads.EDGE)] == pytest.approx([3, 3])
    halves = plate.generalBoolean(segment(context, (0, -2, 0), (0, 4, 0)), egads.SPLITTER)
    assert sum(size for _, size in measures(halves)) == 16
    assert sum(len(body.getBodyTopos(egads.FACE)) for body in children(halves)) == 2


def test_a_model_of_tools_that_overlap(context):
    bar = box(context, ORIGIN, (10, 1, 1))
    tools = model_of(context, *(box(context, (x, -1, -1), (2, 3, 3)) for x in (2, 3, 7)))
    sizes = [size for _, size in measures(bar.generalBoolean(tools, egads.SUBTRACTION))]
    assert sizes == [1, 2, 2]
    assert volume(only(bar.generalBoolean(tools, egads.FUSION))) == pytest.approx(5 + 5 * 9)


def test_a_body_with_itself(brick):
    assert volume(only(brick.generalBoolean(brick, egads.FUSION))) == pytest.approx(6)
    with failing(egads.EGADS_NODATA, "leaves nothing"):
        brick.generalBoolean(brick, egads.SUBTRACTION)


def test_a_tolerance_closes_a_gap(context, brick):
    neighbour = box(context, (1 + 1e-4, 0, 0), (1, 2, 3))
    assert len(children(brick.generalBoolean(neighbour, egads.FUSION))) == 2
    assert volume(only(brick.generalBoolean(neighbour, egads.FUSION, 1e-3))) == pytest.approx(
        12, 1e-3
    )
    with failing(egads.EGADS_RANGERR, "tolerance"):
        brick.generalBoolean(neighbour, egads.FUSION, math.nan)


def test_solid_boolean_takes_what_the_manual_allows(context):
    cube, plate = box(context, (0, 0, -1), (2, 2, 2)), sheet(context, -1, 3)
    assert volume(
        only(cube.solidBoolean(box(context, ORIGIN, (1, 1, 1)), egads.SUBTRACTION))
    ) == pytest.approx(7)
    assert len(children(cube.solidBoolean(plate, egads.SUBTRACTION))) == 2
    with failing(egads.EGADS_NOTTOPO, "tool"):
        cube.solidBoolean(plate, egads.INTERSECTION)
    with failing(egads.EGADS_RANGERR, "splits"):
        cube.solidBoolean(cube, egads.SPLITTER)


def test_a_result_has_the_attributes_of_its_source_and_the_operands_are_unchanged(context, brick):
    brick.attributeAdd(".lengthUnits", "INCH")
    before = model_of(context, brick.copyObject()).exportModel()
    result = only(
        brick.generalBoolean(box(context, (0.5, 1, 1), (3, 3, 3)), egads.SUBTRACTION, 1e-3)
    )
    assert result.attributeRet(".lengthUnits") == "INCH"
    assert model_of(context, brick.copyObject()).exportModel() == before


def test_booleans_chain_in_a_batch(context):
    with context.batch():
        result = box(context, ORIGIN, (9, 1, 1))
        for x in (1, 4):
            result = result.generalBoolean(box(context, (x, -1, -1), (1, 3, 3)), egads.SUBTRACTION)
    assert [size for _, size in measures(result)] == [1, 2, 4]


def test_sheets_fuse_whether_they_overlap_or_not(context):
    assert extent(sheet(context, 0, 2).fuseSheets(sheet(context, 1, 3))) == pytest.approx(7)
    apart = sheet(context, 0, 1).fuseSheets(sheet(context, 2, 3))
    assert (apart.getInfo()[1], len(children(apart))) == (egads.SHEETBODY, 2)
    assert extent(apart.fuseSheets(sheet(context, 0.5, 2.5))) == pytest.approx(5.5)


def test_bodies_that_do_not_meet_have_no_section(context, brick):
    assert brick.intersection(box(context, (5, 5, 5), (1, 1, 1))) == ([], None)


def test_a_curved_section_can_be_imprinted(context):
    shaft = context.makeSolidBody(egads.CYLINDER, [0, 0, -3, 0, 0, 3, 2])
    pairs, wires = shaft.intersection(context.makeSolidBody(egads.CYLINDER, [0, -3, 0, 0, 3, 0, 1]))
    assert len(children(wires)) == 2
    scribed = shaft.imprintBody(pairs)
    assert len(scribed.getBodyTopos(egads.FACE)) == 6
    assert volume(scribed) == pytest.approx(24 * math.pi, 1e-6)


def test_a_loop_is_imprinted_only_within_its_face(context):
    plate, circle = sheet(context, -2, 2), ring(context, ORIGIN, 1)
    (face,) = children(plate)
    face.attributeAdd("part", "plate")
    pieces = plate.imprintBody([(face, circle)]).getBodyTopos(egads.FACE)
    assert sorted(map(extent, pieces)) == pytest.approx([math.pi, 16 - math.pi])
    assert [piece.attributeRet("part") for piece in pieces] == ["plate"] * 2
    with failing(egads.EGADS_RANGERR, "pair 1 does not lie within"):
        plate.imprintBody([(face, ring(context, (0, 0, 0.1), 1))])


def test_sewing_closes_gaps_turns_faces_and_keeps_attributes(context, brick):
    faces = []
    for number, face in enumerate(brick.getBodyTopos(egads.FACE)):
        face.attributeAdd("id", [number])
        shift = context.makeTransform(np.c_[np.eye(3), np.full(3, 1e-5 * number)])
        faces.append(face.copyObject(shift).flipObject() if number % 2 else face.copyObject(shift))
    at(brick, egads.EDGE, (0, 0, 1.5)).attributeAdd("mark", "keel")
    assert len(children(egads.sewFaces(faces))) == 6
    solid = only(egads.sewFaces(faces, 1e-3))
    assert volume(solid) == pytest.approx(6, 1e-3)
    ids = [face.attributeRet("id") for face in solid.getBodyTopos(egads.FACE)]
    assert sorted(itertools.chain.from_iterable(map(np.ravel, ids))) == list(range(6))
    again = only(egads.sewFaces(brick.getBodyTopos(egads.FACE)))
    assert at(again, egads.EDGE, (0, 0, 1.5)).attributeRet("mark") == "keel"
    with failing(egads.EGADS_NOTTOPO, "objects"):
        egads.sewFaces([ring(context, ORIGIN, 1)])
