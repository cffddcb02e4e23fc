#pragma once

// The values of expressions.

#include "files/scripts/functions.hpp"
#include "files/scripts/subscripts.hpp"
#include "files/scripts/syntax.hpp"
#include "files/scripts/workspace.hpp"

namespace hypocert::detail::script {

/// Changes no variable. Where a value is not known, a function throws Unknown.
class Evaluator {
 public:
  Evaluator(const Context& context, const Workspace& workspace) : context_(context), workspace_(workspace) {}

  Value value_of(const Node& node);
  /// The subscripts in a call or index node, for a part of `whole`.
  Subscripts subscripts_of(const Node& node, const Value& whole);

 private:
  Value evaluate(const Node& node);
  std::vector<Value> values_of(std::span<const Node> nodes);
  Value number(std::string_view text);
  Value named(const Node& node);
  Value chain(const Node& node);
  Value range(const Node& node);
  Value call(const Node& node);
  Value part(const Node& node);
  Value rows(const Node& node);
  Value list(const Node& node);
  Value entry(const Node& node);
  bool is_typed(const Node& node) const;
  /// The full name, if the node is a path that no variable has.
  std::string outside_name(const Node& node) const;

  const Context& context_;
  const Workspace& workspace_;
  /// What `end` stands for.
  std::optional<Index> end_;
};

}  // namespace hypocert::detail::script
