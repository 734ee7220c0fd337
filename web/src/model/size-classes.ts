/** How `loglog` divides the sizes up to the optimum, on `machines` machines with `jobs` jobs. */
export function divisionOf(machines: number, jobs: number): { gamma: number; classes: number } {
  const gamma = Math.log2(machines * jobs);
  return { gamma, classes: Math.ceil(Math.log2(gamma)) };
}
