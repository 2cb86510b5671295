function print_result(seconds, residual_norm, solution_norm, rank)
  % Prints the fields that the benchmark reads, under the names that quadrix --json gives them.
  if ~isfinite(residual_norm)
    error('the solution is not finite');
  end
  printf('{"seconds": %g, "residualNorm": %g, "residualOverX": %g, "rank": %d}\n', ...
         seconds, residual_norm, residual_norm / solution_norm, rank);
end
