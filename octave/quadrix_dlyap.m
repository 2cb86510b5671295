function [X, Z] = quadrix_dlyap(varargin)
%QUADRIX_DLYAP Solve the discrete Lyapunov equation A*X*A' - E*X*E' + Q = 0.
%   The arguments and the results are those of QUADRIX_LYAP.
%
%   See also QUADRIX_LYAP.

[X, Z] = lyapunov('lyap --discrete', varargin{:});
end
