#include "compiler/backends/cpp/CppTables.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

namespace polarc {
namespace {

/// Declares each distinct table once.
class TablePool {
public:
  /// The initializer of a kernel::Table.
  template <typename T>
  std::string add(const std::string &Name, kernel::Table<T> Values) {
    if (Values.Size == 0)
      return "/*" + Name + "=*/{nullptr, 0}";
    std::string Items;
    if constexpr (sizeof(T) == 8) {
      for (size_t I = 0; I < Values.Size; ++I)
        Items += (I % 3 != 0 ? " 0x"
                  : I != 0   ? "\n    0x"
                             : "    0x") +
                 llvm::utohexstr(Values.Items[I]) + "U,";
    } else {
      Items =
          wrapNumbers(std::vector<uint32_t>(Values.begin(), Values.end()), 4);
    }
    if constexpr (sizeof(T) == 4)
      Largest =
          std::max(Largest, *std::max_element(Values.begin(), Values.end()));
    const char *Type = sizeof(T) == 8   ? "uint64_t"
                       : sizeof(T) == 4 ? "Index"
                                        : "uint8_t";
    auto [Entry, IsNew] = Names.try_emplace(Type + digest(Items), Name);
    if (IsNew)
      Text += formatted("const %s %s[] = {\n", Type, Name.c_str()) + Items +
              "};\n\n";
    return "{" + Entry->second + ", " + std::to_string(Values.Size) + "}";
  }

  std::string Text;
  /// Of all indices.
  uint32_t Largest = 0;

private:
  std::map<std::string, std::string> Names;
};

std::string initializer(std::initializer_list<std::string> Members) {
  return "{\n    " + llvm::join(Members, ",\n    ") + "}";
}

std::string printNumbers(const kernel::Numbers &Math) {
  auto Named = [](const char *Name, float Value) {
    std::string Text = formatExact(Value);
    return formatted("/*%s=*/", Name) + Text +
           (Text.find_first_of(".e") == std::string::npos ? "" : "F");
  };
  return initializer({Named("LlrScale", Math.LlrScale),
                      Named("ChannelLimit", Math.ChannelLimit),
                      Named("MessageLimit", Math.MessageLimit),
                      Named("SumLimit", Math.SumLimit),
                      Named("Offset", Math.Offset),
                      Named("Normalization", Math.Normalization)});
}

std::string printKernelSettings(const kernel::Settings &S) {
  auto Named = [](const char *Name, uint64_t Value) {
    return formatted("/*%s=*/", Name) + std::to_string(Value);
  };
  return initializer(
      {Named("N", S.N), Named("K", S.K), Named("Length", S.Length),
       Named("TransformLength", S.TransformLength),
       Named("MinIterations", S.MinIterations),
       Named("MaxIterations", S.MaxIterations), Named("EarlyStop", S.EarlyStop),
       Named("HasOpening", S.HasOpening), Named("NumGraphs", S.NumGraphs),
       Named("NumSlots", S.NumSlots), Named("NumDecided", S.NumDecided),
       Named("NumRowSlots", S.NumRowSlots), Named("NumPlaces", S.NumPlaces),
       Named("NumGathered", S.NumGathered), Named("FrameCost", S.FrameCost),
       Named("RowCost", S.RowCost)});
}

std::string printGraph(const kernel::GraphTables<uint32_t> &G,
                       const std::string &Suffix, TablePool &Pool) {
  auto Add = [&](const char *Name, auto Values) {
    return Pool.add(Name + Suffix, Values);
  };
  return initializer({Add("Opening", G.Opening), Add("Iteration", G.Iteration),
                      Add("Copies", G.Copies),
                      "/*NumDecided=*/" + std::to_string(G.NumDecided),
                      Add("TransformInput", G.TransformInput),
                      Add("Frozen", G.Frozen), Add("Checks", G.Checks),
                      Add("Crc", G.Crc), Add("Payload", G.Payload)});
}

std::string printRows(const kernel::RowTables<uint32_t> &T, TablePool &Pool) {
  auto Add = [&](const char *Name, auto Values) {
    return Pool.add(std::string("Row") + Name, Values);
  };
  return initializer({Add("Opening", T.Opening), Add("Iteration", T.Iteration),
                      Add("Patterns", T.Patterns), Add("Gathered", T.Gathered),
                      Add("Pieces", T.Pieces), Add("Places", T.Places),
                      Add("Sent", T.Sent), Add("Frozen", T.Frozen),
                      Add("Checks", T.Checks), Add("Crc", T.Crc),
                      Add("CheckBits", T.CheckBits), Add("CrcBits", T.CrcBits),
                      Add("Windows", T.Windows), Add("Selectors", T.Selectors),
                      Add("Tail", T.Tail)});
}

} // namespace

void addTables(Blanks &Values, const KernelImage &Image) {
  TablePool Pool;
  const kernel::EncoderTables<uint32_t> &Encoder = Image.Encoder;
  Values["ENCODER"] =
      initializer({Pool.add("PayloadPositions", Encoder.Payload),
                   Pool.add("SentPositions", Encoder.Sent),
                   Pool.add("ParityRules", Encoder.Rules),
                   Pool.add("InformationBelow", Encoder.InformationBelow)});
  std::vector<std::string> Graphs;
  Graphs.reserve(Image.Graphs.size());
  for (const kernel::GraphTables<uint32_t> &Graph : Image.Graphs)
    Graphs.push_back(printGraph(
        Graph, Graphs.empty() ? "" : std::to_string(Graphs.size()), Pool));
  Values["GRAPHS"] = llvm::join(Graphs, ", ");
  Values["ROWS"] = Image.Rows ? printRows(*Image.Rows, Pool) : "{}";
  Values["TABLES"] = std::move(Pool.Text);
  Values["INDEX"] = Pool.Largest < 1U << 16 ? "uint16_t" : "uint32_t";
  Values["PORT_SCALE"] = std::to_string(Image.PortScale);
  Values["NUMBERS"] = printNumbers(Image.Math);
  Values["SETTINGS"] = printKernelSettings(Image.Settings);
}

} // namespace polarc
