// IGES files. Shapes are in millimetres on this side.
#include <IGESBasic_Name.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESControl_Writer.hxx>
#include <IGESData_BasicEditor.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESData_IGESWriter.hxx>
#include <IGESData_Protocol.hxx>
#include <IGESGraph_Color.hxx>
#include <IGESSelect_WorkLibrary.hxx>
#include <IGESSolid_Face.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <sstream>

#include "exchange.hpp"
#include "loop_rule.hpp"

#if OCC_VERSION_HEX >= 0x070900
#include <DEIGES_Parameters.hxx>
#endif

namespace {

// The colours that the standard numbers 1 to 8.
constexpr std::array<double, 3> kNumbered[] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1},
                                               {1, 1, 0}, {1, 0, 1}, {0, 1, 1}, {1, 1, 1}};
constexpr int kUnitByName = 3;
constexpr int kWithTopology = 1;

void mark(Marks& marks, const IGESData_IGESEntity& entity, const TopoDS_Shape& shape) {
  marks.name(shape, entity.NameValue());
  const Marks::Kind kind = shape.ShapeType() <= TopAbs_FACE ? Marks::kFaceColor : Marks::kEdgeColor;
  if (const auto color = Handle(IGESGraph_Color)::DownCast(entity.Color())) {
    std::array<double, 3> percent;
    color->RGBIntensity(percent[0], percent[1], percent[2]);
    marks.color(shape, kind, {percent[0] / 100, percent[1] / 100, percent[2] / 100});
  } else if (entity.RankColor() >= 1 && entity.RankColor() <= 8) {
    marks.color(shape, kind, kNumbered[entity.RankColor() - 1]);
  }
}

// IGES flags a Face's outer Loop, so the direction counts only on a Face that has none. The reader
// itself gives many outer Loops on tori the wrong direction.
ClockwiseLoop loop_rule_of(const IGESData_IGESModel& model) {
  constexpr int kSphere = 196;
  constexpr int kTorus = 198;
  for (int i = 1; i <= model.NbEntities(); i++) {
    const auto face = Handle(IGESSolid_Face)::DownCast(model.Entity(i));
    if (!face || !face->Surface() || face->HasOuterLoop() || face->NbLoops() == 0) continue;
    const int type = face->Surface()->TypeNumber();
    if (type == kSphere || type == kTorus) return ClockwiseLoop::kIsHole;
  }
  return ClockwiseLoop::kIsOuter;
}

}  // namespace

void read_iges(Job& job) {
  const ScratchFile file(job.arguments.bytes());
  job.keeps_loose_edges = job.arguments.flag();
  IGESControl_Reader reader;
  require(reader.ReadFile(file.path.c_str()) == IFSelect_RetDone, "its syntax is wrong");
  const IGESData_GlobalSection& header = reader.IGESModel()->GlobalSection();
  const bool is_named = header.UnitFlag() == kUnitByName && header.UnitName();
  job.extras.bytes(is_named ? header.UnitName()->ToCString()
                            : IGESData_BasicEditor::UnitFlagName(header.UnitFlag()));
  job.extras.bytes(header.UnitName() ? header.UnitName()->ToCString() : "").real(header.Scale());
  // Most writers break some rule of the syntax, so only failures to make a shape are reported.
  report_failures(Interface_CheckIterator(), job.extras);
#if OCC_VERSION_HEX >= 0x070900
  set_loop_rule(reader, loop_rule_of(*reader.IGESModel()),
                DEIGES_Parameters::GetDefaultShapeFixParameters());
#else
  set_loop_rule(loop_rule_of(*reader.IGESModel()));
#endif
  reader.TransferRoots();
  const Handle(Transfer_TransientProcess) process =
      reader.WS()->TransferReader()->TransientProcess();
  require(process && reader.NbShapes() > 0, "it holds no shape");
  report_failures(process->CheckList(true), job.extras);
  job.result = reader.OneShape();
  Marks marks(job);
  for (int i = 1; i <= process->NbMapped(); i++) {
    const auto entity = Handle(IGESData_IGESEntity)::DownCast(process->Mapped(i));
    const TopoDS_Shape shape = TransferBRep::ShapeResult(process->MapItem(i));
    if (entity && !shape.IsNull()) mark(marks, *entity, shape);
  }
}

void write_iges(Job& job) {
  IGESControl_Controller::Init();
  IGESControl_Writer writer(std::string(job.arguments.bytes()).c_str(), kWithTopology);
  for (const TopoDS_Shape& top : job.tops)
    require(writer.AddShape(top), "a Body cannot be written");
  for (auto count = job.arguments.integer(); count > 0; count--) {
    const TopoDS_Shape shape = job.shape();
    const std::string text(job.arguments.bytes());
    const bool has_color = job.arguments.flag();
    const std::array<double, 3> rgb = {job.arguments.real(), job.arguments.real(),
                                       job.arguments.real()};
    each_written<IGESData_IGESEntity>(writer.TransferProcess(), shape, [&](const auto& entity) {
      if (!text.empty()) {
        const Handle(IGESBasic_Name) name = new IGESBasic_Name;
        name->Init(1, new TCollection_HAsciiString(text.c_str()));
        entity->AddProperty(name);
        writer.AddEntity(name);
      }
      if (has_color) {
        const Handle(IGESGraph_Color) color = new IGESGraph_Color;
        color->Init(100 * rgb[0], 100 * rgb[1], 100 * rgb[2], nullptr);
        entity->InitColor(color);
        writer.AddEntity(color);
      }
    });
  }
  // Else the file would name the account that the server runs as.
  IGESData_GlobalSection header = writer.Model()->GlobalSection();
  header.SetAuthorName(new TCollection_HAsciiString("unknown"));
  writer.Model()->SetGlobalSection(header);
  writer.ComputeModel();
  IGESData_IGESWriter printer(writer.Model());
  keep_all_digits(printer.FloatWriter());
  printer.SendModel(IGESSelect_WorkLibrary::DefineProtocol());
  std::ostringstream text;
  require(writer.Model()->NbEntities() > 0 && printer.Print(text), "the file cannot be written");
  job.extras.integer(count_of<IGESSolid_Face>(*writer.Model())).bytes(text.str());
  job.result = compound_of({});
}
