function [X, Z] = quadrix_lyap(varargin)
%QUADRIX_LYAP Solve the Lyapunov equation A*X*E' + E*X*A' + Q = 0.
%   X = QUADRIX_LYAP(A, Q) and QUADRIX_LYAP(A, Q, [], E) take the arguments of LYAP.
%
%   [X, Z] = QUADRIX_LYAP(A, [], B) and QUADRIX_LYAP(A, [], B, E) take Q = B*B' without
%   forming it. If A is stable, Z is a factor with X = Z*Z'. Otherwise it is [].
%
%   Large results and failures are as in QUADRIX_LQR.
%
%   See also QUADRIX_DLYAP, QUADRIX_REDUCE.

[X, Z] = lyapunov('lyap', varargin{:});
end
