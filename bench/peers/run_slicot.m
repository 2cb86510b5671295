function run_slicot(solver)
  % Times SLICOT on the file BENCH_MODEL, through Octave's care or dare. On a small plant Octave's own checks would take
  % most of that time, so there the bare routine is timed, warm.
  pkg load control;
  model = structfun(@full, load(getenv('BENCH_MODEL')), 'UniformOutput', false);
  [A, B, Q] = deal(model.A, model.B, model.Q);
  R = eye(columns(B));
  discrete = strcmp(func2str(solver), 'dare');
  E = 1;
  if isfield(model, 'E')
    E = model.E;
    tic; X = solver(A, B, Q, R, [], E); seconds = toc;
  elseif rows(A) <= 16
    [R, S, calls] = deal(full(R), zeros(size(B)), 1000);
    seconds = Inf;
    for batch = 1:5
      tic;
      for call = 1:calls
        X = __sl_sb02od__(A, B, Q, R, S, discrete, false);
      end
      seconds = min(seconds, toc / calls);
    end
  else
    tic; X = solver(A, B, Q, R); seconds = toc;
  end
  if discrete
    residual = A' * X * A - E' * X * E - A' * X * B / (R + B' * X * B) * B' * X * A + Q;
  else
    residual = A' * X * E + E' * X * A - (E' * X * B) * (B' * X * E) + Q;
  end
  print_result(seconds, norm(residual), norm(X), 0);
end
