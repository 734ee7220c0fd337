/** The panels that unfold under a figure. */
export const PANELS = [
  "edit",
  "build",
  "policies",
  "code",
  "workload",
  "tradeoff",
  "inside",
  "share",
  "embed",
] as const;
export type Panel = (typeof PANELS)[number];

/** The words of the attribute `controls`. */
export const CONTROLS = ["play", "text", "plots", "present", ...PANELS] as const;
export type Control = (typeof CONTROLS)[number];
