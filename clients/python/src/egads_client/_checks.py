"""Validity checks."""

from __future__ import annotations

from egads_client._answers import Finding, number_of, words
from egads_client._arrays import point
from egads_client._handle import Handle
from egads_client.generated import check_pb2 as pb

FAULTS = words(pb.Fault)


class CheckCalls(Handle):
    """What is wrong with topology, and what would trouble a mesher."""

    def check(
        self,
        level: str = "crossings",
        *,
        warnings: bool = False,
        leastSize: float = 0.0,
        largestGap: float = 0.0,
    ) -> list[Finding]:
        """Return the errors, none for a valid object; and after them the warnings, if asked.

        ``level`` is "structure", "geometry", "meshing" or "crossings", each with those before it.
        The list ends at 10,000 findings.
        """
        request = pb.CheckRequest(
            object=self.id,
            level=number_of(pb.CheckLevel, level, "level"),
            least_size=leastSize,
            largest_gap=largestGap,
        )
        return [
            Finding(
                FAULTS[own.fault] if own.fault < len(FAULTS) else str(own.fault),
                own.error,
                self._part(own.entity.id),
                self._optional_part(own.other.id),
                point(own.point),
                own.size,
                own.message,
            )
            for own in self._session.call(request, pb.CheckResponse).findings
            if own.error or warnings
        ]
