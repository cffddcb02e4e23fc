function matrix = text_matrix(value, mark)
%TEXT_MATRIX A matrix of the tool's JSON format, as parse_json gives it, as a cell array of text.
  if isstruct(value)
    matrix = repmat({'0'}, str2double(value.rows(2:end)), str2double(value.cols(2:end)));
    entries = hypocert.internal.text_matrix(value.entries, mark);
    if ~isempty(entries)
      matrix(sub2ind(size(matrix), str2double(entries(:, 1)), str2double(entries(:, 2)))) = entries(:, 3);
    end
  elseif isempty(value) || isempty(value{1})
    matrix = cell(numel(value), 0);
  elseif iscell(value{1})
    matrix = strrep([value{:}]', mark, '');
  else
    matrix = strrep(value, mark, '');
  end
end
