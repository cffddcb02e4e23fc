#pragma once

// The variables of a file in any format.

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "hypocert/files/read_options.hpp"
#include "hypocert/system/exact_matrix.hpp"

namespace hypocert {

/// The named variables of a file. Each is decoded when it is read, so one that nobody reads may hold anything.
class MatrixFile {
 public:
  struct Variable {
    std::string name;
    /// Decodes the variable. Its argument is what messages call the matrix.
    std::function<ExactMatrix(const std::string&)> decode;
    /// False for text and the like, which is never taken for the only matrix of a file.
    bool is_matrix = true;
    /// Whether a single row or column may stand for either, because the format has vectors or cannot tell them.
    bool may_be_vector = false;
    /// The file for messages, where it is not that of the whole.
    std::string source{};
    /// In the file of a family: the name of its parameter, and a decoder for the coefficients of its powers.
    std::string parameter{};
    std::function<std::vector<ExactMatrix>(const std::string&)> decode_coefficients{};
    /// Where in the file it gets its value, such as "line 3". Answers show it with the source.
    std::string place{};
    /// In place of `place`, where that depends on the matrix it is read as, as the labels of a table do.
    std::function<std::string(const std::string&)> locate{};
    /// What its file calls it, which stays when it is chosen for a matrix. MatrixFile sets it.
    std::string name_in_file{};
    /// Whether it is the lone matrix of a file that gives it no name.
    bool unnamed = false;
    /// Whether it only tells about the file, as a description does, so that no answer lists it as passed over.
    bool is_note = false;
    /// Whether a script gives it a value that is not understood, which may be anything but a matrix.
    bool is_opaque = false;
    /// Whether it comes as exact numbers, so that no way to read text could change it.
    bool is_exact = false;
  };

  /// Throws InputError if a name appears twice.
  MatrixFile(std::string source, std::vector<Variable> variables);
  /// For variables that were chosen from those `found` in one file or several.
  MatrixFile(std::string source, std::vector<Variable> variables, std::vector<Variable> found);

  const std::string& source() const { return source_; }
  const std::vector<Variable>& variables() const { return variables_; }
  /// All variables of the files, whether they were chosen or not.
  const std::vector<Variable>& found() const { return found_.empty() ? variables_ : found_; }
  bool holds(const std::string& name) const;
  /// Throws InputError for a missing name, with what the file holds.
  const Variable& variable(const std::string& name) const;
  /// Throws InputError with the file, the entry and the cause; for a missing name, with what the file holds.
  ExactMatrix read(const std::string& name) const;
  /// "it holds A, B, C", for messages.
  std::string contents() const;

 private:
  std::string source_;
  std::vector<Variable> variables_;
  std::vector<Variable> found_;
};

/// Opens a file in any known format, which is told by its content. A lone unnamed matrix is called A, and the
/// field of a struct has a name such as sys.A. The path "-" is standard input.
MatrixFile open_matrix_file(const std::filesystem::path& path, const ReadOptions& options = {});

/// The same for text in the native JSON format. `source` is what messages call it.
MatrixFile parse_matrix_json(const std::string& source, std::string_view text, const ReadOptions& options = {});

}  // namespace hypocert
