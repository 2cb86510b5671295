function run_reduce(order)
  % Times the balanced truncation of M-M.E.S.S. on the file BENCH_MODEL.
  warning('off', 'all');
  model = load(getenv('BENCH_MODEL'));
  cd(getenv('MMESS'));
  evalc('mess_path');
  if ~isfield(model, 'E')
    model.E = speye(rows(model.A));
  end
  given = {sparse(model.E), sparse(model.A), full(model.B), full(model.C), zeros(rows(model.C), columns(model.B))};
  opts.bt.max_ord = order;
  tic; [~, Ar] = mess_balanced_truncation(given{:}, opts); seconds = toc;
  printf('{"seconds": %g, "order": %d}\n', seconds, rows(Ar));
end
