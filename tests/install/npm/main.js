import { createBalancer } from "evenkeel";

const balancer = await createBalancer({ machines: ["a", "b"] });
const steps = balancer.run([
  { job: "x", size: 2 },
  { job: "y", size: 2, eligible: ["a"] },
]);
console.log(`makespan ${steps[1].makespan}`);
