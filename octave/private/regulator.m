function [K, X, poles] = regulator(discrete, wanted, varargin)
%REGULATOR The design of QUADRIX_LQR or, if DISCRETE, of QUADRIX_DLQR, with as many outputs as are WANTED.

if ~isempty(varargin) && isobject(varargin{1})
    requireCount(varargin, 2, 4);
    sys = varargin{1};
    discrete = isDiscreteModel(sys, discrete);
    varargin = [{sys.a, sys.b}, varargin(2:end), cell(1, 4 - numel(varargin)), {sys.e}];
end
requireCount(varargin, 3, 6);

% The gain alone may have a faster way, which never forms X.
commands = {'lqr', 'lqr --discrete'; 'care', 'dare'};
solution = launch(commands{1 + (wanted > 1), 1 + discrete}, {'A', 'B', 'Q', 'R', 'S', 'E'}, varargin, wanted > 2);
K = stored(solution, 'K');
X = [];
poles = [];
if wanted > 1, X = stored(solution, 'X'); end
if wanted > 2, poles = solution.poles; end
end
