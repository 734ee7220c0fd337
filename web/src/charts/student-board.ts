import { html, nothing, svg } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { TurnJob } from "../core.js";
import type { PlainTurn } from "../engine/match.js";
import type { Figure } from "../model/figure.js";
import { amount } from "../model/format.js";
import type { Job, Stacks, Machine } from "../model/placement-history.js";
import type { Run } from "../model/run.js";
import { eligibleWords } from "../model/sentences.js";
import { define, Drawing, live } from "../views/view.js";
import { fitted, grid, LETTER } from "./axes.js";
import { type Block, frameOf, layOut, NARROW_GUTTER, neighbour, TRAY } from "./layout.js";
import { clashes, headroomFor, limitMarks } from "./limits.js";
import { bandMark, blockMark, labelMark, nameIn, nameMarks, showsNames } from "./marks.js";
import { ruleMarks } from "./rules.js";

/** A pointer that travels less has tapped. */
const SLIP = 6;
/** The axis gives way before a machine gets narrower than this. */
const FINGER = 24;
/** Where even that is not enough, the machines go in rows, and each gets this much. */
const THUMB = 36;

/** A block that can be pressed: a job, or a slot where the job in hand may land. */
type Key = Block & { readonly key: string; readonly slot: boolean };

/** The student's machines during a turn. A job goes by drag, by tap or by keyboard. */
class StudentBoard extends Drawing {
  static override properties = { figure: live, run: live, turn: live };
  declare figure: Figure;
  declare run: Run;
  declare turn: PlainTurn;

  #frame = frameOf({ width: 0, height: 0 }, 1, 1);
  /** How many machines stand in a row, and how tall a row is. */
  #row = { columns: 1, height: 0 };
  #machines: Machine[] = [];
  #keys: Key[] = [];
  /** The one key that Tab reaches. The arrows reach the others. */
  #cursor: Key | undefined;
  #typing = false;
  #around: Element | null = null;
  #drag: { job: string; from: DOMPoint; at?: DOMPoint } | undefined;

  get #held(): TurnJob {
    const id = this.#drag?.at ? this.#drag.job : this.figure.student.lifted;
    return this.turn.jobs.find((job) => job.id === id) ?? this.turn.job;
  }

  get #violations() {
    return this.figure.studies.violations(this.run);
  }

  override render() {
    const { figure, run } = this;
    const machines = (this.#machines = run.history.machinesAt(run.steps.length));
    const { goal } = figure.boards;
    const held = this.#held;
    const room = this.width - NARROW_GUTTER;
    const rows = room >= FINGER * machines.length ? 1 : Math.ceil((THUMB * machines.length) / room);
    this.style.setProperty("--rows", String(rows));
    this.classList.toggle("in-rows", rows > 1);
    const columns = Math.ceil(machines.length / rows);
    const { height } = (this.#row = { columns, height: (this.height - TRAY) / rows });
    // Rows are low, and have no neighbour to share a scale with.
    const reach = Math.max(...Object.values(this.turn.loads)) + held.size;
    const limit = goal && goal.makespan < Infinity ? goal.makespan : undefined;
    const top = rows > 1 ? 1.05 * Math.max(reach, limit ?? 0) : (figure.recording?.top ?? 1);
    const box = { width: this.width, height };
    const frame = (this.#frame = frameOf(box, top, columns, headroomFor(machines, true), THUMB));
    const stacks = this.#stacks();
    const blocksOf = (stack: Job[], column: number) =>
      [...layOut([stack], machines.slice(column), frame).values()].map((block) => ({
        ...block,
        column,
        x: block.x + (column % columns) * frame.pitch,
        y: block.y + TRAY + Math.floor(column / columns) * height,
      }));
    const jobs = stacks.flatMap(blocksOf);
    const slots = machines.flatMap(({ id, until }, column) =>
      held.eligible.includes(id) && id !== held.on && until === Infinity
        ? blocksOf([...(stacks[column] ?? []), held], column).slice(-1)
        : [],
    );
    const eachRow = (marks: (machines: Machine[], first: number) => unknown) =>
      Array.from({ length: rows }, (_, row) => {
        const some = machines.slice(row * columns, (row + 1) * columns);
        return svg`<g transform="translate(0 ${TRAY + row * height})">${marks(some, row * columns)}</g>`;
      });
    const keys = (this.#keys = machines.flatMap((_, column) => [
      ...jobs
        .filter((block) => block.column === column)
        .map((block) => ({ ...block, key: `job ${block.job.id}`, slot: false })),
      ...slots
        .filter((block) => block.column === column)
        .map((block) => ({ ...block, key: `slot ${column}`, slot: true })),
    ]));
    const cursor = keys.find(({ key }) => key === this.#cursor?.key);
    this.#cursor = cursor ?? keys.find(({ slot }) => slot) ?? keys[0];
    const named = showsNames(jobs);

    return html`
      <svg
        viewBox=${this.viewBox}
        role="group"
        aria-label="Your machines. The arrow keys go through the jobs and the free places."
        @pointerdown=${this.#onDown}
        @pointermove=${this.#onMove}
        @pointerup=${this.#onUp}
        @pointercancel=${this.#endDrag}
        @click=${this.#onClick}
        @keydown=${this.#onKey}
      >
        <g aria-hidden="true">
          ${eachRow((some, first) => [
            some.map((_, at) =>
              slots.some(({ column }) => column === first + at) ? bandMark(frame, at) : nothing,
            ),
            grid(frame.ticks, frame.y, frame.left, frame.right),
            nameMarks(some, run.steps.length, frame),
            limitMarks(some, stacks.slice(first), this.#violations, frame, top),
          ])}
        </g>
        ${repeat(
          keys,
          ({ key }) => key,
          (key) => this.#keyMark(key, named),
        )}
        ${limit === undefined ? nothing : eachRow(() => ruleMarks([{ kind: "goal", label: "goal", value: limit }], frame, top))}
        ${this.#trayMark()}
      </svg>
    `;
  }

  /** A slot that was used is gone, and the keyboard's focus must not go with it. */
  override updated(): void {
    this.#around = this.closest(".figure");
    if (this.#typing && !this.matches(":focus-within")) this.#focus();
  }

  /** After the last job the board is gone too, and the focus goes to what comes next. */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (this.#typing) requestAnimationFrame(() => this.#around?.querySelector("button")?.focus());
  }

  /** With the moves of this turn. */
  #stacks(): Stacks {
    const stacks = this.run.history.stacksAt(this.run.steps.length);
    for (const move of this.figure.recording?.played?.draft ?? []) {
      const from = stacks.find((stack) => stack.some(({ id }) => id === move.job)) ?? [];
      const job = from.splice(
        from.findIndex(({ id }) => id === move.job),
        1,
      );
      stacks[this.#machines.findLastIndex(({ id }) => id === move.to)]?.push(...job);
    }
    return stacks;
  }

  #keyMark(block: Key, named: boolean) {
    const { job, key, slot, column } = block;
    const { id: name = "", speed = 1 } = this.#machines[column] ?? {};
    const load = (this.turn.loads[name] ?? 0) + job.size / speed;
    const fixed = !slot && this.turn.jobs.find(({ id }) => id === job.id)?.eligible.length === 1;
    const lifted = !slot && job.id === this.#held.id;
    const moved = this.figure.recording?.played?.draft?.some((move) => move.job === job.id);
    const clash = clashes(job, this.#machines[column], this.#violations);
    const aimed = this.#drag?.at && this.#columnAt(this.#drag.at) === column;
    const classes = slot
      ? `spot ${aimed ? "aimed" : ""}`
      : `${fixed ? "pinned" : ""} ${moved ? "moved" : ""} ${lifted ? "lifted" : ""} ${clash ? "clash" : ""}`;
    const cost = this.figure.boards.costs && !fixed ? [`cost ${amount(job.cost)}`] : [];
    const label = slot ? ["+"] : named ? [nameIn(block), ...cost] : [];
    const words = slot
      ? `Put ${job.id} on ${name}, for a load of ${amount(load)}`
      : `Pick up ${job.id} from ${name}`;
    const facts = `size ${amount(job.size)}, cost ${amount(job.cost)}, ${eligibleWords(job.eligible)}`;
    return svg`
      <g>
        <title>${slot ? words : `Job ${job.id}: ${facts}`}</title>
        <g class="grip" role="button" data-key=${key} aria-label=${words}
          aria-pressed=${slot ? nothing : lifted} tabindex=${key === this.#cursor?.key ? 0 : -1}
          @blur=${(event: FocusEvent) => event.relatedTarget && (this.#typing = false)}>
          ${blockMark(block, classes)}
        </g>
        <g aria-hidden="true">${labelMark(block, classes, label)}</g>
      </g>`;
  }

  /** The job in hand. It waits above the machines, or follows a drag. */
  #trayMark() {
    const { id, size, cost, on } = this.#held;
    const { left, right } = this.#frame;
    const at = this.#drag?.at;
    const text = at
      ? fitted(id, 80)
      : `${fitted(id, 80)} · size ${amount(size)} · cost ${amount(cost)}`;
    const width = text.length * LETTER + 22;
    const { x, y } = at ?? { x: (left + right) / 2, y: 17 };
    return svg`
      <g class="tray ${on === undefined ? "new" : "moved"}" aria-hidden="true">
        <rect x=${x - width / 2} y=${y - 13} width=${width} height="26" rx="6" />
        <text x=${x} y=${y + 4}>${text}</text>
      </g>`;
  }

  #pointOf({ clientX, clientY }: MouseEvent): DOMPoint {
    const box = this.getBoundingClientRect();
    const unit = box.width / this.width;
    return new DOMPoint((clientX - box.left) / unit, (clientY - box.top) / unit);
  }

  #columnAt({ x, y }: DOMPoint): number {
    const { columns, height } = this.#row;
    const across = Math.floor((x - this.#frame.left) / this.#frame.pitch);
    const inside = y > TRAY && y < this.height && across >= 0 && across < columns;
    return inside ? across + columns * Math.floor((y - TRAY) / height) : -1;
  }

  #keyOf({ target }: Event): Key | undefined {
    const name = (target as Element).closest<SVGElement>(".grip")?.dataset.key;
    return this.#keys.find(({ key }) => key === name);
  }

  #onDown(event: PointerEvent): void {
    const key = this.#keyOf(event);
    const job = (event.target as Element).closest(".tray")
      ? this.#held
      : key?.slot
        ? undefined
        : key?.job;
    this.#typing = false;
    this.#drag =
      job && event.button === 0 ? { job: job.id, from: this.#pointOf(event) } : undefined;
  }

  #onMove(event: PointerEvent): void {
    const drag = this.#drag;
    if (!drag || event.buttons === 0) return;
    const at = this.#pointOf(event);
    if (!drag.at && Math.hypot(at.x - drag.from.x, at.y - drag.from.y) < SLIP) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    drag.at = at;
    this.requestUpdate();
  }

  #onUp(event: PointerEvent): void {
    if (!this.#drag?.at) return void (this.#drag = undefined);
    this.#put(this.#columnAt(this.#pointOf(event)));
    // The click that follows a drag must still find it.
    setTimeout(() => this.#endDrag());
  }

  #endDrag(): void {
    this.#drag = undefined;
    this.requestUpdate();
  }

  #onClick(event: MouseEvent): void {
    if (this.#drag) return;
    const key = this.#keyOf(event);
    // With an earlier job in hand, all of a machine that is open to it is a target.
    const slot = this.#keys.find(({ slot, column }) => slot && column === key?.column);
    if (key) this.#press((this.#held.on !== undefined && slot) || key);
    else this.#put(this.#columnAt(this.#pointOf(event)));
  }

  #onKey(event: KeyboardEvent): void {
    const key = this.#keyOf(event);
    if (!key) return;
    if (event.key === "Enter" || event.key === " ") {
      this.#press(key);
    } else if (event.key === "Escape" && this.figure.student.lifted !== undefined) {
      this.figure.student.lift(undefined);
    } else if (event.key.startsWith("Arrow")) {
      this.#cursor = neighbour(this.#keys, key, event.key) as Key;
      this.#focus();
      this.requestUpdate();
    } else {
      this.#typing = false;
      return;
    }
    this.#typing = true;
    event.preventDefault();
    event.stopPropagation();
  }

  #press(key: Key): void {
    const { student } = this.figure;
    this.#cursor = key;
    if (key.slot) this.#put(key.column);
    else student.lift(student.lifted === key.job.id ? undefined : key.job.id);
  }

  #put(column: number): void {
    const { figure } = this;
    const { id, eligible, on } = this.#held;
    const name = this.#machines[column]?.id;
    if (name === undefined || name === on) figure.student.lift(undefined);
    else if (eligible.includes(name)) figure.student.put(id, name);
    else
      figure.notices.tell(
        `Job ${id} may not run on ${name}. It may run ${eligibleWords(eligible, 16)}.`,
        true,
      );
  }

  #focus(): void {
    const keys = [...this.querySelectorAll<SVGElement>(".grip")];
    keys.find(({ dataset }) => dataset.key === this.#cursor?.key)?.focus({ preventScroll: true });
  }
}

define("evenkeel-student-board", StudentBoard);
