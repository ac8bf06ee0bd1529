"""The surface of pyEGADS, served remotely.

``Context()`` connects to the server named by ``EGADS_SERVER``. Methods have the names, arguments
and results of pyEGADS. Those that end in ``Batch`` take and return numpy arrays.
"""

from egads_client._answers import Contact as Contact
from egads_client._answers import Finding as Finding
from egads_client._answers import Hit as Hit
from egads_client._answers import Place as Place
from egads_client._answers import Places as Places
from egads_client._answers import Polyline as Polyline
from egads_client._answers import RayHits as RayHits
from egads_client._attributes import csystem as csystem
from egads_client._attributes import pointer as pointer
from egads_client._batch import Batch as Batch
from egads_client._batch import Pending as Pending
from egads_client._construction import loft as loft
from egads_client._construction import sewFaces as sewFaces
from egads_client._context import Context as Context
from egads_client._context import revision as revision
from egads_client._ego import ego as ego
from egads_client._errors import EGADSError as EGADSError
from egads_client._errors import EGADSWarning as EGADSWarning
from egads_client._errors import SessionGone as SessionGone
from egads_client._make_geometry import skinning as skinning
from egads_client._make_topology import blend as blend
from egads_client._make_topology import makeLoop as makeLoop
from egads_client._make_topology import makeNmWireBody as makeNmWireBody
from egads_client._make_topology import ruled as ruled
from egads_client._mesh import Crossing as Crossing
from egads_client._mesh import EdgeMesh as EdgeMesh
from egads_client._mesh import FaceMesh as FaceMesh
from egads_client._mesh import Quality as Quality
from egads_client._mesh import Shortfall as Shortfall
from egads_client._proximity import Group as Group
from egads_client._udps import UdpResult as UdpResult
from egads_client.constants import *  # noqa: F403 - scripts expect every code in this module
