# usage: cmake -DNM=nm -DLIBRARY=libhypocert.a -P flint_calls.cmake
# Fails if the library calls a function of FLINT that is not known to do without BLAS. Where FLINT was built with BLAS,
# fmpz_mat_mul and nmod_mat_mul call it unchecked, and so does much that works on matrices or factors polynomials.
# Before adding a name, make sure that no chain of calls leads from it to one of those two.
set(without_blas
  "fmpz_mat_(init|clear|zero|entry|nrows|ncols|add|sub|transpose|max_bits|scalar_.*)"
  "fmpz_mat_(mul_classical|mul_small|mul_double_word|charpoly|charpoly_modular)"
  "nmod_mat_(init|clear|window_init|window_clear|add|sub|mul_classical)"
  "fmpz_poly_factor_(init|clear)"
  # Its result is only a suggestion: see Polynomial::factors.
  "fmpz_poly_factor")
list(JOIN without_blas "|" without_blas)

execute_process(COMMAND ${NM} -u ${LIBRARY} OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL " _*(fmpz|fmpq|nmod|fq|gr|arb|acb)_[A-Za-z0-9_]+" calls "${symbols}")
list(FILTER calls INCLUDE REGEX "_mat_|_lll|poly_factor|compose_mod")
if(NOT calls)
  message(FATAL_ERROR "${NM} shows no call of FLINT's matrix functions in ${LIBRARY}")
endif()
list(FILTER calls EXCLUDE REGEX "^ _*(${without_blas})$")
if(calls)
  list(REMOVE_DUPLICATES calls)
  message(FATAL_ERROR "These functions of FLINT may reach BLAS:" ${calls})
endif()
