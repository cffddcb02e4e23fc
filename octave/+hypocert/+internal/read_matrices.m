function matrices = read_matrices(text)
%READ_MATRICES The matrices of a JSON file of the tool, as a struct of cell arrays of text.
  [tree, mark] = hypocert.internal.parse_json(text);
  matrices = struct();
  for field = fieldnames(tree)'
    value = tree.(field{1});
    if iscell(value) || isnumeric(value) || isfield(value, 'entries')
      matrices.(field{1}) = hypocert.internal.text_matrix(value, mark);
    end
  end
end
