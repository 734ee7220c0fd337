/** In rising difficulty, with the score that wins. No earlier one's solution beats a later one. */
export const OPPONENTS = [
  {
    policy: "greedy",
    name: "greedy (easy)",
    goal: 4,
    hint: "Send four jobs that may run anywhere. Then allow only the machines that it used, send half as many, and so on.",
  },
  {
    policy: "loglog",
    name: "loglog",
    goal: 3.5,
    hint: "It lets three jobs of about one size share a machine, and counts sizes 6 and 8 apart. Mix those two.",
  },
  {
    policy: "budgeted:budget=1.5",
    name: "budgeted, budget 1.5",
    goal: 2.5,
    hint: "It can pay for one move in two jobs. Bait it: pin a tiny job where a large one stands, and strike when it has paid for that move.",
  },
  {
    policy: "budgeted",
    name: "budgeted, budget 2 (hard)",
    goal: 1.25,
    hint: "It can pay for a move with every job. Mix the sizes, so that one job needs a longer chain than it has saved for.",
  },
] as const;
