// What STEP and IGES have in common.
#pragma once

#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <Interface_FloatWriter.hxx>
#include <Interface_InterfaceModel.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TransferBRep.hxx>
#include <TransferBRep_ShapeBinder.hxx>
#include <TransferBRep_ShapeMapper.hxx>
#include <Transfer_FinderProcess.hxx>
#include <Transfer_SimpleBinderOfTransient.hxx>
#include <Transfer_TransientListBinder.hxx>
#include <Transfer_TransientProcess.hxx>
#include <array>
#include <cstdio>
#include <limits>
#include <map>
#include <memory>

#include "job.hpp"

// OpenCASCADE wants a path. The file has no name on disk, so a worker that is killed leaves
// nothing.
class ScratchFile {
 public:
  explicit ScratchFile(std::string_view bytes) {
    require(file_ && std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) == bytes.size() &&
                std::fflush(file_.get()) == 0,
            "a temporary file cannot be written");
    std::rewind(file_.get());
    path = "/dev/fd/" + std::to_string(fileno(file_.get()));
  }

  std::string path;

 private:
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{std::tmpfile(), std::fclose};
};

// Makes a writer print the 15 digits that every double holds. With its own 9 for IGES, a part at
// map coordinates changes its shape.
inline void keep_all_digits(Interface_FloatWriter& reals) {
  // Zero suppression would cut every number off at 16 characters.
  reals.SetZeroSuppress(false);
  reals.SetFormat("%.14E", false);
  // Zero is the commonest number, and is printed as "0.".
  reals.SetFormatForRange("%#.0f", 0, std::numeric_limits<double>::min());
}

// Writes the number of failures in a list and the first of them, and returns that.
inline std::string report_failures(const Interface_CheckIterator& checks, Writer& reply) {
  std::int64_t count = 0;
  std::string first;
  for (checks.Start(); checks.More(); checks.Next()) {
    if (count == 0 && checks.Value()->HasFailed()) first = checks.Value()->CFail(1);
    count += checks.Value()->NbFails();
  }
  reply.integer(count).bytes(first);
  return first;
}

// Names and colours of a file that was read. Each is the source of links to every instance of its
// shape.
class Marks {
 public:
  enum Kind { kName, kFaceColor, kEdgeColor };

  explicit Marks(Job& job) : job_(job) {
    TopTools_IndexedMapOfShape all;
    TopExp::MapShapes(job.result, all);
    for (auto shape = all.cbegin(); shape != all.cend(); ++shape)
      instances_[shape->TShape().get()].push_back(*shape);
  }

  void name(const TopoDS_Shape& shape, const Handle(TCollection_HAsciiString) & text) {
    if (!text.IsNull() && !text->IsEmpty() && link(shape))
      job_.extras.integer(kName).bytes(text->ToCString());
  }

  void color(const TopoDS_Shape& shape, Kind kind, const std::array<double, 3>& rgb) {
    if (link(shape)) job_.extras.integer(kind).real(rgb[0]).real(rgb[1]).real(rgb[2]);
  }

 private:
  bool link(const TopoDS_Shape& shape) {
    const auto found = instances_.find(shape.TShape().get());
    if (shape.IsNull() || found == instances_.end()) return false;
    for (const TopoDS_Shape& instance : found->second)
      job_.links.push_back({count_, Relation::Same, instance});
    count_++;
    return true;
  }

  Job& job_;
  std::int64_t count_ = 0;
  std::map<const TopoDS_TShape*, Shapes> instances_;
};

// How many entities of a type a file has.
template <class Entity>
std::int64_t count_of(const Interface_InterfaceModel& model) {
  std::int64_t count = 0;
  for (int i = 1; i <= model.NbEntities(); i++)
    count += model.Value(i)->IsKind(STANDARD_TYPE(Entity));
  return count;
}

// Calls `visit` with each entity of a type that a shape was written as.
template <class Entity, class Visit>
void each_written(const Handle(Transfer_FinderProcess) & process, const TopoDS_Shape& shape,
                  const Visit& visit) {
  const auto offer = [&](const Handle(Standard_Transient) & written) {
    if (const auto entity = Handle(Entity)::DownCast(written)) visit(entity);
  };
  for (auto binder = process->Find(TransferBRep::ShapeMapper(process, shape)); binder;
       binder = binder->NextResult()) {
    if (const auto one = Handle(Transfer_SimpleBinderOfTransient)::DownCast(binder))
      offer(one->Result());
    if (const auto list = Handle(Transfer_TransientListBinder)::DownCast(binder)) {
      for (int i = 1; i <= list->NbTransients(); i++) offer(list->Transient(i));
    }
  }
}
