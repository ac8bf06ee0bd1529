// STEP files. Shapes are in millimetres on this side.

// First, since STEPConstruct_Styles.hxx of 7.8 and 7.9 uses this class and does not declare it.
#include <StepData_StepModel.hxx>
// The others.
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <Interface_Static.hxx>
#include <Quantity_Color.hxx>
#include <STEPConstruct_Styles.hxx>
#include <STEPControl_Controller.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <Standard_Version.hxx>
#include <TopoDS.hxx>
#include <algorithm>
#if OCC_VERSION_HEX >= 0x080000
#include <STEPConstruct_RenderingProperties.hxx>
#endif
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepWriter.hxx>
#include <StepGeom_CartesianPoint.hxx>
#include <StepGeom_Direction.hxx>
#include <StepRepr_RepresentationItem.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepVisual_Colour.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <TopoDS_Iterator.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_TransferWriter.hxx>
#include <XSControl_WorkSession.hxx>
#include <sstream>

#include "exchange.hpp"
#include "loop_rule.hpp"

namespace {

void mark_names(Marks& marks, const Handle(Transfer_TransientProcess) & process) {
  for (int i = 1; i <= process->NbMapped(); i++) {
    if (const auto item = Handle(StepRepr_RepresentationItem)::DownCast(process->Mapped(i))) {
      marks.name(TransferBRep::ShapeResult(process->MapItem(i)), item->Name());
    }
  }
  // Later names count only where there is none yet: a Body may go by its part of an assembly.
  for (int i = 1; i <= process->NbMapped(); i++) {
    const auto part = Handle(StepBasic_ProductDefinition)::DownCast(process->Mapped(i));
    const TopoDS_Shape shape = TransferBRep::ShapeResult(process->MapItem(i));
    if (!part || !part->Formation() || !part->Formation()->OfProduct() || shape.IsNull()) continue;
    Shapes bodies = {shape};
    for (TopoDS_Iterator own(shape); shape.ShapeType() == TopAbs_COMPOUND && own.More();
         own.Next()) {
      // What has a placement is another part.
      if (own.Value().Location().IsIdentity()) bodies.push_back(own.Value());
    }
    for (const TopoDS_Shape& body : bodies) {
      if (body.ShapeType() <= TopAbs_SHELL)
        marks.name(body, part->Formation()->OfProduct()->Name());
    }
  }
}

void mark_colors(Marks& marks, const Handle(XSControl_WorkSession) & session) {
  STEPConstruct_Styles styles(session);
  for (int i = 1, count = styles.LoadStyles() ? styles.NbStyles() : 0; i <= count; i++) {
    const Handle(StepVisual_StyledItem) style = styles.Style(i);
    if (!style || !style->Item()) continue;
    Handle(StepVisual_Colour) surface, boundary, curve, render;
    bool is_component = false;
#if OCC_VERSION_HEX >= 0x080000
    STEPConstruct_RenderingProperties rendering;
    styles.GetColors(style, surface, boundary, curve, rendering, is_component);
    if (rendering.IsDefined()) render = STEPConstruct_Styles::EncodeColor(rendering.SurfaceColor());
#else
    double transparency = 0;
    styles.GetColors(style, surface, boundary, curve, render, transparency, is_component);
#endif
    const TopoDS_Shape shape = TransferBRep::ShapeResult(styles.TransientProcess(), style->Item());
    for (const auto& [given, kind] : {std::pair(surface ? surface : render, Marks::kFaceColor),
                                      std::pair(curve ? curve : boundary, Marks::kEdgeColor)}) {
      Quantity_Color color;
      std::array<double, 3> rgb;
      if (!given || !STEPConstruct_Styles::DecodeColor(given, color)) continue;
      color.Values(rgb[0], rgb[1], rgb[2], Quantity_TOC_sRGB);
      marks.color(shape, kind, rgb);
    }
  }
}

// The faults of the file as a whole, and those of its points and directions. A number that cannot
// be read there is taken for 0, and numbers past the third are dropped, as after decimal commas.
Interface_CheckIterator syntax_faults(const StepData_StepModel& model) {
  Interface_CheckIterator faults;
  faults.Add(model.GlobalCheck());
  for (int i = 1; i <= model.NbEntities(); i++) {
    const Handle(Standard_Transient) entity = model.Value(i);
    if (!entity->IsKind(STANDARD_TYPE(StepGeom_CartesianPoint)) &&
        !entity->IsKind(STANDARD_TYPE(StepGeom_Direction)))
      continue;
    const Handle(Interface_Check) found = model.Check(i, true);
    std::string problem = found->HasFailed() ? found->CFail(1) : "";
    for (int warning = 1; warning <= found->NbWarnings(); warning++) {
      const std::string_view text = found->CWarning(warning);
      if (text.find("More than 3") != std::string_view::npos) problem = text;
    }
    if (problem.empty()) continue;
    const Handle(Interface_Check) fault = new Interface_Check(entity);
    fault->AddFail(("#" + std::to_string(model.IdentLabel(entity)) + ": " + problem).c_str());
    faults.Add(fault, i);
  }
  return faults;
}

#if OCC_VERSION_HEX < 0x070700
// Whether a Face lies on a sphere or a torus, and has one Loop with no seam or pole.
bool has_lone_loop(const TopoDS_Shape& shape) {
  const TopoDS_Face& face = TopoDS::Face(shape);
  const GeomAbs_SurfaceType type = BRepAdaptor_Surface(face, false).GetType();
  const Shapes edges = parts_of(face, TopAbs_EDGE);
  const auto is_seam_or_pole = [&](const TopoDS_Shape& edge) {
    return BRep_Tool::Degenerated(TopoDS::Edge(edge)) ||
           BRep_Tool::IsClosed(TopoDS::Edge(edge), face);
  };
  return (type == GeomAbs_Sphere || type == GeomAbs_Torus) &&
         parts_of(face, TopAbs_WIRE).size() == 1 &&
         std::none_of(edges.begin(), edges.end(), is_seam_or_pole);
}

// Whether the repair may have taken a hole for an outer Loop. Having reversed the Loop, it must
// turn the Face round to fit its Shell, and only that is reported.
bool has_reversed_hole(const Handle(Transfer_TransientProcess) & process) {
  constexpr std::string_view kTurned = "Faces were incorrectly oriented in the shell";
  for (int i = 1; process && i <= process->NbMapped(); i++) {
    const Handle(Transfer_Binder) binder = process->MapItem(i);
    for (int warning = 1; binder && warning <= binder->Check()->NbWarnings(); warning++) {
      if (std::string_view(binder->Check()->CWarning(warning)).find(kTurned) != 0) continue;
      const Shapes faces = parts_of(TransferBRep::ShapeResult(binder), TopAbs_FACE);
      if (std::any_of(faces.begin(), faces.end(), has_lone_loop)) return true;
    }
  }
  return false;
}
#endif

// In STEP the direction of a Loop is binding, so a clockwise one is a hole.
void transfer(STEPControl_Reader& reader) {
#if OCC_VERSION_HEX < 0x070900
  set_loop_rule(ClockwiseLoop::kByVersion);
#endif
  reader.TransferRoots();
#if OCC_VERSION_HEX < 0x070700
  // This version would also take a Loop with a seam for a hole, so the rule is set only where
  // needed.
  if (!has_reversed_hole(reader.WS()->TransferReader()->TransientProcess())) return;
  set_loop_rule(ClockwiseLoop::kIsHole);
  reader.WS()->TransferReader()->TransientProcess()->Clear();
  reader.ClearShapes();
  reader.TransferRoots();
#endif
}

}  // namespace

void read_step(Job& job) {
  const ScratchFile file(job.arguments.bytes());
  job.keeps_loose_edges = job.arguments.flag();
  STEPControl_Reader reader;
  require(reader.ReadFile(file.path.c_str()) == IFSelect_RetDone, "its syntax is wrong");
  TColStd_SequenceOfAsciiString lengths, angles, solid_angles;
  reader.FileUnits(lengths, angles, solid_angles);
  job.extras.bytes(lengths.IsEmpty() ? "" : lengths.First().ToCString());
  const std::string fault = report_failures(syntax_faults(*reader.StepModel()), job.extras);
  transfer(reader);
  const Handle(Transfer_TransientProcess) process =
      reader.WS()->TransferReader()->TransientProcess();
  require(process && reader.NbShapes() > 0,
          fault.empty() ? "it holds no shape" : "it holds no shape that can be read: " + fault);
  report_failures(process->CheckList(true), job.extras);
  job.result = reader.OneShape();
  Marks marks(job);
  mark_names(marks, process);
  mark_colors(marks, reader.WS());
}

void write_step(Job& job) {
  // The unit is global, and a writer reads it when it is made.
  STEPControl_Controller::Init();
  require(Interface_Static::SetCVal("write.step.unit", std::string(job.arguments.bytes()).c_str()),
          "the unit is not known");
  STEPControl_Writer writer;
  // Version 7.8 names the global unit in the file, but scales the numbers only by this one.
  writer.Model()->SetWriteLengthUnit(job.arguments.real());
  for (const TopoDS_Shape& top : job.tops) {
    require(writer.Transfer(top, STEPControl_AsIs) == IFSelect_RetDone, "a Body cannot be written");
  }
  const Handle(Transfer_FinderProcess) process = writer.WS()->TransferWriter()->FinderProcess();
  for (auto count = job.arguments.integer(); count > 0; count--) {
    const TopoDS_Shape shape = job.shape();
    const Handle(TCollection_HAsciiString) name =
        new TCollection_HAsciiString(std::string(job.arguments.bytes()).c_str());
    each_written<StepRepr_RepresentationItem>(process, shape,
                                              [&](const auto& item) { item->SetName(name); });
  }
  StepData_StepWriter printer(writer.Model());
  keep_all_digits(printer.FloatWriter());
  printer.SendModel(Handle(StepData_Protocol)::DownCast(writer.Model()->Protocol()));
  std::ostringstream text;
  require(printer.Print(text), "the file cannot be written");
  job.extras.integer(count_of<StepShape_FaceSurface>(*writer.Model())).bytes(text.str());
  job.result = compound_of({});
}
