import assert from "node:assert/strict";
import { test } from "node:test";
import { createBalancer, generate } from "evenkeel";
import loadHighs from "highs";

const highs = await loadHighs();

/** The best makespan of a placement's jobs, as a mixed integer program. */
function solve(machines, jobs) {
  const loads = machines.map(() => []);
  const choices = jobs.map(({ size, eligible }, j) =>
    machines.flatMap(({ id, groups }, m) => {
      if (eligible && !eligible.some((name) => name === id || groups.includes(name))) return [];
      loads[m].push(`+ ${size} x${j}_${m}`);
      return [`x${j}_${m}`];
    }),
  );
  const program = [
    "Minimize\n obj: makespan\nSubject To",
    ...choices.map((variables) => ` ${variables.join(" + ")} = 1`),
    ...loads.map((terms, m) => ` ${terms.join(" ")} - ${machines[m].speed} makespan <= 0`),
    `Binary\n ${choices.flat().join("\n ")}\nEnd`,
  ];
  const solution = highs.solve(program.join("\n"), { mip_rel_gap: 0 });
  assert.equal(solution.Status, "Optimal");
  return solution.ObjectiveValue;
}

const SLACK = 1e-4; // HiGHS's tolerances; two different makespans are at least 1/4 apart

for (const shape of [
  { family: "random", machines: 5, jobs: 13 },
  { family: "replicas", machines: 8, jobs: 24 },
  { family: "any", machines: 3, jobs: 10 },
  { family: "groups", machines: 5, jobs: 14 },
  { family: "cluster", machines: 4, jobs: 16 },
]) {
  test(`optimum agrees with HiGHS on "${shape.family}"`, async () => {
    for (let seed = 0; seed < 6; seed++) {
      const { events, ...head } = await generate({ ...shape, seed });
      const balancer = await createBalancer({ ...head, policy: "greedy" });
      balancer.run(events);
      const best = solve(balancer.machines(), balancer.placement().events);

      const { lower, upper, proven } = balancer.optimum();
      assert.ok(proven && lower === upper, `seed ${seed} is not proven`);
      assert.ok(Math.abs(upper - best) < SLACK, `seed ${seed}: ${upper}, HiGHS ${best}`);
      assert.ok(balancer.figures().lower_bound < best + SLACK);

      const rushed = balancer.optimum(20);
      assert.ok(rushed.lower < best + SLACK && rushed.upper > best - SLACK);
      assert.equal(rushed.proven, rushed.lower === rushed.upper);
    }
  });
}
