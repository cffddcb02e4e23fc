function [value, mark] = parse_json(text)
%PARSE_JSON Decode JSON, but keep each number and null as its text behind the character MARK.
%   jsondecode would round numbers, not always to the nearest double, and would take null for an empty list.
  mark = char(1);
  plain = regexprep(text, '\\.', '__');
  is_quote = plain == '"';
  outside = mod(cumsum(is_quote), 2) == 0 & ~is_quote;
  plain(~outside) = ' ';
  plain = strrep(strrep(plain, 'true', '    '), 'false', '     ');
  edges = diff([false, ~ismember(plain, ['{}[]:, ' char([9 10 13])]), false]);
  cuts = find(edges);
  pieces = mat2cell(text, 1, diff([1, cuts, numel(text) + 1]));
  pieces(2, :) = [repmat({'"\u0001', '"'}, 1, numel(cuts) / 2), {''}];
  value = jsondecode([pieces{:}]);
end
