"""Measuring tessellations with numpy alone."""

from collections import Counter

import numpy as np

from egads_client import egads


def faces_of(tess):
    return [part for part in tess.streamTess() if isinstance(part, egads.FaceMesh)]


def corners(face):
    return face.xyz[face.tris - 1]


def sides(face):
    points = corners(face)
    return np.linalg.norm(points - np.roll(points, 1, axis=1), axis=2)


def normals(face):
    a, b, c = corners(face).transpose(1, 0, 2)
    return np.cross(b - a, c - a)


def quads(face):
    pairs = face.tris[len(face.tris) - 2 * face.quads :] - 1
    return np.c_[pairs[::2], pairs[1::2, 2]]


def spacings(tess, edge):
    return np.linalg.norm(np.diff(tess.getTessEdge(edge)[0], axis=0), axis=1)


def closed_volume(tess):
    """Check that every side has its twin at the same points, and return the volume."""
    faces, points, runs = faces_of(tess), {}, Counter()
    for face in faces:
        for number, point in zip(face.globals, map(tuple, face.xyz), strict=True):
            assert points.setdefault(number, point) == point
        for a, b, c in face.globals[face.tris - 1]:
            runs.update([(a, b), (b, c), (c, a)])
    assert all(count == 1 == runs[b, a] for (a, b), count in runs.items())
    return sum(np.linalg.det(corners(face)).sum() for face in faces) / 6
