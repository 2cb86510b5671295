function [L, X, poles] = quadrix_lqe(varargin)
%QUADRIX_LQE Kalman filter for the plant E*x' = A*x + G*w with y = C*x + v.
%   [L, X, POLES] = QUADRIX_LQE(A, G, C, W, V) gives the gain of the filter
%   E*z' = A*z + L*(y - C*z), the covariance X of its error, and its poles. W and
%   V are the intensities of w and v. G = [] is the identity.
%
%   QUADRIX_LQE(A, G, C, W, V, N, E) adds the cross term of w and v, and the mass
%   matrix. Each may be [] or left out.
%
%   QUADRIX_LQE(SYS, W, V) and QUADRIX_LQE(SYS, W, V, N) take the plant from an ss
%   or dss model, with noise on every state. If SYS is discrete, W, V and N are
%   covariances, and L is the gain of the predictor.
%
%   Large results and failures are as in QUADRIX_LQR.
%
%   See also QUADRIX_DLQE, QUADRIX_LQR.

solution = estimator(false, nargout > 1, nargout > 2, varargin{:});
L = stored(solution, 'L');
if nargout > 1, X = stored(solution, 'X'); end
if nargout > 2, poles = solution.poles; end
end
