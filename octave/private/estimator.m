function solution = estimator(discrete, covariance, poles, varargin)
%ESTIMATOR The solution file for the arguments of QUADRIX_LQE or, if DISCRETE, of QUADRIX_DLQE.

if ~isempty(varargin) && isobject(varargin{1})
    requireCount(varargin, 3, 4);
    sys = varargin{1};
    discrete = isDiscreteModel(sys, discrete);
    % Some tools let the noise enter through B, so a W of another size must not pass for a multiple of the identity.
    if ~isequal(size(varargin{2}), size(sys.a))
        error('quadrix:invalidInput', ['With SYS, the noise acts on every state, so W must have the size of A. ' ...
            'For noise that enters through B, give the matrices A, B and C.']);
    end
    varargin = [{sys.a, [], sys.c}, varargin(2:end), cell(1, 4 - numel(varargin)), {sys.e}];
end
requireCount(varargin, 5, 7);

commands = {'kalman', 'kalman --discrete'};
solvers = {'', ' --solver auto'};
solution = launch([commands{1 + discrete} solvers{1 + covariance}], {'A', 'G', 'C', 'W', 'V', 'N', 'E'}, varargin, poles);
end
