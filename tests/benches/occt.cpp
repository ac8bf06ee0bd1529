// OpenCASCADE's side of the benchmarks: `occt MODE FILE.brep`, with the queries on standard input.
// It prints one line of answers for each query, and then the seconds that they took together.

#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GeomAPI_ProjectPointOnSurf.hxx>
#include <IntCurvesFace_ShapeIntersector.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <algorithm>
#include <chrono>
#include <functional>
#include <gp_Lin.hxx>
#include <iostream>
#include <map>
#include <string>
#include <vector>

namespace {

using Numbers = std::vector<double>;

// Setting up is left out of the time, in OpenCASCADE's favour.
void answer(size_t width, const std::function<Numbers(const double*)>& work) {
  Numbers queries;
  for (double number; std::cin >> number;) queries.push_back(number);
  std::vector<Numbers> answers;
  const auto start = std::chrono::steady_clock::now();
  for (size_t first = 0; first + width <= queries.size(); first += width)
    answers.push_back(work(&queries[first]));
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
  std::cout.precision(17);
  for (const Numbers& line : answers) {
    for (double number : line) std::cout << number << ' ';
    std::cout << '\n';
  }
  std::cout << took.count() << '\n';
}

void rays(const TopoDS_Shape& shape) {
  IntCurvesFace_ShapeIntersector intersector;
  intersector.Load(shape, Precision::Confusion());
  answer(6, [&](const double* ray) {
    const gp_Lin line(gp_Pnt(ray[0], ray[1], ray[2]), gp_Dir(ray[3], ray[4], ray[5]));
    intersector.Perform(line, 0, Precision::Infinite());
    Numbers distances;
    for (int hit = 1; hit <= intersector.NbPnt(); hit++)
      distances.push_back(intersector.WParameter(hit));
    std::sort(distances.begin(), distances.end());
    return distances;
  });
}

void distances(const TopoDS_Shape& shape) {
  // Its Faces alone, since a point within a solid would be at no distance.
  TopoDS_Compound skin;
  BRep_Builder().MakeCompound(skin);
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
    BRep_Builder().Add(skin, face.Current());
  BRepExtrema_DistShapeShape search;
  search.SetFlag(Extrema_ExtFlag_MIN);
  search.LoadS2(skin);
  answer(3, [&](const double* point) {
    search.LoadS1(BRepBuilderAPI_MakeVertex(gp_Pnt(point[0], point[1], point[2])).Vertex());
    return search.Perform() ? Numbers{search.Value()} : Numbers{};
  });
}

// A query is a Face's place and a point. Each Face keeps its projector, as a mesher would.
void project(const TopoDS_Shape& shape) {
  TopTools_IndexedMapOfShape faces;
  TopExp::MapShapes(shape, TopAbs_FACE, faces);
  std::vector<GeomAPI_ProjectPointOnSurf> projectors(faces.Extent());
  for (int index = 0; index < faces.Extent(); index++) {
    const TopoDS_Face& face = TopoDS::Face(faces(index + 1));
    double u[2], v[2];
    BRepTools::UVBounds(face, u[0], u[1], v[0], v[1]);
    projectors[index].Init(BRep_Tool::Surface(face), u[0], u[1], v[0], v[1]);
  }
  answer(4, [&](const double* query) {
    GeomAPI_ProjectPointOnSurf& projector = projectors.at(static_cast<size_t>(query[0]));
    projector.Perform(gp_Pnt(query[1], query[2], query[3]));
    return projector.NbPoints() ? Numbers{projector.LowerDistance()} : Numbers{};
  });
}

// The query is a side, which this mesher has no limit for, a sag and an angle in radians.
void mesh(const TopoDS_Shape& shape) {
  answer(3, [&](const double* limits) {
    const bool is_parallel = true;
    const BRepMesh_IncrementalMesh mesher(shape, limits[1], false, limits[2], is_parallel);
    double triangles = 0;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
      TopLoc_Location location;
      const auto own = BRep_Tool::Triangulation(TopoDS::Face(face.Current()), location);
      triangles += own.IsNull() ? 0 : own->NbTriangles();
    }
    return Numbers{triangles};
  });
}

}  // namespace

int main(int count, char** words) {
  TopoDS_Shape shape;
  const std::map<std::string, void (*)(const TopoDS_Shape&)> modes = {
      {"rays", rays}, {"distances", distances}, {"project", project}, {"mesh", mesh}};
  if (count != 3 || !modes.count(words[1]) || !BRepTools::Read(shape, words[2], BRep_Builder())) {
    std::cerr << "usage: occt rays|distances|project|mesh FILE.brep\n";
    return 1;
  }
  modes.at(words[1])(shape);
}
