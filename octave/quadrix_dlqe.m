function [M, X, Z, poles] = quadrix_dlqe(varargin)
%QUADRIX_DLQE Kalman filter for the plant E*x(k+1) = A*x(k) + G*w(k) with y = C*x + v.
%   [M, X, Z, POLES] = QUADRIX_DLQE(A, G, C, W, V) gives the gain of the measurement
%   update z + M*(y - C*z), the covariance of the error before and after that
%   update, and the filter's poles. W and V are the covariances of w and v.
%
%   The further arguments, and a discrete model SYS, are as in QUADRIX_LQE.
%
%   See also QUADRIX_LQE, QUADRIX_DLQR.

solution = estimator(true, nargout > 1, nargout > 3, varargin{:});
M = stored(solution, 'M');
if nargout > 1, X = stored(solution, 'X'); end
if nargout > 2, Z = stored(solution, 'Z'); end
if nargout > 3, poles = solution.poles; end
end
