function [K, X, poles] = quadrix_dlqr(varargin)
%QUADRIX_DLQR Optimal state feedback u = -K*x for the plant E*x(k+1) = A*x(k) + B*u(k).
%   [K, X] = QUADRIX_DLQR(A, B, Q, R) minimizes the sum of x'*Q*x + u'*R*u. X is
%   the stabilizing solution of the discrete Riccati equation. A and R may be
%   singular.
%
%   [K, X, POLES] = QUADRIX_DLQR(A, B, Q, R, S, E) adds the cross term 2*x'*S*u
%   and the mass matrix, and gives the closed-loop poles, the largest first.
%
%   QUADRIX_DLQR(SYS, Q, R) and QUADRIX_DLQR(SYS, Q, R, S) take the plant from a
%   discrete ss or dss model.
%
%   Arguments, large results and failures are as in QUADRIX_LQR.
%
%   See also QUADRIX_LQR, QUADRIX_APPLY.

[K, X, poles] = regulator(true, nargout, varargin{:});
end
