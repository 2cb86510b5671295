function [K, X, poles] = quadrix_lqr(varargin)
%QUADRIX_LQR Optimal state feedback u = -K*x for the plant E*x' = A*x + B*u.
%   [K, X] = QUADRIX_LQR(A, B, Q, R) minimizes the integral of x'*Q*x + u'*R*u.
%   X is the stabilizing solution of the Riccati equation. The matrices may be
%   dense or sparse, and a scalar Q or R is that multiple of the identity.
%
%   [K, X] = QUADRIX_LQR(A, B, Q, R, S, E) adds the cross term 2*x'*S*u and the
%   mass matrix. R, S and E may each be [] or left out.
%
%   [K, X] = QUADRIX_LQR(SYS, Q, R) and QUADRIX_LQR(SYS, Q, R, S) take the plant
%   from an ss or dss model. If SYS is discrete, so is the design, as in
%   QUADRIX_DLQR.
%
%   [K, X, POLES] = QUADRIX_LQR(...) also gives the closed-loop poles, the least
%   stable first: all of them up to 512 states, and otherwise ten.
%
%   K = QUADRIX_LQR(...) takes the fastest way to the gain. On a large mesh, ask
%   for K alone, since X is out of reach there.
%
%   Above 2048 states X is a function handle, and X(V) gives the product X*V.
%   So is K, if it has more than 2^24 entries.
%
%   A failure raises quadrix:invalidInput, quadrix:noSolution,
%   quadrix:notConverged or quadrix:failed, with the cause as its message.
%
%   See also QUADRIX_DLQR, QUADRIX_LQE, QUADRIX_APPLY.

[K, X, poles] = regulator(false, nargout, varargin{:});
end
