// Fillets, chamfers and offsets.
#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepFilletAPI_MakeFillet2d.hxx>
#include <BRepLib.hxx>
#include <BRepOffsetAPI_MakeOffset.hxx>
#include <BRepOffsetAPI_MakeThickSolid.hxx>
#include <BRep_Tool.hxx>
#include <Precision.hxx>
#include <ShapeUpgrade_ShapeDivideClosedEdges.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>
#include <gp_Circ.hxx>

#include "job.hpp"

namespace {

// Radians. Our Bodies do not say where their Faces are tangent, and the algorithms need to know.
constexpr double kSmoothAngle = 1e-6;

TopoDS_Shape whole(Job& job) {
  const TopoDS_Shape shape = job.tops.size() == 1 ? job.tops[0] : job.result;
  BRepLib::EncodeRegularity(shape, kSmoothAngle);
  job.checks_crossings = true;
  return shape;
}

template <class Algorithm>
void blend(Job& job, Algorithm& step) {
  require(step.NbContours() > 0, "none of the Edges is a sharp one between two Faces");
  step.Build();
  require(step.IsDone(), "the new Faces do not fit between their neighbours");
  job.advance(step);
}

GeomAbs_JoinType join(Job& job) {
  return job.arguments.flag() ? GeomAbs_Intersection : GeomAbs_Arc;
}

// Whether the Edges of a wire leave a vertex in opposite directions.
bool is_smooth_at(const TopoDS_Shape& wire, const TopoDS_Vertex& vertex) {
  // Radians. An offset of a free-form curve is a fit, whose pieces are only nearly tangent.
  constexpr double kFitAngle = 1e-2;
  gp_Vec sum;
  for (const TopoDS_Shape& edge : parts_of(wire, TopAbs_EDGE)) {
    const BRepAdaptor_Curve curve(TopoDS::Edge(edge));
    if (TopExp::FirstVertex(TopoDS::Edge(edge)).IsSame(vertex))
      sum += curve.DN(curve.FirstParameter(), 1).Normalized();
    if (TopExp::LastVertex(TopoDS::Edge(edge)).IsSame(vertex))
      sum -= curve.DN(curve.LastParameter(), 1).Normalized();
  }
  return sum.Magnitude() < kFitAngle;
}

TopoDS_Shape rounded(const TopoDS_Shape& wire, double radius) {
  if (parts_of(wire, TopAbs_EDGE).size() == 1) return wire;
  const TopoDS_Face face = BRepBuilderAPI_MakeFace(TopoDS::Wire(wire), true);
  BRepFilletAPI_MakeFillet2d step(face);
  for (const TopoDS_Shape& corner : parts_of(face, TopAbs_VERTEX)) {
    if (is_smooth_at(wire, TopoDS::Vertex(corner))) continue;
    step.AddFillet(TopoDS::Vertex(corner), radius);
    const bool is_smooth = step.Status() == ChFi2d_TangencyError;
    require(step.Status() == ChFi2d_IsDone || is_smooth,
            "a corner cannot be rounded at that radius");
  }
  return step.NbFillet() == 0 ? wire : parts_of(step.Shape(), TopAbs_WIRE).at(0);
}

// The offset of a whole circle, if anything is left of it.
Shapes concentric(const BRepAdaptor_Curve& rim, double distance) {
  gp_Circ circle = rim.Circle();
  if (circle.Radius() + distance <= Precision::Confusion()) return {};
  circle.SetRadius(circle.Radius() + distance);
  const TopoDS_Edge edge =
      BRepBuilderAPI_MakeEdge(circle, rim.FirstParameter(), rim.LastParameter());
  return {BRepBuilderAPI_MakeWire(edge).Shape()};
}

// The wires at a distance outside the outline of a flat Face.
Shapes offset_wires(TopoDS_Shape face, double distance, GeomAbs_JoinType corners) {
  // The algorithm crashes on a circle whose radius is 1 or less, and fails on other closed Edges.
  if (const Shapes edges = parts_of(face, TopAbs_EDGE); edges.size() == 1) {
    const BRepAdaptor_Curve rim(TopoDS::Edge(edges[0]));
    if (rim.GetType() == GeomAbs_Circle) return concentric(rim, distance);
    BRepLib::BuildPCurveForEdgeOnPlane(TopoDS::Edge(edges[0]), TopoDS::Face(face));
    ShapeUpgrade_ShapeDivideClosedEdges halves(face);
    halves.Perform();
    face = parts_of(halves.Result(), TopAbs_FACE).at(0);
  }
  BRepOffsetAPI_MakeOffset step(TopoDS::Face(face), corners);
  step.Perform(distance);
  return step.IsDone() && !step.Shape().IsNull() ? parts_of(step.Shape(), TopAbs_WIRE) : Shapes();
}

}  // namespace

void fillet(Job& job) {
  BRepFilletAPI_MakeFillet step(whole(job));
  const double radius = job.arguments.real();
  for (const TopoDS_Shape& edge : job.shapes()) step.Add(radius, TopoDS::Edge(edge));
  blend(job, step);
}

void chamfer(Job& job) {
  BRepFilletAPI_MakeChamfer step(whole(job));
  const double first = job.arguments.real(), second = job.arguments.real();
  for (const TopoDS_Shape& edge : job.shapes())
    step.Add(first, second, TopoDS::Edge(edge), TopoDS::Face(job.shape()));
  blend(job, step);
}

void offset(Job& job) {
  const TopoDS_Shape shape = whole(job);
  const double distance = job.arguments.real(), tolerance = job.arguments.real();
  const GeomAbs_JoinType corners = join(job);
  const TopTools_ListOfShape openings = job.shapes();
  BRepOffsetAPI_MakeThickSolid hollow;
  BRepOffsetAPI_MakeOffsetShape skin;
  if (openings.IsEmpty()) {
    skin.PerformByJoin(shape, distance, tolerance, BRepOffset_Skin, false, false, corners);
  } else {
    hollow.MakeThickSolidByJoin(shape, openings, distance, tolerance, BRepOffset_Skin, false, false,
                                corners);
  }
  BRepOffsetAPI_MakeOffsetShape& step = openings.IsEmpty() ? skin : hollow;
  require(step.IsDone() && !step.Shape().IsNull(), "the offset Faces cannot be joined");
  job.advance(step);
  if (shape.ShapeType() == TopAbs_SOLID && parts_of(job.result, TopAbs_SOLID).empty())
    job.result = solidified(job.result);
}

void offset_outline(Job& job) {
  const double distance = job.arguments.real(), radius = job.arguments.real();
  Shapes wires = offset_wires(job.tops.at(0).Oriented(TopAbs_FORWARD), distance, join(job));
  for (TopoDS_Shape& wire : wires) {
    BRepLib::BuildCurves3d(wire);
    if (radius > 0) wire = rounded(wire, radius);
  }
  job.result = compound_of(wires);
}
