// Lines of text, with those ahead in view.

#pragma once

#include "support/InputFile.h"

#include <deque>

namespace polarc {

/// Also undoes how MATLAB and Octave cut a wide matrix into blocks. Each row
/// comes out as consecutive lines, of which all but the first continue it:
///
///     Columns 1 through 2
///       1  2                      1  2
///       4  5             gives    3       (continues)
///     Column 3                    4  5
///       3                         6       (continues)
///       6
class PrintedLines {
public:
  struct Line {
    /// With any /* comment */ blanked.
    std::string Text;
    size_t Number = 1;
    bool Continues = false;
  };

  explicit PrintedLines(InputFile File)
      : Name(File.name()), Source(std::move(File)) {}

  /// Moves to the next line that is not blank; false at the end.
  Expected<bool> next();
  /// The line that is \p Count lines after the next, or null.
  Expected<const Line *> peek(size_t Count = 0);

  const Line &current() const { return Current; }
  /// Valid until the next line.
  Location location() const { return {Name, Current.Number, 1, Current.Text}; }
  StringRef name() const { return Name; }

private:
  Expected<bool> readLine();
  void blankComments(std::string &Text);
  Error joinBlocks();

  std::string Name;
  LineReader Source;
  Line Current;
  std::deque<Line> Ahead;
  /// The line on which a comment is open, or 0.
  size_t CommentLine = 0;
  bool Ended = false;
};

} // namespace polarc
