import { html, nothing } from "lit";
import type { Violation } from "../core.js";
import type { Stacks, Machine } from "../model/placement-history.js";
import { MOST_COLUMNS } from "../model/recording.js";
import { define, Drawing, live } from "../views/view.js";
import { grid } from "./axes.js";
import { buttonMark } from "./choices.js";
import { frameOf, layOut } from "./layout.js";
import { clashes, headroomFor, limitMarks } from "./limits.js";
import {
  bandMark,
  barMarks,
  blockMark,
  labelMark,
  nameIn,
  nameMarks,
  profileMark,
  showsNames,
} from "./marks.js";
import { type Rule, ruleMarks } from "./rules.js";

export interface Arrangement {
  readonly stacks: Stacks;
  /** In place of the stacks, where the jobs are too many to draw. */
  readonly loads?: readonly number[] | undefined;
  /** Machines that are gone by this step are struck out. */
  readonly step?: number;
  readonly violations?: readonly Violation[];
  readonly machines: readonly Machine[];
  readonly top: number;
  readonly rules: readonly Rule[];
  /** Blocks with a look or a label of their own, by id. */
  readonly marked: ReadonlyMap<string, { classes: string; label?: string }>;
  /** Makes a button of each machine. */
  readonly press?: (machine: Machine) => Parameters<typeof buttonMark>[0];
  /** The same in words. */
  readonly description: string;
}

/** A still picture of jobs on machines, such as the best placement. */
class Sketch extends Drawing {
  static override properties = { arrangement: live };
  declare arrangement: Arrangement;

  override render() {
    const { stacks, machines, top, rules, marked, description } = this.arrangement;
    const { loads, step = 0, violations = [], press } = this.arrangement;
    const asProfile = loads && machines.length > MOST_COLUMNS;
    const frame = frameOf(
      this.box,
      top,
      machines.length,
      asProfile ? 0 : headroomFor(machines, !loads),
    );
    const blocks = [...layOut(stacks, machines, frame).values()];
    const named = showsNames(blocks);
    const classes = (id: string) => marked.get(id)?.classes ?? "";
    return html`
      <svg viewBox=${this.viewBox} role="group" aria-label=${description}>
        <g aria-hidden="true">
          ${grid(frame.ticks, frame.y, frame.left, frame.right)}
          ${
            asProfile
              ? profileMark(
                  loads.toSorted((a, b) => b - a),
                  frame,
                )
              : [nameMarks(machines, step, frame), barMarks(loads ?? [], frame)]
          }
          ${blocks.map((block) => blockMark(block, `${classes(block.job.id)} ${clashes(block.job, machines[block.column], violations) ? "clash" : ""}`))}
          ${asProfile ? nothing : limitMarks(machines, loads ? [] : stacks, violations, frame, top)}
        </g>
        ${press && !asProfile ? machines.map((machine, column) => buttonMark(press(machine), "machine", bandMark(frame, column, ""))) : nothing}
        ${ruleMarks(rules, frame, top)}
        <g aria-hidden="true">
          ${blocks.map((block) => {
            const { id } = block.job;
            return labelMark(block, classes(id), [
              marked.get(id)?.label ?? (named ? nameIn(block) : ""),
            ]);
          })}
        </g>
      </svg>
    `;
  }
}

define("evenkeel-sketch", Sketch);
