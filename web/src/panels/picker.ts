import { html, type TemplateResult } from "lit";
import type { Figure } from "../model/figure.js";
import { inputField } from "../views/fields.js";

const MOST_CHIPS = 32;

/** The picked machines that still exist; none picked means any machine. */
export function pickedMachines({ selection: { picked }, machines }: Figure): {
  eligible?: string[];
} {
  const names =
    machines.length > MOST_CHIPS
      ? [...picked]
      : machines.map(({ id }) => id).filter((id) => picked.has(id));
  return names.length > 0 ? { eligible: names } : {};
}

export function pickerView(figure: Figure): TemplateResult {
  const { machines } = figure;
  const { picked } = figure.selection;
  if (machines.length > MOST_CHIPS) {
    const enter = (text: string) => {
      picked.clear();
      for (const name of new Set(text.split(",").map((each) => each.trim())))
        if (name) figure.selection.togglePick(name);
    };
    const field = { type: "text", placeholder: "any machine", wide: true };
    return inputField(
      "May run on (machines or groups, with commas)",
      [...picked].join(", "),
      enter,
      field,
    );
  }
  return html`
    <div class="field picker" role="group" aria-label="May run on">
      <span
        >May run on
        ${pickedMachines(figure).eligible ? "these machines" : "any machine, unless you tap some"}</span
      >
      <div class="chips ${machines.some(({ id }) => id.length > 3) ? "long" : ""}">
        ${machines.map(({ id }) => html`<button aria-pressed=${picked.has(id)} @click=${() => figure.selection.togglePick(id)}>${id}</button>`)}
      </div>
    </div>
  `;
}

/** The first of prefix1, prefix2 and so on that no event uses. */
export function freshName(prefix: string, taken: Iterable<string>): string {
  const used = new Set(taken);
  let number = 1;
  while (used.has(prefix + String(number))) number++;
  return prefix + String(number);
}

export function freshJobName({ recording }: Figure, prefix: string): string {
  return freshName(
    prefix,
    recording?.events.flatMap((event) => ("job" in event ? [String(event.job)] : [])) ?? [],
  );
}
