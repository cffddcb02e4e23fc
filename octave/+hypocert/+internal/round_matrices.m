function [matrices, changed] = round_matrices(tool, file)
%ROUND_MATRICES Let the tool round the exact matrices of a file to double. MATRICES is [] if they do not fit.
  target = fullfile(tool.folder, 'rounded.mat');
  try
    [~, answer, messages] = hypocert.internal.execute(tool, {'convert', file, target, '--json'});
  catch problem
    if ~strcmp(problem.identifier, 'hypocert:refused')
      rethrow(problem);
    end
    warning('hypocert:rounded', 'The matrices are given only as exact text. %s', problem.message);
    [matrices, changed] = deal([], true);
    return
  end
  report = jsondecode(answer);
  changed = ~isempty(report.warnings) || ~isempty(messages);
  matrices = load(target);
end
