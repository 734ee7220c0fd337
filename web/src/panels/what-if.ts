import { html, nothing } from "lit";
import { live as asTyped } from "lit/directives/live.js";
import { amount } from "../model/format.js";
import { type Unit, unitFor } from "../model/outcome.js";
import type { NewMachine, Planning } from "../model/planning.js";
import { inputField, valueOf } from "../views/fields.js";
import { define, live, View } from "../views/view.js";

/** A browser's list of suggestions gets slow. */
const MOST_SUGGESTIONS = 2000;
const CAPACITY = "capacity.";

function suggesting(label: string, id: string, values: Iterable<string>, input: Entered) {
  return html`
    <label class="field short">
      <span>${label}</span>
      <input
        type="text"
        list=${id}
        .value=${asTyped(input.value)}
        @input=${(event: Event) => input.enter(valueOf(event))}
      />
    </label>
    <datalist id=${id}>
      ${[...new Set(values)].slice(0, MOST_SUGGESTIONS).map((value) => html`<option value=${value}></option>`)}
    </datalist>
  `;
}

interface Entered {
  readonly value: string;
  enter(value: string): void;
}

function describe({ id, zone }: NewMachine): string {
  return `Add ${id}${zone ? ` in ${zone}` : ""}`;
}

/** What `evenkeel plan` takes as --add, --drain, --target and --even. */
class WhatIf extends View {
  static override properties = { planning: live, load: live, units: live };
  declare planning: Planning;
  /** Loads are typed as they are shown. */
  declare load: Unit;
  /** The file's, for "size" and for each resource. */
  declare units: Readonly<Record<string, string>>;
  #open: "add" | "drain" | undefined;
  #entered: Record<string, string> = {};
  #complaint = "";

  get #machines() {
    return this.planning.before?.machines ?? [];
  }

  override render() {
    const { planning, load } = this;
    const { add, drain, target, even = false } = planning.wishes;
    const opener = (form: "add" | "drain", text: string) =>
      html`<button
        aria-expanded=${this.#open === form}
        @click=${() => this.#unfold(this.#open === form ? undefined : form)}
      >
        ${text}
      </button>`;
    const wish = (id: unknown, text: string) =>
      html`<button
        class="wish"
        aria-label="Undo: ${text}"
        @click=${() => planning.toggle(String(id))}
      >
        ${text} <span aria-hidden="true">×</span>
      </button>`;
    const aim = (text: string) =>
      planning.wish({ target: text ? Number(text) * load.factor : undefined });
    return html`
      <div class="row">
        <div class="chips">
          ${opener("add", "Add a machine")} ${opener("drain", "Drain a machine")}
        </div>
        <div class="chips wishes">
          ${add.map((machine) => wish(machine.id, describe(machine)))}
          ${drain.map((id) => wish(id, `Drain ${id}`))}
        </div>
        ${this.#open ? this.#formView(this.#open) : nothing}
        <label class="check">
          <input type="checkbox" .checked=${even} @change=${() => planning.wish({ even: !even })} />
          Even out the other machines too
        </label>
        ${inputField(`Target load${load.name && `, ${load.name}`}`, target === undefined ? "" : target / load.factor, aim, { placeholder: "lowest" })}
      </div>
    `;
  }

  /** One in which the other machines' capacities read well, or else their loads. */
  #unitOf(resource: string): Unit {
    const top = this.#machines.reduce(
      (most, { capacity }) => Math.max(most, capacity?.[resource] ?? 0),
      0,
    );
    const unit = Object.hasOwn(this.units, resource) ? (this.units[resource] ?? "") : "";
    return unitFor(top || (this.planning.plan?.step.lower_bound ?? 0), unit);
  }

  #field(key: string): Entered {
    return { value: this.#entered[key] ?? "", enter: (value) => (this.#entered[key] = value) };
  }

  #formView(form: "add" | "drain") {
    const submit = () => (form === "add" ? this.#add() : this.#drain());
    const onKey = (event: KeyboardEvent) =>
      event.key === "Enter" && (event.target as Element).matches("input") && submit();
    const ids = this.#machines.map(({ id }) => id);
    return html`
      <div class="row machine-form" role="group" aria-label="Machine to ${form}" @keydown=${onKey}>
        ${form === "add" ? this.#traitsView() : suggesting("Name", "machine-names", ids, this.#field("id"))}
        <button class="primary" @click=${submit}>${form === "add" ? "Add" : "Drain"}</button>
        <p class="hint">
          <b role="status">${this.#complaint}</b>
          ${form === "add" ? "An empty capacity or speed is the smallest that the other machines have." : "Its jobs must leave. Those moves are outside the allowance."}
        </p>
      </div>
    `;
  }

  #traitsView() {
    const machines = this.#machines;
    const field = (label: string, key: string, type = "number", placeholder = "") => {
      const { value, enter } = this.#field(key);
      return inputField(label, value, enter, { type, placeholder, eager: true });
    };
    const resources = new Set([
      "size",
      ...machines.flatMap(({ capacity = {} }) => Object.keys(capacity)),
    ]);
    const capacityField = (resource: string) => {
      const absent = resource === "size" || resource === "jobs" ? Infinity : 0;
      const least = machines.reduce(
        (low, { capacity }) => Math.min(low, capacity?.[resource] ?? absent),
        Infinity,
      );
      const { name, factor } = this.#unitOf(resource);
      const noun = resource === "size" ? "Capacity" : resource === "jobs" ? "Most jobs" : resource;
      const usual = least < Infinity ? amount(least / factor) : "no limit";
      return field(name ? `${noun}, ${name}` : noun, CAPACITY + resource, "number", usual);
    };
    const slowest = machines.reduce((low, { speed }) => Math.min(low, speed), Infinity);
    // Groups that start with "~" are the reader's own, for exclusions and closed machines.
    const grouped = machines.some(({ groups }) => groups.some((group) => !group.startsWith("~")));
    return html`
      ${field("Name", "id", "text")}
      ${suggesting(
        "Zone",
        "zone-names",
        machines.flatMap(({ zone }) => zone ?? []),
        this.#field("zone"),
      )}
      ${[...resources].map(capacityField)}
      ${field("Speed", "speed", "number", slowest < Infinity ? amount(slowest) : "1")}
      ${grouped ? field("Groups", "groups", "text", "ssd, gpu") : nothing}
    `;
  }

  #unfold(form: "add" | "drain" | undefined): void {
    [this.#open, this.#entered, this.#complaint] = [form, {}, ""];
    this.requestUpdate();
    const next = form ? "[role=group] input" : "button";
    void this.updateComplete.then(() => this.querySelector<HTMLElement>(next)?.focus());
  }

  #complain(complaint: string): void {
    this.#complaint = complaint;
    this.requestUpdate();
  }

  #add(): void {
    const given = Object.entries(this.#entered)
      .map(([key, value]) => [key, value.trim()] as const)
      .filter(([, value]) => value);
    const { id, zone, speed, groups } = Object.fromEntries(given);
    const { add } = this.planning.wishes;
    if (!id) return this.#complain("Give the machine a name.");
    if ([...this.#machines, ...add].some((machine) => machine.id === id))
      return this.#complain(`There is a machine “${id}” already.`);
    const amounts = given
      .filter(([key]) => key.startsWith(CAPACITY))
      .map(([key, value]) => [key.slice(CAPACITY.length), Number(value)] as const)
      .map(([name, value]) => [name, value * this.#unitOf(name).factor]);
    const machine = {
      id,
      ...(zone && { zone }),
      ...(speed && { speed: Number(speed) }),
      ...(groups && { groups: groups.split(/\s*[,|]\s*/).filter(Boolean) }),
      ...(amounts.length > 0 && { capacity: Object.fromEntries(amounts) }),
    };
    this.planning.wish({ add: [...add, machine] });
    this.#unfold(undefined);
  }

  /** The core says so if there is no such machine, and suggests a name. */
  #drain(): void {
    const id = this.#entered.id?.trim();
    if (!id) return this.#complain("Name the machine.");
    if (!this.planning.wishes.drain.includes(id)) this.planning.toggle(id);
    this.#unfold(undefined);
  }
}

define("evenkeel-what-if", WhatIf);
