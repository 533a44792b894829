#include "simulator/results/Plot.h"
#include "support/Text.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/Support/Path.h"

#include <cmath>
#include <map>
#include <set>

namespace polarc {
namespace {

constexpr double PanelWidth = 380, PanelHeight = 330, Left = 62, Top = 40,
                 PanelPitch = PanelWidth + Left + 20, LegendPitch = 20;

/// Okabe and Ito's colours, which colour-blind readers tell apart.
const char *const Colors[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                              "#e69f00", "#56b4e9", "#000000"};
const char *const AxisLabels[] = {"Eb/N0 (dB)", "Es/N0 (dB)",
                                  "Channel probability"};
const char *const Dashes[] = {"none", "7 3", "2 3"};
const char *const Markers[] = {
    "m-3.5 0a3.5 3.5 0 107 0a3.5 3.5 0 10-7 0", "m-3-3h6v6h-6z",
    "m0-4.5 4.5 4.5-4.5 4.5-4.5-4.5z", "m0-4 4 7h-8z"};

struct Curve {
  std::string Label;
  /// By X; of two rows at one X the later counts.
  std::map<double, const PlotPoint *> Points{};
  const char *Color = nullptr, *Dash = nullptr, *Marker = nullptr;
};

/// A decoder keeps its colour from code to code, and codes differ by dashes.
std::vector<Curve> collectCurves(ArrayRef<PlotPoint> Points, Axis Across) {
  llvm::MapVector<StringRef, size_t> Codes, Decoders;
  for (const PlotPoint &Point : Points) {
    Codes.insert({Point.Code, Codes.size()});
    Decoders.insert({Point.Decoder, Decoders.size()});
  }
  std::map<std::pair<size_t, size_t>, Curve> Curves;
  for (const PlotPoint &Point : Points) {
    size_t Code = Codes[Point.Code], Decoder = Decoders[Point.Decoder];
    Curve &Line = Curves[{Code, Decoder}];
    Line.Label = (Codes.size() > 1 ? Point.Code + " " : "") + Point.Decoder;
    Line.Points[Point.on(Across)] = &Point;
    Line.Color = Colors[Decoder % std::size(Colors)];
    Line.Marker = Markers[Decoder % std::size(Markers)];
    Line.Dash = Dashes[Code % std::size(Dashes)];
  }
  auto Lines = llvm::make_second_range(Curves);
  return {Lines.begin(), Lines.end()};
}

class Panel {
public:
  Panel(ArrayRef<PlotPoint> Points, Axis Across, Rate PlotPoint::*Shown)
      : Shown(Shown) {
    double Least = 1, Most = 0;
    for (const PlotPoint &Point : Points) {
      FirstX = std::min(FirstX, Point.on(Across));
      LastX = std::max(LastX, Point.on(Across));
      if (double Y = height(Point); Y > 0) {
        Least = std::min(Least, Y);
        Most = std::max(Most, Y);
      }
    }
    Bottom = int(std::floor(std::log10(Least * 0.8)));
    Ceiling = Most > 0 ? int(std::ceil(std::log10(Most))) : 0;
    double Span = std::max(LastX - FirstX, 1e-9);
    if (FirstX == LastX)
      Span = Across == Axis::Probability ? 0.1 : 4;
    Step = std::pow(10, std::floor(std::log10(Span / 4)));
    Step *= Span / Step > 20 ? 5 : Span / Step > 9 ? 2 : 1;
    FirstX -= Span * (FirstX == LastX ? 0.5 : 0.04);
    LastX = std::max(LastX + Span * 0.04, FirstX + Span);
  }

  std::string drawAxes(const char *XLabel, const char *YLabel) const {
    std::string Text;
    auto Grid = [&](const char *Color, double X, double Y, bool Across) {
      Text +=
          formatted(R"(<path stroke="%s" d="M%.1f %.1f%c%g"/>)", Color, X, Y,
                    Across ? 'h' : 'v', Across ? PanelWidth : PanelHeight);
    };
    for (int Power = Bottom; Power <= Ceiling; ++Power) {
      double Decade = std::pow(10, Power);
      for (int Minor = 2; Minor < 10 && Power < Ceiling; ++Minor)
        Grid("#f0f1f3", 0, y(Minor * Decade), true);
      Grid("#d0d4da", 0, y(Decade), true);
      Text += formatted(R"(<text x="-6" y="%.1f" text-anchor="end">10)"
                        R"(<tspan dy="-5" font-size="9">%s%d</tspan></text>)"
                        "\n",
                        y(Decade) + 4, Power < 0 ? "−" : "", -Power);
    }
    for (auto I = std::llround(std::ceil(FirstX / Step));
         double(I) * Step <= LastX; ++I) {
      double X = double(I) * Step;
      Grid("#d0d4da", x(X), 0, false);
      Text +=
          formatted(R"(<text x="%.1f" y="%g" text-anchor="middle">%g</text>)"
                    "\n",
                    x(X), PanelHeight + 16, X);
    }
    return Text +
           formatted(
               R"(<rect width="%g" height="%g" fill="none" stroke="#57606a"/>)"
               R"(<text x="%g" y="%g" text-anchor="middle">%s</text>)"
               R"svg(<text transform="translate(-44 %g) rotate(-90)" )svg"
               R"(text-anchor="middle">%s</text>)"
               "\n",
               PanelWidth, PanelHeight, PanelWidth / 2, PanelHeight + 34,
               XLabel, PanelHeight / 2, YLabel);
  }

  std::string drawCurve(const Curve &Line) const {
    std::string Path, Bars, Marks;
    for (auto [X, Point] : Line.Points) {
      const Rate &Seen = Point->*Shown;
      if (Seen.Value > 0) {
        Path += formatted("%c%.1f %.1f", Path.empty() ? 'M' : 'L', x(X),
                          y(Seen.Value));
        Bars += formatted("M%.1f %.1fh6m-3 0V%.1fm-3 0h6", x(X) - 3,
                          y(Seen.Low), y(Seen.High));
        Marks += formatted("M%.1f %.1f%s", x(X), y(Seen.Value), Line.Marker);
      } else if (Seen.High > 0) {
        Bars += formatted("M%.1f %.1fh10l-5 9z", x(X) - 5, y(Seen.High));
      }
    }
    return formatted(R"(<g stroke="%s" fill="none"><path stroke-width="1.6" )"
                     R"(stroke-dasharray="%s" d="%s"/><path d="%s"/>)"
                     R"(<path fill="%s" stroke="none" d="%s"/></g>)"
                     "\n",
                     Line.Color, Line.Dash, Path.c_str(), Bars.c_str(),
                     Line.Color, Marks.c_str());
  }

private:
  double height(const PlotPoint &Point) const {
    const Rate &Seen = Point.*Shown;
    double Y = Seen.Value > 0 ? Seen.Value : Seen.High;
    return Y > 0 ? std::max(Y, 1e-20) : 0;
  }
  double x(double X) const {
    return PanelWidth * (X - FirstX) / (LastX - FirstX);
  }
  double y(double Value) const {
    double Power = std::clamp<double>(std::log10(Value), Bottom, Ceiling);
    return PanelHeight * (Ceiling - Power) / (Ceiling - Bottom);
  }

  Rate PlotPoint::*Shown;
  double FirstX = INFINITY, LastX = -INFINITY, Step = 1;
  /// Powers of ten.
  int Bottom = -1, Ceiling = 0;
};

} // namespace

void overlay(std::vector<PlotPoint> &All, std::vector<PlotPoint> More,
             StringRef Origin) {
  std::set<std::tuple<StringRef, StringRef, double>> Taken;
  for (const PlotPoint &Point : All)
    Taken.emplace(Point.Code, Point.Decoder, Point.on(Point.GivenBy));
  std::set<std::pair<std::string, std::string>> Clashing;
  for (const PlotPoint &Point : More)
    if (Taken.count({Point.Code, Point.Decoder, Point.on(Point.GivenBy)}))
      Clashing.emplace(Point.Code, Point.Decoder);
  for (PlotPoint &Point : More) {
    if (Clashing.count({Point.Code, Point.Decoder}))
      Point.Decoder += " (" + llvm::sys::path::filename(Origin).str() + ")";
    All.push_back(std::move(Point));
  }
}

Expected<std::string> plotResults(ArrayRef<PlotPoint> Points) {
  if (Points.empty())
    return makeError("there are no results to plot");
  bool OneCode = true;
  Axis Across = Points[0].GivenBy;
  for (const PlotPoint &Point : Points) {
    if ((Point.GivenBy == Axis::Probability) != (Across == Axis::Probability))
      return makeError(
          "results by Eb/N0 and by probability cannot share a plot");
    if (Point.GivenBy != Across)
      Across = Axis::EbN0;
    OneCode &= Point.Code == Points[0].Code;
  }
  std::vector<Curve> Curves = collectCurves(Points, Across);
  std::string Body;
  double X = Left;
  for (Rate PlotPoint::*Shown : {&PlotPoint::Fer, &PlotPoint::Ber}) {
    Panel Axes(Points, Across, Shown);
    Body += formatted(R"svg(<g transform="translate(%g %g)">)svg", X, Top) +
            Axes.drawAxes(AxisLabels[size_t(Across)], Shown == &PlotPoint::Fer
                                                          ? "Frame error rate"
                                                          : "Bit error rate");
    for (const Curve &Line : Curves)
      Body += Axes.drawCurve(Line);
    Body += "</g>\n";
    X += PanelPitch;
  }

  size_t Rows = (Curves.size() + 1) / 2;
  double LegendTop = Top + PanelHeight + 58;
  for (size_t I = 0; I < Curves.size(); ++I) {
    const Curve &Line = Curves[I];
    Body += formatted(
        R"svg(<g transform="translate(%g %g)"><path stroke="%s" )svg"
        R"(stroke-width="1.6" stroke-dasharray="%s" d="M0 0h36"/>)"
        R"(<path fill="%s" d="M18 0%s"/><text x="44" y="4">%s</text></g>)"
        "\n",
        I < Rows ? Left : Left + PanelPitch,
        LegendTop + LegendPitch * double(I % Rows), Line.Color, Line.Dash,
        Line.Color, Line.Marker, escapeMarkup(Line.Label).c_str());
  }
  double Width = 2 * PanelPitch,
         Height = LegendTop + LegendPitch * double(Rows);
  return formatted(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="%g" height="%g" )"
      R"(viewBox="0 0 %g %g" font-family="sans-serif" font-size="12">)"
      R"(<rect width="100%%" height="100%%" fill="#fff"/>)"
      R"(<text x="%g" y="24" font-size="14" font-weight="bold">%s</text>)"
      R"(<text x="%g" y="24" text-anchor="end" fill="#57606a">Bars: 95%% )"
      "intervals. ▽: no errors, upper bound.</text>\n%s</svg>\n",
      Width, Height, Width, Height, Left,
      OneCode ? escapeMarkup(Points[0].Code).c_str() : "", Width - 20,
      Body.c_str());
}

} // namespace polarc
