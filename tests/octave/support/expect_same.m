function expect_same(values, texts)
%EXPECT_SAME Fail unless the tool reads up to five matrices as it reads the matching cell arrays of text.
%   The matrices go through both of the wrapper's file formats, and the text through neither.
  names = num2cell('ABCDE');
  names = names(1:numel(values));
  rows = @(text) cellfun(@(row) {row}, num2cell(text, 2));
  write_file('text.json', jsonencode(cell2struct(cellfun(rows, texts, 'UniformOutput', false), names, 2)));
  expected = as_read('text.json');
  pairs = [names; values];
  assert(as_read(pairs{:}), expected);
  bundle = cell2struct([values, {{'1'}}], [names, {'J'}], 2);
  assert(rmfield(as_read(bundle), 'J'), expected);
end

function matrices = as_read(varargin)
  hypocert.run('convert', varargin{:}, 'output', 'read.json');
  matrices = orderfields(jsondecode(fileread('read.json')));
end
