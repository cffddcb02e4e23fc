function [J, R] = chain()
%CHAIN A system with HC-index 2.
  J = [0 1 0; -1 0 1; 0 -1 0];
  R = diag([1 0 0]);
end
