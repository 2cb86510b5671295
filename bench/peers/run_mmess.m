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
  tic;
  if isfield(model, 'E') && ~all(diag(model.E))
    K = gain_of_flow(model);
  else
    K = mess_care(given{:});
  end
  seconds = toc;
  if ~all(isfinite(K(:)))
    error('the gain is not finite');
  end
  printf('{"seconds": %g}\n', seconds);
end

function K = gain_of_flow(model)
  % RADI with the operators for index 2, which need the velocities first, and B and C on those alone.
  % Of its shifts, those by projection are the fastest here.
  [oper, opts] = operatormanager(struct(), 'dae_2');
  count = nnz(diag(model.E));
  eqn = struct('A_', model.A, 'E_', model.E, 'B', full(model.B(1:count, :)), 'C', full(model.C(:, 1:count)), ...
               'haveE', true, 'manifold_dim', count, 'type', 'T');
  opts.norm = 2;
  opts.shifts = struct('method', 'projection', 'num_desired', 10, 'info', 0);
  opts.radi = struct('maxiter', 300, 'res_tol', 1e-11, 'rel_diff_tol', 0, 'info', 0, ...
                     'compute_sol_fac', false, 'get_ZZt', false);
  found = mess_lrradi(eqn, opts, oper);
  K = found.K;
end
