function run_mmess()
  % Times M-M.E.S.S. on the file BENCH_MODEL, whose weight is C'*C.
  warning('off', 'all');
  model = load(getenv('BENCH_MODEL'));
  cd(getenv('MMESS'));
  evalc('mess_path');
  given = {sparse(model.A), full(model.B), full(model.C)};
  if isfield(model, 'E')
    given = [given, {[], sparse(model.E)}];
  end
  tic; K = mess_care(given{:}); seconds = toc;
  if ~all(isfinite(K(:)))
    error('the gain is not finite');
  end
  printf('{"seconds": %g}\n', seconds);
end
