function model = discrete_shift()
%DISCRETE_SHIFT A discrete model with hypocontractivity index 1.
  model = ss([0 1; 0 0], [0; 1], [1 0], 0, 0.1);
end
