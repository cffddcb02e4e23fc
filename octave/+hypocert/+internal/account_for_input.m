function result = account_for_input(tool, request, result)
%ACCOUNT_FOR_INPUT Refuse an answer that left out a matrix given by itself, and warn of other unused input.
  unused = request.skipped;
  if isfield(result, 'matrices') && isstruct(result.matrices) && ~isempty(fieldnames(result.matrices))
    missing = setdiff(fieldnames(request.matrices), [fieldnames(result.matrices); {'initial'}]);
    if ~isempty(missing) && result.exit_status ~= 1
      error('hypocert:unused', 'The answer would not be about %s. Leave it out, or ask a question that uses it.', ...
            strjoin(missing(:)', ', '));
    end
    result.matrices = structfun(@(matrix) without_temporary_file(tool, matrix), result.matrices, ...
                                'UniformOutput', false);
  end
  if isfield(result, 'passed_over')
    unused = [result.passed_over, unused];
  end
  result.passed_over = reshape(unused, 1, []);
  if request.is_model  % A model always has ports, whatever the question.
    unused = setdiff(unused, {'B', 'C', 'D'});
  end
  if ~isempty(unused)
    result.warnings{end + 1} = ['The answer is not about these parts of the input: ' strjoin(unused(:)', ', ') '.'];
    warning('hypocert:passedOver', '%s', result.warnings{end});
  end
end

function matrix = without_temporary_file(tool, matrix)
  if isstruct(matrix.source) && strncmp(matrix.source.file, tool.folder, numel(tool.folder))
    matrix.source.file = [];
  end
end
