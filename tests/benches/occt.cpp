// OpenCASCADE's side of the benchmarks: `occt MODE FILE.brep`, with the queries on standard input.
// It prints one line of answers for each query, and then the seconds that they took together.

#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <IntCurvesFace_ShapeIntersector.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <algorithm>
#include <chrono>
#include <functional>
#include <gp_Lin.hxx>
#include <iostream>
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

}  // namespace

int main(int count, char** words) {
  TopoDS_Shape shape;
  const std::string mode = count == 3 ? words[1] : "";
  if (mode.empty() || !BRepTools::Read(shape, words[2], BRep_Builder())) {
    std::cerr << "usage: occt rays|distances FILE.brep\n";
    return 1;
  }
  (mode == "rays" ? rays : distances)(shape);
}
