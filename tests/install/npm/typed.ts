import { compare, createBalancer, createFlow, EvenkeelError, generate } from "evenkeel";
import type { Balancer, Step, WorkloadEvent } from "evenkeel";

const { events, ...head } = await generate({ family: "churn" });
const balancer: Balancer = await createBalancer({ ...head, policy: "greedy", explain: true });
const drain: WorkloadEvent = { op: "drain-machine", machine: 3 };

export const kind: string | undefined = balancer.apply(drain).reason?.kind;
export const ratio: number = (await compare({ ...head, events })).outcomes[0].mean_ratio;
export const hops: number = (await createFlow({ source: "s", arcs: [] })).send("s").path.length;
export const saved = (error: unknown): Step[] | undefined =>
  error instanceof EvenkeelError && error.code === "no-machine" ? error.steps : [];

// @ts-expect-error A misspelt key is caught before anything runs.
balancer.submit({ job: "x", eligable: ["0"] });
// @ts-expect-error Ids in a step are strings.
export const machine: number | undefined = balancer.submit({ job: 1 }).machine;
