"""Validity checks."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from egads_client._answers import Finding, number_of, words
from egads_client._arrays import point, vector3
from egads_client._errors import EGADSError
from egads_client._handle import Handle
from egads_client.constants import EGADS_RANGERR
from egads_client.generated import check_pb2 as pb
from egads_client.generated.common_pb2 import BoundingBox

FAULTS = words(pb.Fault)


def _accepted(entry: Finding | Mapping[str, Any]) -> pb.AcceptedFinding:
    """Return the message of an earlier finding, or of an entry of a baseline file."""
    if isinstance(entry, Finding):
        return pb.AcceptedFinding(
            fault=number_of(pb.Fault, entry.fault, "accepted"),
            error=entry.error,
            point=vector3(entry.xyz, "accepted"),
            size=entry.size,
        )
    box = entry.get("bounding_box")
    corners = {name: vector3(box[name], "accepted") for name in ("min", "max")} if box else None
    return pb.AcceptedFinding(
        fault=number_of(pb.Fault, entry["fault"], "accepted"),
        error=entry["severity"] == "error",
        point=vector3(entry["point"], "accepted"),
        size=float("nan") if entry["size"] is None else entry["size"],
        bounding_box=BoundingBox(**corners) if corners else None,
    )


class CheckCalls(Handle):
    """What is wrong with topology, and what would trouble a mesher."""

    def check(
        self,
        level: str = "crossings",
        *,
        warnings: bool = False,
        leastSize: float = 0.0,
        largestGap: float = 0.0,
        harmlessGap: float | None = None,
        harmlessGapShare: float | None = None,
        require: str | None = None,
        accepted: Iterable[Finding | Mapping[str, Any]] = (),
    ) -> list[Finding]:
        """Return the errors, none for a valid object; and after them the warnings, if asked.

        ``level`` is "structure", "geometry", "meshing" or "crossings", each with those before it.
        A gap is only a warning up to the length ``harmlessGap``, or up to ``harmlessGapShare`` of
        its Body's diagonal, by default 1e-4. ``require`` is "solid" or "solids". Findings that
        match one of ``accepted``, which are earlier findings or the entries of a baseline file, are
        left out. The list ends at 10,000 findings.
        """
        if harmlessGap is not None and harmlessGapShare is not None:
            raise EGADSError("give harmlessGap or harmlessGapShare, not both", EGADS_RANGERR)
        # Without a requirement a clash is a warning, and the search for them takes time.
        wants_clashes = warnings or require is not None
        request = pb.CheckRequest(
            object=self.id,
            level=number_of(pb.CheckLevel, level, "level"),
            least_size=leastSize,
            largest_gap=largestGap,
            harmless_gap_length=harmlessGap,
            harmless_gap_share=harmlessGapShare,
            require=None if require is None else number_of(pb.Requirement, require, "require"),
            scope=None if wants_clashes else pb.CHECK_SCOPE_WITHIN_BODIES,
        )
        baseline = [_accepted(entry) for entry in accepted if "load_warning" not in entry]
        if baseline:
            with_baseline = pb.CheckAgainstBaselineRequest(check=request, accepted=baseline)
            reply = self._session.call(with_baseline, pb.CheckAgainstBaselineResponse).check
        else:
            reply = self._session.call(request, pb.CheckResponse)
        return [
            Finding(
                FAULTS[found.fault] if found.fault < len(FAULTS) else str(found.fault),
                found.error,
                self._part(found.entity.id),
                self._optional_part(found.other.id),
                point(found.point),
                found.size,
                found.message,
            )
            for found in reply.findings
            if (found.error or warnings) and not found.accepted
        ]
