function file = write_matrices(stem, matrices)
%WRITE_MATRICES Write a struct of checked matrices exactly: as STEM.mat, or as STEM.json if one is text.
  if any(cellfun('isclass', struct2cell(matrices), 'cell'))
    file = [stem '.json'];
    members = cellfun(@(name) [jsonencode(name) ':' json_matrix(matrices.(name))], fieldnames(matrices)', ...
                      'UniformOutput', false);
    write_text(file, ['{' strjoin(members, ',') '}']);
  else
    file = [stem '.mat'];
    matrices = structfun(@plain_matrix, matrices, 'UniformOutput', false); %#ok<NASGU> It is saved by name.
    save(file, '-v6', '-struct', 'matrices');
  end
end

function value = plain_matrix(value)
% Octave 7 writes sparse logical matrices wrongly, and has special types for ranges, diagonals and permutations.
  if issparse(value)
    [rows, cols, entries] = find(value);
    value = sparse(rows, cols, double(entries), size(value, 1), size(value, 2));
  elseif islogical(value)
    value = double(value);
  else
    value = full(value);
  end
end

function text = json_matrix(value)
  if iscell(value)
    [rows, cols] = find(~strcmp(value, '0'));
    entries = value(sub2ind(size(value), rows, cols));
  else
    [rows, cols, entries] = find(value);
    entries = num2cell(entries);
  end
  entries = cellfun(@json_entry, entries, 'UniformOutput', false);
  triples = [num2cell(rows(:)), num2cell(cols(:)), entries(:)]';
  list = '';
  if ~isempty(triples)
    list = sprintf(',[%d,%d,%s]', triples{:});
  end
  text = sprintf('{"rows":%d,"cols":%d,"entries":[%s]}', size(value, 1), size(value, 2), list(2:end));
end

function text = json_entry(entry)
  if ~ischar(entry)
    entry = hypocert.internal.number_text(entry);
  end
  text = jsonencode(entry);
end

function write_text(file, text)
  id = fopen(file, 'w');
  if id < 0
    error('hypocert:failed', 'Cannot write %s.', file);
  end
  closer = onCleanup(@() fclose(id));
  fwrite(id, unicode2native(text, 'UTF-8'));
end
