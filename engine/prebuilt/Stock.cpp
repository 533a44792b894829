#include "engine/prebuilt/Stock.h"

namespace polarc {
namespace {

/// Its items follow those of the one before.
struct StockEntry {
  bool InRows;
  uint16_t NumItems;
};

#include "StockShapes.inc"

ShapeTable readStock(size_t Count) {
  ShapeTable Stock;
  const ShapeItem *Next = StockItems;
  for (StockEntry Entry : std::span(StockEntries).first(Count)) {
    Stock.add({Entry.InRows, {Next, Next + Entry.NumItems}});
    Next += Entry.NumItems;
  }
  return Stock;
}

} // namespace

const ShapeTable &basicStock() {
  static const ShapeTable Stock = readStock(NumBasicShapes);
  return Stock;
}

const ShapeTable &wholeStock() {
  static const ShapeTable Stock = readStock(std::size(StockEntries));
  return Stock;
}

} // namespace polarc
