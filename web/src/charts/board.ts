import { html, nothing } from "lit";
import type { Violation } from "../core.js";
import type { Figure } from "../model/figure.js";
import { amount, count } from "../model/format.js";
import { areFellows, mayRunOn, type Machine } from "../model/placement-history.js";
import { MOST_HOPS } from "../model/player.js";
import type { Recording } from "../model/recording.js";
import { capOf, type Run } from "../model/run.js";
import { isSubmit } from "../model/setup.js";
import { shadesAt } from "../model/shades.js";
import { define, Drawing, live } from "../views/view.js";
import { fits, grid } from "./axes.js";
import { type Block, frameOf, layOut, neighbour, TRAY } from "./layout.js";
import { clashes, headroomFor, limitMarks } from "./limits.js";
import {
  bandMark,
  barMarks,
  blockMark,
  hopMarks,
  labelMark,
  nameIn,
  nameMarks,
  profileMark,
  shareMarks,
  showsNames,
} from "./marks.js";
import { animateStep, motionIsWelcome } from "./motion.js";
import { type Rule, ruleMarks, showsCap } from "./rules.js";

/** One policy's machines: stacks of jobs, or a summary where those would be too many. */
export class Board extends Drawing {
  static override properties = { figure: live, recording: live, run: live };
  declare figure: Figure;
  declare recording: Recording;
  declare run: Run;

  #frame = frameOf({ width: 0, height: 0 }, 1, 1);
  #machines: Machine[] = [];
  #blocks = new Map<string, Block>();
  /** The machines from left to right. */
  #columns: { machine: Machine; load: number }[] = [];
  #animated: unknown;

  get #position(): number {
    return this.run.reach(this.figure.player.position);
  }

  override render() {
    const { history } = this.run;
    const position = this.#position;
    const machines = (this.#machines = history.machinesAt(position));
    const loads = history.loadsAt(position);
    const asProfile = !this.recording.inColumns;
    const asBlocks = this.recording.inBlocks;

    const top = this.recording.top;
    this.#columns = machines.map((machine, index) => ({ machine, load: loads[index] ?? 0 }));
    if (asProfile) {
      this.#columns = this.#columns
        .filter(({ machine }) => machine.until > position)
        .sort((a, b) => b.load - a.load);
    }
    const headroom = this.recording.played?.turn
      ? TRAY
      : asProfile
        ? 0
        : headroomFor(machines, asBlocks);
    const frame = (this.#frame = frameOf(this.box, top, this.#columns.length, headroom));
    const stacks = asBlocks ? history.stacksAt(position) : [];
    this.#blocks = layOut(stacks, machines, frame);
    const violations = this.figure.studies.violations(this.run);
    const jobs = this.#jobs(violations);
    const rules = this.#rules(frame.size !== "full");
    const moves = this.run.stepAt(position)?.moves ?? [];
    const contents = `${count(history.jobCountAt(position), "job")} on ${count(this.#columns.length, "machine")}`;

    return html`
      <svg
        viewBox=${this.viewBox}
        role="group"
        tabindex="0"
        aria-label="${this.run.label}: ${contents}. The arrow keys go through them."
        @pointermove=${this.#onPointer}
        @pointerdown=${this.#onPointer}
        @pointerleave=${(event: PointerEvent) => event.pointerType !== "touch" && this.figure.selection.point(undefined)}
        @click=${this.#onClick}
        @keydown=${this.#onKey}
        @blur=${() => this.figure.selection.pointed?.run === this.run && this.figure.selection.point(undefined)}
      >
        <g aria-hidden="true">
          ${asProfile ? nothing : this.#bands()}
          ${grid(frame.ticks, frame.y, frame.left, frame.right)}
          ${
            asProfile
              ? profileMark(
                  this.#columns.map(({ load }) => load),
                  frame,
                )
              : nameMarks(machines, position, frame)
          }
          ${asBlocks ? jobs.map(({ block, classes }) => blockMark(block, classes)) : asProfile ? nothing : barMarks(loads, frame)}
          ${asProfile ? nothing : limitMarks(machines, stacks, violations, frame, top)}
        </g>
        ${ruleMarks(rules, frame, top, (kind) => this.figure.selection.point(kind && { run: this.run, rule: kind }))}
        <g aria-hidden="true">
          ${jobs.map(({ block, classes, label }) => labelMark(block, classes, label))}
          ${asBlocks ? this.#shares(loads) : nothing}
          ${asProfile || moves.length > MOST_HOPS ? nothing : hopMarks(moves, machines, loads, frame)}
        </g>
      </svg>
    `;
  }

  override updated(): void {
    const { motion } = this.figure.player;
    if (motion === this.#animated) return;
    this.#animated = motion;
    for (const animation of this.getAnimations({ subtree: true })) animation.cancel();
    const position = this.#position;
    if (
      !motion ||
      position !== this.figure.player.position ||
      this.#blocks.size === 0 ||
      !motionIsWelcome()
    )
      return;
    const hops = this.run.stepAt(position)?.moves.length ?? 0;
    const movesLeft =
      hops > MOST_HOPS ? [hops, 0] : Array.from({ length: hops + 1 }, (_, done) => hops - done);
    const { history } = this.run;
    const stacks = [
      history.stacksAt(position - 1),
      ...movesLeft.map((left) => history.stacksAt(position, left)),
    ];
    animateStep(
      this,
      stacks.map((each) => layOut(each, this.#machines, this.#frame)),
      motion,
    );
  }

  get #arrival(): string | undefined {
    const event = this.recording.events[this.#position - 1];
    return event && isSubmit(event) ? String(event.job) : undefined;
  }

  /** Lights the machines that are pointed at or open to the new job, and frames those that are picked. */
  #bands() {
    const { pointed, picked, picking, certificate } = this.figure.selection;
    const job = this.#blocks.get(pointed?.job?.id ?? (picking ? "" : (this.#arrival ?? "")))?.job;
    const isLit = (machine: Machine) => {
      if (pointed?.rule === "bound") return certificate?.machines.includes(machine.id);
      return pointed?.machine ? pointed.machine.id === machine.id : job && mayRunOn(job, machine);
    };
    return this.#machines.flatMap((machine, column) =>
      machine.until > this.#position
        ? [
            isLit(machine) ? bandMark(this.#frame, column) : nothing,
            picked.has(machine.id) ? bandMark(this.#frame, column, "pick") : nothing,
          ]
        : [],
    );
  }

  /** The odds with which the new job's machine was drawn. */
  #shares(loads: readonly number[]) {
    const block = this.#blocks.get(this.#arrival ?? "");
    const { splits = [] } = this.run.stepAt(this.#position)?.reason?.paper ?? {};
    const { shares = [] } = splits.find(({ job }) => job === block?.job.id) ?? {};
    return block && shares.length > 1
      ? shareMarks(block, shares, this.#machines, loads, this.#frame)
      : nothing;
  }

  #jobs(violations: readonly Violation[]) {
    const { boards, selection } = this.figure;
    const { pointed } = selection;
    const moved = new Set(this.run.stepAt(this.#position)?.moves.map((move) => move.job));
    const shades = this.figure.shaded ? shadesAt(this.run, this.#position) : undefined;
    const arrival = this.#arrival;
    const blocks = [...this.#blocks.values()];
    const named = showsNames(blocks);
    const chief = pointed?.job ?? this.#blocks.get(arrival ?? "")?.job;
    return blocks.map((block) => {
      const { id, cost, eligible, apart, spread } = block.job;
      const pinned = boards.costs && !boards.classes && eligible?.length === 1;
      const classes = [
        shades?.get(id),
        pinned && "pinned",
        id === arrival && "new",
        moved.has(id) && "moved",
        id === pointed?.job?.id && "pointed",
        chief && areFellows(chief, block.job) && "fellow",
        clashes(block.job, this.#machines[block.column], violations) && "clash",
      ];
      const price = [`cost ${amount(cost)}`, amount(cost)].find((text) => fits(text, block.width));
      const lines = boards.costs && price ? [nameIn(block), price] : [nameIn(block)];
      if ((apart ?? spread) !== undefined) lines.push(`#${apart ?? spread}`);
      const label = named && (!pinned || id === arrival) ? lines : [];
      return { block, classes: classes.filter(Boolean).join(" "), label };
    });
  }

  #rules(narrow: boolean): Rule[] {
    const step = this.run.stepAt(this.#position);
    if (!step) return [];
    const rules: Rule[] = [{ kind: "bound", label: "bound", value: step.lower_bound }];
    const optimum = this.recording.optima[this.#position - 1];
    if (this.figure.boards.optimum && optimum !== undefined && optimum > step.lower_bound) {
      rules.push({ kind: "optimum", label: narrow ? "opt." : "optimum", value: optimum });
    }
    const cap = capOf(step);
    if (cap !== undefined && showsCap(this.run, this.figure.shaded))
      rules.push({ kind: "cap", label: "cap", value: cap });
    return rules;
  }

  #columnAt(event: MouseEvent) {
    const box = this.getBoundingClientRect();
    const x = ((event.clientX - box.left) / box.width) * this.width;
    return this.#columns[Math.floor((x - this.#frame.left) / this.#frame.pitch)];
  }

  #onPointer(event: PointerEvent): void {
    const target = event.target as Element;
    if (target.closest(".rule") || this.figure.selection.picking) return;
    const job = this.#blocks.get(target.closest<SVGElement>(".job")?.dataset.job ?? "")?.job;
    const column =
      this.#blocks.size === 0 && this.#position > 0 ? this.#columnAt(event) : undefined;
    this.figure.selection.point(
      job ? { run: this.run, job } : column && { run: this.run, ...column },
    );
  }

  #onClick(event: MouseEvent): void {
    const { selection } = this.figure;
    const machine = this.#columnAt(event)?.machine;
    const onMark = (event.target as Element).closest(".job, .rule");
    const picks = selection.picking || (selection.pickable && !onMark && this.recording.inColumns);
    if (picks && machine && machine.until > this.#position) selection.togglePick(machine.id);
  }

  #onKey(event: KeyboardEvent): void {
    const { figure, run } = this;
    if (event.key === "Escape" && figure.selection.pointed) {
      figure.selection.point(undefined);
    } else if (!event.key.startsWith("Arrow")) {
      return;
    } else if (this.#blocks.size > 0) {
      const block = neighbour(
        [...this.#blocks.values()],
        this.#blocks.get(figure.selection.pointed?.job?.id ?? ""),
        event.key,
      );
      figure.selection.point(block && { run, job: block.job });
    } else {
      const index = this.#columns.findIndex(
        ({ machine }) => machine.id === figure.selection.pointed?.machine?.id,
      );
      const column = this.#columns[Math.max(0, index + (/Right|Up/.test(event.key) ? 1 : -1))];
      if (column) figure.selection.point({ run, ...column });
    }
    event.preventDefault();
    event.stopPropagation();
  }
}

define("evenkeel-board", Board);
