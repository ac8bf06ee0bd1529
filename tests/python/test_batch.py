"""Batches from Python, and the memory of deleted objects."""

import math
import subprocess

import pytest
from shapes import ORIGIN, X, Y, Z, line, node, object_count, segment, square, volume

from egads_client import egads
from egads_client._session import Session


@pytest.fixture
def round_trips(monkeypatch):
    made, invoke = [], Session._method

    def counted(session, shape, reply):
        made.append(reply)
        return invoke(session, shape, reply)

    monkeypatch.setattr(Session, "_method", counted)
    return made


def test_the_ring_of_the_tire_takes_two_round_trips(context, round_trips):
    section = [(8, -2.5), (12, -2.5), (12, 2.5), (8, 2.5)]
    points = {
        (half, i): (side * r, 0, z)
        for half, side in enumerate((1, -1))
        for i, (r, z) in enumerate(section)
    }
    plans = {}
    with context.batch() as batch:
        nodes = {key: node(context, point) for key, point in points.items()}
        for (half, i), (radius, _, z) in points.items():
            circle = context.makeGeometry(egads.CURVE, egads.CIRCLE, [0, 0, z, X, Y, abs(radius)])
            side = line(context, points[half, i], points[half, (i + 1) % 4])
            for name, curve, end in (
                ("arc", circle, (1 - half, i)),
                ("line", side, (half, (i + 1) % 4)),
            ):
                feet = [batch.later(curve.invEvaluate, points[key]) for key in ((half, i), end)]
                plans[name, half, i] = curve, feet, [nodes[half, i], nodes[end]]
    with context.batch():
        edges, faces = {}, []
        for key, (curve, feet, ends) in plans.items():
            start, stop = (foot.result()[0] for foot in feet)
            span = [start, stop if stop > start else stop + math.tau]
            edges[key] = context.makeTopology(egads.EDGE, egads.TWONODE, curve, span, ends)
        for half, i in points:
            keys = [
                ("arc", half, i),
                ("line", 1 - half, i),
                ("arc", half, (i + 1) % 4),
                ("line", half, i),
            ]
            sides, senses = [edges[key] for key in keys], [1, 1, -1, -1]
            if i % 2 == 0:
                loop = context.makeTopology(egads.LOOP, egads.CLOSED, None, None, sides, senses)
                faces.append(loop.makeFace(egads.SFORWARD))
                continue
            # The seam of the surface is at an end of both halves, so pcurves are in two periods.
            wall = context.makeGeometry(
                egads.SURFACE, egads.CYLINDRICAL, [ORIGIN, X, Y, Z, section[i][0]]
            )
            sides += [wall.otherCurve(edge) for edge in sides]
            loop = context.makeTopology(egads.LOOP, egads.CLOSED, wall, None, sides, senses)
            faces.append(context.makeTopology(egads.FACE, 2 - i, wall, None, [loop], [1]))
        shell = context.makeTopology(egads.SHELL, egads.CLOSED, children=faces)
        ring = context.makeTopology(egads.BODY, egads.SOLIDBODY, children=[shell])
    assert len(round_trips) == 2
    assert ring.getMassProperties()[:2] == pytest.approx((400 * math.pi, 360 * math.pi))


def test_a_failed_batch_names_its_call_and_changes_nothing(context, brick):
    before = object_count(context)
    with pytest.raises(egads.EGADSError, match="call 7: MakeTopology") as caught, context.batch():
        brick.attributeAdd("mark", [1])
        context.setFullAttrs(1)
        context.makeTopology(egads.MODEL, children=[brick])
        stray = node(context, (0, 0, 5))
        segment(context, ORIGIN, X, [stray, node(context, X)])
    assert (caught.value.call, caught.value.status) == (7, egads.EGADS_CONSTERR)
    assert (object_count(context), brick.attributeNum()) == (before, 0)
    assert brick.getInfo()[2] == context
    with pytest.raises(egads.EGADSError, match="no object"):
        stray.getTopology()


def test_a_value_cannot_be_read_before_its_batch_has_run(context, brick):
    with context.batch() as batch:
        brick.attributeAdd("mark", "new")
        with pytest.raises(egads.EGADSError, match="later"):
            brick.attributeRet("mark")
        mark = batch.later(brick.attributeRet, "mark")
        with pytest.raises(egads.EGADSError, match="has not run"):
            mark.result()
    assert mark.result() == "new"


def test_an_object_dropped_in_a_batch_lasts_until_it_has_run(context):
    source = [
        context.makeSolidBody(egads.BOX, [ORIGIN, 1, 2, 3]).objectBodyTopo(egads.FACE, 6).getBody()
    ]
    with context.batch():
        copy = source.pop().copyObject()
        model = context.makeTopology(egads.MODEL, children=[copy, copy.makeTessBody([1, 0, 0])])
    del model
    assert volume(copy) == pytest.approx(6)
    del copy
    assert object_count(context) == 0


def test_what_python_drops_is_deleted_in_any_order(context):
    loop = square(context, 0, 1)
    prism = loop.makeFace(egads.SFORWARD).extrude(1, Z)
    lid = prism.objectBodyTopo(egads.LOOP, 6).makeFace(egads.SFORWARD)
    del loop, prism
    assert lid.getArea() == pytest.approx(1)
    del lid
    assert object_count(context) == 0


def test_memory_stays_flat_over_100_000_bodies(own_server):
    process, address = own_server
    context, sizes = egads.Context(address), []
    for _ in range(100):
        with context.batch():
            for _ in range(1000):
                context.makeSolidBody(egads.BOX, [0, 0, 0, 1, 2, 3])
        sizes.append(int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(process.pid)])))
    assert max(sizes[50:]) < 1.2 * max(sizes[:10])


def test_a_query_of_arrays_can_wait_in_a_batch(context):
    axis = line(context, ORIGIN, X)
    with context.batch() as batch:
        feet = batch.later(axis.invEvaluateBatch, [[2, 1, 0], [-3, 0, 4]])
    assert feet.result()[0] == pytest.approx([2, -3])
