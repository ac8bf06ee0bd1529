// What an operation is given, and what it leaves.
//
// Shapes cross as BRep text. Each top shape has a place for itself and then one for each entity, in
// the order of `Entity::walk`, and both sides name an entity by its place.
#pragma once

#include <BRepTools_ReShape.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopoDS_Compound.hxx>
#include <functional>
#include <vector>

#include "message.hpp"

using Shapes = std::vector<TopoDS_Shape>;
using History = std::function<TopTools_ListOfShape(const TopoDS_Shape&)>;

// In rising order of distance from the source.
enum class Relation { Same, Modified, Generated };

struct Link {
  std::int64_t source;
  Relation relation;
  TopoDS_Shape shape;
};

// A finding of OpenCASCADE's validity check.
struct Fault {
  // The Face that it is in, or else the Shell or solid.
  TopoDS_Shape owner;
  // The owner itself, or a wire, Edge or vertex of it.
  TopoDS_Shape part;
  // The name of a BRepCheck_Status, or other words for the fault.
  std::string status;
};

struct Job {
  Job(Reader& reader, std::string_view brep);

  // Arguments that name places.
  const TopoDS_Shape& shape() { return places.at(static_cast<std::size_t>(arguments.integer())); }
  TopTools_ListOfShape shapes();

  // Makes `next` the result, and carries the links on through a step's history.
  void advance(const TopoDS_Shape& next, const History& modified, const History& generated = {});

  template <class Algorithm>
  void advance(Algorithm& step) {
    advance(
        step.Shape(), [&](const TopoDS_Shape& old) { return step.Modified(old); },
        [&](const TopoDS_Shape& old) { return step.Generated(old); });
  }

  // Tries a step on one top shape, and keeps what it gives if that is valid and of the same type.
  TopoDS_Shape attempt(const TopoDS_Shape& top, const std::function<TopoDS_Shape(History&)>& step);

  // Runs an operation, checks its result, repairs what it can, and sends it with its links.
  void run(void (*operation)(Job&), Send send);

  Reader& arguments;
  Shapes tops;
  Shapes places;
  TopoDS_Shape result;
  std::vector<Link> links;
  Writer extras;
  bool keeps_loose_edges = true;
  bool checks_crossings = false;
};

TopoDS_Compound compound_of(const Shapes& parts);
Shapes parts_of(const TopoDS_Shape& shape, TopAbs_ShapeEnum type);
History history_of(const Handle(BRepTools_ReShape) & changes);
// The shape with each closed Shell or Face that is in no solid made into one, pointing outwards.
TopoDS_Shape solidified(const TopoDS_Shape& shape);
// What ShapeFix makes of the shape. It sets `history`.
TopoDS_Shape repaired(const TopoDS_Shape& shape, History& history);
bool is_valid(const TopoDS_Shape& shape);
// At most one for each Face, Shell and solid.
std::vector<Fault> faults_of(const TopoDS_Shape& top);
void require(bool holds, const std::string& otherwise);

// The operations, each documented where the pool calls it.
void boolean(Job&), section(Job&), fillet(Job&), chamfer(Job&), offset(Job&), offset_outline(Job&);
void sweep(Job&), loft(Job&), sew(Job&), reshape(Job&);
void read_step(Job&), write_step(Job&), read_iges(Job&), write_iges(Job&);
