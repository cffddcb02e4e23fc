#pragma once

// Checking a certificate against its input.

#include <string>
#include <string_view>

#include "hypocert/files/input.hpp"

namespace hypocert {

struct Verification {
  bool verified = false;
  /// If not: the step that fails, and why.
  std::string refutation{};
  /// What the certificate is about, such as "system" or "controllability".
  std::string subject{};
  /// The claim as JSON text. It is true if `verified`. Its bounds are strings with a plain decimal, such as "3.2e-15".
  std::string claim{};
};

/// Checks a certificate against the matrices it is said to be about, with none of the code that proved it.
/// Throws InputError if the text is not a certificate of a known version, and LimitError if its numbers are too long.
Verification verify(std::string_view certificate, const System& system);
/// `ports` is the B or the C of the pair.
Verification verify(std::string_view certificate, const ExactMatrix& A, const ExactMatrix& ports);
/// For a certificate about a pencil, a pair or a minimal order. It takes the matrices that its question needs.
Verification verify_plant(std::string_view certificate, const Plant& plant);

/// The same for files. The input is read as by read_system or read_plant, and throws as they do.
/// An empty input stands for the matrices that the certificate embeds. reading_of(input) then tells which were checked.
Verification verify(const std::filesystem::path& certificate, const Input& input, std::optional<Form> form = {});

/// The JSON object that `hypocert verify --json` prints.
std::string to_json(const Verification& verification);

}  // namespace hypocert
