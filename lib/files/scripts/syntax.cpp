#include "files/scripts/syntax.hpp"

#include <fmt/format.h>

#include <utility>

#include "files/formats/text_scan.hpp"

namespace hypocert::detail::script {
namespace {

using NodeKind = Node::Kind;
using Symbols = std::initializer_list<std::string_view>;

/// Recursive descent, from the operators that bind least to those that bind most.
class Parser {
 public:
  Parser(Tokens tokens, Language language) : tokens_(tokens), language_(language) {}

  Node whole() {
    Node node = expression();
    if (peek().is(",")) {
      node = wrap(NodeKind::tuple, "", std::move(node));
      while (take(",") && !at_end()) node.parts.push_back(expression());
    }
    if (!at_end()) reject("an operator");
    return node;
  }

 private:
  bool at_end() const { return next_ >= tokens_.size(); }
  const Token& peek(std::size_t ahead = 0) const {
    return next_ + ahead < tokens_.size() ? tokens_[next_ + ahead] : nothing_;
  }
  int line() const { return tokens_.empty() ? 0 : tokens_[std::min(next_, tokens_.size() - 1)].line; }
  bool sees(Symbols symbols) const { return peek().kind == Token::Kind::symbol && is_one_of(peek().text, symbols); }
  bool matlab() const { return language_ == Language::matlab; }
  bool python() const { return language_ == Language::python; }
  bool julia() const { return language_ == Language::julia; }

  bool take(std::string_view symbol) {
    const bool found = peek().is(symbol);
    next_ += found ? 1 : 0;
    return found;
  }

  [[noreturn]] void reject(const std::string& expected) const {
    const std::string found = at_end() ? "nothing" : excerpt(peek().text);
    throw SyntaxError(fmt::format("line {}: expected {}, but found {}", line(), expected, found));
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw SyntaxError(fmt::format("line {}: {}", line(), cause));
  }

  static Node wrap(NodeKind kind, std::string_view text, Node part) {
    Node node{kind, part.line, text};
    node.parts.push_back(std::move(part));
    return node;
  }

  static Node joined(Node left, std::string_view symbol, Node right) {
    Node node = wrap(NodeKind::chain, "", std::move(left));
    node.parts.push_back(wrap(NodeKind::prefix, symbol, std::move(right)));
    return node;
  }

  void descend() {
    if (++depth_ <= ScriptLimits::nesting) return;
    throw LimitError(fmt::format("line {}: the nesting is past the limit of {} levels", line(), ScriptLimits::nesting));
  }

  /// In a row of a matrix, `a -b` is two entries and `a - b` is one.
  bool starts_entry() const {
    if (!in_row_ || !peek().after_space || peek(1).after_space) return false;
    if (sees({".+", ".-"})) refuse("put a space after the operator, or none before it");
    return sees({"+", "-"});
  }

  Node chain(Symbols symbols, Node (Parser::*operand)()) {
    Node node = (this->*operand)();
    for (bool first = true; sees(symbols) && !starts_entry(); first = false) {
      if (first) node = wrap(NodeKind::chain, "", std::move(node));
      const std::string_view symbol = tokens_[next_++].text;
      node.parts.push_back(wrap(NodeKind::prefix, symbol, (this->*operand)()));
    }
    return node;
  }

  Node expression() {
    if (python()) return chain({"^"}, &Parser::sum);
    return julia() ? chain({"=>"}, &Parser::range) : range();
  }

  Node range() {
    Node node = sum();
    if (!peek().is(":")) return node;
    node = wrap(NodeKind::range, "", std::move(node));
    while (node.parts.size() < 3 && take(":")) node.parts.push_back(sum());
    return node;
  }

  Node sum() { return julia() ? chain({"+", "-", ".+", ".-"}, &Parser::product) : chain({"+", "-"}, &Parser::product); }

  Node product() {
    if (python()) return chain({"*", "/", "//", "%", "@"}, &Parser::signed_factor);
    return chain({"*", "/", "\\", ".*", "./", ".\\"}, julia() ? &Parser::fraction : &Parser::signed_factor);
  }

  Node fraction() { return chain({"//"}, &Parser::signed_factor); }

  Node signed_factor() {
    descend();
    const std::string_view sign = sees({"+", "-"}) ? tokens_[next_++].text : "";
    Node node = !sign.empty() ? wrap(NodeKind::prefix, sign, signed_factor()) : matlab() ? left_power() : right_power();
    --depth_;
    return node;
  }

  /// In MATLAB, powers and transposes are taken from left to right: 2^3^2 is 64, and a^b' is (a^b)'.
  Node left_power() {
    const std::size_t depth = depth_;
    Node node = suffixed();
    for (bool had_sign = false; sees({"^", ".^", "**", "'", ".'"});) {
      descend();
      if (had_sign) refuse("MATLAB and Octave differ on what follows a signed exponent; add brackets");
      const std::string_view symbol = tokens_[next_++].text;
      if (symbol.ends_with('\'')) {
        node = wrap(NodeKind::postfix, symbol, std::move(node));
        continue;
      }
      const std::string_view sign = sees({"+", "-"}) ? tokens_[next_++].text : "";
      had_sign = !sign.empty();
      node = joined(std::move(node), symbol, had_sign ? wrap(NodeKind::prefix, sign, suffixed()) : suffixed());
    }
    depth_ = depth;
    return node;
  }

  /// In Python and Julia, 2^3^2 is 512. Julia's 2x binds like a sign: 2x^2 is 2(x^2), and 1/2x is 1/(2x).
  Node right_power() {
    if (julia() && peek().kind == Token::Kind::number && !peek(1).after_space &&
        (peek(1).is_name() || peek(1).is("(") || peek(1).is("√"))) {
      Node factor = atom();
      return joined(std::move(factor), "*", signed_factor());
    }
    Node node = suffixed();
    if (!(python() ? sees({"**"}) : sees({"^", ".^"}))) return node;
    const std::string_view symbol = tokens_[next_++].text;
    return joined(std::move(node), symbol, signed_factor());
  }

  bool suffix_follows() const {
    if (peek().after_space && (in_row_ || julia())) return false;
    return sees({"(", "."}) || (!matlab() && sees({"["})) || (julia() && sees({"{", "'"}));
  }

  Node suffixed() {
    const std::size_t depth = depth_;
    Node node = atom();
    while (suffix_follows()) {
      descend();
      node = with_suffix(std::move(node));
    }
    depth_ = depth;
    return node;
  }

  Node with_suffix(Node node) {
    if (take("'")) return wrap(NodeKind::postfix, "'", std::move(node));
    if (peek().is("{") && node.kind == NodeKind::name) {
      // A Julia type such as Matrix{Float64} is one name.
      const std::size_t last = closing_bracket(tokens_, next_);
      node.text = text_of(tokens_.subspan(next_ - 1, last - next_ + 2));
      next_ = last + 1;
      return node;
    }
    if (julia() && peek().is("[") && node.kind == NodeKind::name && is_element_type(node.text)) {
      return joined(std::move(node), "[", atom());
    }
    if (take("[")) return arguments(wrap(NodeKind::index, "[", std::move(node)), "]");
    if (take("(")) return arguments(wrap(NodeKind::call, "(", std::move(node)), ")");
    if (!take(".")) reject("an operator");
    if (julia() && take("(")) return arguments(wrap(NodeKind::call, ".", std::move(node)), ")");
    if (!peek().is_name()) reject("the name of a field");
    return wrap(NodeKind::field, tokens_[next_++].text, std::move(node));
  }

  static bool is_element_type(std::string_view name) {
    return contains(name, '{') ||
           is_one_of(name, {"Float64", "ComplexF64", "Int", "Int64", "BigInt", "BigFloat", "Rational"});
  }

  /// Adds what stands between commas, up to the closing bracket.
  Node arguments(Node node, std::string_view closer) {
    const bool in_row = std::exchange(in_row_, false);
    while (!take(closer)) {
      node.parts.push_back(argument(node.kind));
      if (!take(",") && !peek().is(closer)) reject(fmt::format("a comma or {}", closer));
    }
    in_row_ = in_row;
    return node;
  }

  Node argument(NodeKind whole) {
    if (python() && whole == NodeKind::index) return subscript();
    if (peek().is(":") && (peek(1).is(",") || peek(1).closes())) {
      const Node absent{NodeKind::absent, tokens_[next_++].line};
      return {NodeKind::slice, absent.line, "", {absent, absent}};
    }
    if (!python() || whole != NodeKind::call || !peek().is_name() || !peek(1).is("=")) return expression();
    next_ += 2;
    const std::string_view name = tokens_[next_ - 2].text;
    return wrap(NodeKind::keyword, name, expression());
  }

  Node subscript() {
    Node slice{NodeKind::slice, line()};
    do {
      slice.parts.push_back(sees({":", ",", "]"}) ? Node{NodeKind::absent, line()} : expression());
    } while (slice.parts.size() < 3 && take(":"));
    if (slice.parts.size() > 1) return slice;
    if (slice.parts[0].kind == NodeKind::absent) reject("a subscript");
    return std::move(slice.parts[0]);
  }

  Node atom() {
    const Token& token = peek();
    if (take("(")) return parenthesis();
    if (take("[")) return python() ? arguments({NodeKind::list, token.line}, "]") : brackets(token.line);
    if (julia() && take("√")) return square_root(token);
    if (token.is("...")) refuse("the dots stand for entries that were left out; print the matrix in full");
    if (token.kind == Token::Kind::symbol || token.kind == Token::Kind::line_break) reject("a value");
    ++next_;
    const NodeKind kind = token.is_name() ? NodeKind::name : NodeKind::number;
    return {token.kind == Token::Kind::text ? NodeKind::text : kind, token.line, token.text};
  }

  Node square_root(const Token& sign) {
    descend();
    Node node = wrap(NodeKind::call, "(", {NodeKind::name, sign.line, "sqrt"});
    node.parts.push_back(atom());
    --depth_;
    if (sees({"^", ".^"}) || suffix_follows()) refuse("put brackets around the root");
    return node;
  }

  Node parenthesis() {
    Node tuple = arguments({NodeKind::tuple, line()}, ")");
    if (tuple.parts.size() == 1 && !tokens_[next_ - 2].is(",")) return std::move(tuple.parts[0]);
    if (matlab()) refuse("round brackets must hold one value");
    return tuple;
  }

  bool take_row_end() {
    if (peek().is(";") && peek(1).is(";") && !peek(1).after_space) {
      refuse("';;' joins columns in Julia and rows in MATLAB; write the matrix by rows");
    }
    return take(";") || take("\n");
  }

  /// The entries up to the end of a row. Commas are counted, since Julia gives them another meaning than spaces.
  Node row(std::size_t& commas) {
    Node entries{NodeKind::row, line()};
    while (!peek().is("]") && !take_row_end()) {
      if (peek().is(",")) refuse("an entry is empty; write 0 for a zero");
      entries.parts.push_back(expression());
      if (take(",")) {
        ++commas;
      } else if (!peek().after_space && !sees({"]", ";"}) && !peek().is("\n")) {
        reject("an operator, a comma or a space");
      }
    }
    return entries;
  }

  Node brackets(int first_line) {
    const bool in_row = std::exchange(in_row_, true);
    const std::size_t first = next_;
    Node rows{NodeKind::rows, first_line};
    std::size_t commas = 0;
    while (!take("]")) {
      if (Node entries = row(commas); !entries.parts.empty()) rows.parts.push_back(std::move(entries));
    }
    in_row_ = in_row;
    const bool lone = rows.parts.size() == 1 && rows.parts[0].parts.size() == 1 && !tokens_[next_ - 2].is(";");
    if (!julia() || (commas == 0 && !lone)) return rows;
    return julia_list(std::move(rows), commas, tokens_.subspan(first, next_ - first));
  }

  Node julia_list(Node rows, std::size_t commas, Tokens inside) const {
    Node list{NodeKind::list, rows.line};
    for (Node& entries : rows.parts) std::ranges::move(entries.parts, std::back_inserter(list.parts));
    const bool semicolons = commas > 0 && std::ranges::any_of(inside, [](const Token& token) { return token.is(";"); });
    if (commas + 1 < list.parts.size() || semicolons) refuse("Julia does not mix commas with spaces or semicolons");
    return list;
  }

  Tokens tokens_;
  Language language_;
  Token nothing_{};
  std::size_t next_ = 0;
  std::size_t depth_ = 0;
  /// Whether spaces separate entries.
  bool in_row_ = false;
};

}  // namespace

Node parse_expression(Tokens tokens, Language language) { return Parser(tokens, language).whole(); }

std::string path_of(const Node& node) {
  if (node.kind == Node::Kind::name) return std::string(node.text);
  const std::string owner = node.kind == Node::Kind::field ? path_of(node.parts[0]) : "";
  return owner.empty() ? "" : owner + "." + std::string(node.text);
}

}  // namespace hypocert::detail::script
