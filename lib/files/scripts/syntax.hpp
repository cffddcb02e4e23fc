#pragma once

// The expressions of a script as trees, grouped by the rules of its language.

#include "files/scripts/tokens.hpp"
#include "hypocert/error.hpp"

namespace hypocert::detail::script {

/// The tokens form no expression that is understood.
class SyntaxError : public InputError {
 public:
  using InputError::InputError;
};

struct Node {
  enum class Kind : char {
    number,
    text,
    name,
    absent,   // a part of a slice that is left out
    prefix,   // text is the operator
    postfix,  // text is the operator
    chain,    // a value, and then a prefix node for each operator and its right side, taken from left to right
    range,    // two or three parts, as written
    slice,    // start, stop and step in Python; a lone colon in any language
    field,    // text is the field of the one part
    call,     // the function, or in MATLAB the matrix, and then the arguments; text is "(", or "." for Julia's f.(x)
    index,    // the matrix, and then the subscripts in square brackets
    keyword,  // text names the one part
    rows,     // brackets that join their rows
    row,
    list,  // brackets with commas, in Python or Julia
    tuple,
  };

  Kind kind;
  int line;
  std::string_view text{};
  std::vector<Node> parts{};
};

/// All of the tokens as one expression; commas outside brackets make a tuple. Throws SyntaxError.
Node parse_expression(Tokens tokens, Language language);

/// "a.b.c" for names and their fields, and nothing for any other node.
std::string path_of(const Node& node);

}  // namespace hypocert::detail::script
