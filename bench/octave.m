% The same work as bench-solver.c on the default loop, in Octave's control package.
pkg load control

function seconds = best_time(work)
  work();
  seconds = Inf;
  for batch = 1:7
    start = tic;
    for call = 1:20
      work();
    end
    seconds = min(seconds, toc(start) / 20);
  end
end

function solve(loop)
  [~, phase_margin, ~, crossover] = margin(loop);
  tau_max = phase_margin * pi / 180 / crossover;
  assert(abs(tau_max - 15.80e-3) < 1e-5);
end

function response_view(loop, closed, times, frequencies)
  solve(loop);
  speeds = step(closed, times);
  curve = freqresp(loop, frequencies);
end

R = 2.3; L = 0.56e-3; J = 16e-7; k = 0.0223; V = 24;
forward = tf([1.024e-3 65.43e-3], [1 0]) * tf(V * k, [L * J, R * J, k * k]);
sensor = tf(1, [1 / 287.7, 1]);
loop = forward * sensor;
[num, den] = padecoef(2e-3 + 1 / 600, 5);
closed = feedback(forward, sensor * tf(num, den));
times = linspace(0, 0.1, 1000);
frequencies = logspace(0, 4, 500);

printf("octave_margin_s %g\n", best_time(@() solve(loop)));
printf("octave_response_view_s %g\n", best_time(@() response_view(loop, closed, times, frequencies)));
