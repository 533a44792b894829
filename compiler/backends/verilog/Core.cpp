#include "compiler/backends/verilog/Core.h"
#include "compiler/program/circuit/Timing.h"
#include "compiler/program/circuit/Wires.h"
#include "support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <map>
#include <numeric>
#include <utility>

namespace polarc {
namespace {

class CorePrinter {
public:
  CorePrinter(const Circuit &Timed, const Arithmetic &Math,
              const Streams &Ports, const std::string &Name)
      : P(Timed.Logic), Options(Timed.Options), Math(Math), Ports(Ports),
        Name(Name), Taps(tapsOf(Timed)) {}

  VerilogCore run() {
    std::vector<Value> Order(P.Code.size());
    std::iota(Order.begin(), Order.end(), 0);
    llvm::stable_sort(Order, [&](Value A, Value B) {
      return P.Wires[A].Clock < P.Wires[B].Clock;
    });
    uint32_t Clock = ~0U;
    for (Value V : Order) {
      if (std::exchange(Clock, P.Wires[V].Clock) != P.Wires[V].Clock)
        Core.Body += formatted("\n  // Clock %u\n", Clock);
      if (P.Code[V].Op == Opcode::Output)
        printOutput(V);
      else if (!isConstant(P.Wires[V]))
        printValue(V);
    }
    printPadding();
    for (const auto &[Code, Format] : Formats)
      Core.Formats +=
          formatted("  localparam %s = %u;\n", Format.c_str(), Code);
    return std::move(Core);
  }

private:
  static std::string nameOf(Value V, uint32_t Registers) {
    return Registers == 0 ? formatted("v%u", V)
                          : formatted("v%u_%u", V, Registers);
  }

  /// \p V as \p User sees it, with its sign extended to \p Bits if given.
  std::string operand(Value V, Value User, unsigned Bits = 0) const {
    Wire Own = P.Wires[V];
    unsigned Has = bitsOf(Own);
    Bits = std::max(Bits, Has);
    if (isConstant(Own)) {
      auto Pattern = uint32_t(Own.HasMagnitude && Own.Most < 0
                                  ? (1 << (Bits - 1)) - Own.Most
                                  : Own.Most);
      return formatted("%u'd%u", Bits, Pattern & ((1U << Bits) - 1));
    }
    std::string Text =
        nameOf(V, registersFor(P.Wires[User].Clock - Own.Clock, Options));
    if (Bits == Has)
      return Text;
    if (Has == 1)
      return formatted("{%u{%s}}", Bits, Text.c_str());
    return formatted("{{%u{%s[%u]}}, %s}", Bits - Has, Text.c_str(), Has - 1,
                     Text.c_str());
  }

  std::string declaration(Value V, uint32_t Registers = 0) const {
    unsigned Bits = bitsOf(P.Wires[V]);
    return (Bits == 1 ? "  wire " : formatted("  wire [%u:0] ", Bits - 1)) +
           nameOf(V, Registers);
  }

  std::string formatOf(Value V) {
    Wire Own = P.Wires[V];
    return Formats[bitsOf(Own) + 32 * Own.HasMagnitude] =
               formatted("%c%u", Own.HasMagnitude ? 'M' : 'S', bitsOf(Own));
  }

  void printValue(Value V) {
    const Instruction &I = P.Code[V];
    unsigned Bits = bitsOf(P.Wires[V]);
    Core.Body += declaration(V);
    if (I.Op == Opcode::Channel)
      Core.Body += formatted(" = llr[%u*%u+:%u];", I.Immediate, Bits, Bits);
    else if (I.Op == Opcode::NonZero || I.Op == Opcode::Not)
      Core.Body +=
          (I.Op == Opcode::Not ? " = ~" : " = |") + operand(I.A, V) + ";";
    else if (I.Op >= Opcode::And)
      Core.Body += formatted(" = %s %c %s;", operand(I.A, V, Bits).c_str(),
                             "&|^"[size_t(I.Op) - size_t(Opcode::And)],
                             operand(I.B, V, Bits).c_str());
    else
      printCell(V);
    if (I.Where.hasStage())
      Core.Body +=
          formatted("  // stage %u, row %u", I.Where.Stage, I.Where.Row);
    Core.Body += '\n';
    printDelays(V);
  }

  void printCell(Value V) {
    const Instruction &I = P.Code[V];
    std::vector<std::string> Parameters, Connections;
    for (Value Operand : I.inputs()) {
      Parameters.push_back(formatOf(Operand));
      Connections.push_back(operand(Operand, V));
    }
    Parameters.push_back(formatOf(V));
    Wire Own = P.Wires[V];
    if (!isCheckRule(I.Op) && !liesWithin(exactRange(I, P, Math), Own))
      Parameters.push_back(
          Own.HasMagnitude
              ? formatted("%d, %d", -magnitudeOf(Own), magnitudeOf(Own))
              : formatted("%d, %d", Own.Least, Own.Most));
    if (I.Op == Opcode::Greater)
      Parameters.emplace_back("1");

    const char *Cell = onlySaturates(I.Op) ? "fit"
                       : I.Op == Opcode::Greater || I.Op == Opcode::Lesser
                           ? "minsum"
                           : infoOf(I.Op).Name;
    Core.Cells.insert(Cell);
    if (I.Op == Opcode::Add)
      Core.Cells.insert("fit");
    Core.Body += formatted("; %s_%s #(%s) u%u (%s, v%u);", Name.c_str(), Cell,
                           llvm::join(Parameters, ", ").c_str(), V,
                           llvm::join(Connections, ", ").c_str(), V);
  }

  /// All registers of a line move in the phase in which its value is computed.
  void printDelays(Value V) {
    std::string Enable =
        Options.Interval == 1
            ? "1'b1"
            : formatted("phase[%u]", P.Wires[V].Clock % Options.Interval);
    unsigned Bits = bitsOf(P.Wires[V]);
    uint32_t Before = 0;
    for (uint32_t Tap : Taps[V]) {
      Core.Cells.insert("delay");
      Core.Body +=
          declaration(V, Tap) +
          formatted("; %s_delay #(%u, %u) u%u_%u (clk, %s, %s, %s);\n",
                    Name.c_str(), Bits, Tap - Before, V, Tap, Enable.c_str(),
                    nameOf(V, Before).c_str(), nameOf(V, Tap).c_str());
      Before = Tap;
    }
    Core.DelayBits += uint64_t(Before) * Bits;
  }

  void printOutput(Value V) {
    uint32_t Index = P.Code[V].Immediate;
    std::string Port = "success", Note;
    unsigned Bits = Index > Ports.K ? Ports.PosteriorBits : 1;
    if (Index < Ports.K) {
      Port = formatted("beats[%u]", Ports.placeOfPayload(Index));
      Note = formatted("  // payload bit %u", Index);
    } else if (Index > Ports.K) {
      Index -= Ports.K + 1;
      Port = formatted("beats[%u+:%u]", Ports.placeOfPosterior(Index), Bits);
      Note = formatted("  // posterior %u", Index);
    }
    Core.Body += "  assign " + Port + " = " + operand(P.Code[V].A, V, Bits) +
                 ";" + Note + '\n';
  }

  /// The last beats may have places left.
  void printPadding() {
    for (uint32_t I = Ports.K; I < Ports.Beats * Ports.bitsPerBeat(); ++I)
      Core.Body +=
          formatted("  assign beats[%u] = 0;\n", Ports.placeOfPayload(I));
    for (uint32_t I = Ports.N;
         Ports.PosteriorBits != 0 && I < Ports.Beats * Ports.llrsPerBeat(); ++I)
      Core.Body += formatted("  assign beats[%u+:%u] = 0;\n",
                             Ports.placeOfPosterior(I), Ports.PosteriorBits);
  }

  const Program &P;
  const CircuitOptions &Options;
  const Arithmetic &Math;
  const Streams &Ports;
  const std::string &Name;
  const IndexLists Taps;
  /// The names of the formats, by their numbers.
  std::map<unsigned, std::string> Formats;
  VerilogCore Core;
};

} // namespace

VerilogCore printCore(const Circuit &Timed, const Arithmetic &Math,
                      const Streams &Ports, const std::string &Name) {
  return CorePrinter(Timed, Math, Ports, Name).run();
}

} // namespace polarc
