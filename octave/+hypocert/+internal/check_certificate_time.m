function check_certificate_time(request, result)
%CHECK_CERTIFICATE_TIME Refuse a verified claim about continuous time for a discrete model, and the reverse.
  if isempty(request.sample_time) || ~isfield(result, 'verified') || ~isequal(result.verified, true)
    return
  end
  if isfield(result.claim, 'time')
    time = result.claim.time;
  elseif isfield(result.claim, 'modes')
    time = result.claim.modes.time;
  elseif strcmp(result.subject, 'contraction') || isfield(result.claim, 'contraction_factor')
    time = 'discrete';
  elseif any(strcmp(result.subject, {'controllability', 'observability', 'pencil', 'zeros', 'minimal'}))
    return
  else
    time = 'continuous';
  end
  if strcmp(time, 'discrete') ~= (request.sample_time ~= 0)
    error('hypocert:time', 'The certificate is about %s time, but the sample time is %g.', time, request.sample_time);
  end
end
