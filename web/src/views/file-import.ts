import { html, nothing, type TemplateResult } from "lit";
import type { TablePreview } from "../engine/file.js";
import { count, list } from "../model/format.js";
import type { FileImport } from "../model/file-import.js";
import { givenAnswers, withAnswers } from "./answers.js";
import { fileButton, inputField, options, selectField, valueOf } from "./fields.js";
import { planView } from "./plan.js";

const JOB_FIELDS = {
  job: "Job’s name",
  size: "Size",
  cost: "Cost of a move",
  "size,cost": "Size and cost",
  on: "Runs on",
  eligible: "May run on",
  excluded: "May not run on",
  pinned: "Pinned",
  copies: "Number of copies",
  apart: "Apart by machine",
  spread: "Apart by zone",
};
const MACHINE_FIELDS = {
  machine: "Machine’s name",
  speed: "Speed",
  groups: "Groups",
  zone: "Zone",
  closed: "Closed",
  reserved: "Reserved size",
  used: "Used size",
  free: "Free size",
  "capacity.size": "Capacity for size",
  "capacity.jobs": "Most jobs",
};
export const DECIMAL_MARKS = [
  ["", "detect"],
  ["point", "point"],
  ["comma", "comma"],
] as const;

/** What a column can be. A need and its capacity must share a name, so each table offers the other's. */
function choicesFor({ name, fields }: TablePreview[number], table: number, { tables }: FileImport) {
  const [kind, word] = table === 0 ? ["needs", "Needs"] : ["capacity", "Capacity for"];
  const resources = tables
    .flat()
    .flatMap((column) => column.fields)
    .flatMap((field) => /^(?:needs|capacity)\.(?!size$|jobs$)(.+)/.exec(field)?.[1] ?? []);
  const choices = new Map(
    Object.entries({ "": "Ignored", ...(table === 0 ? JOB_FIELDS : MACHINE_FIELDS) }),
  );
  for (const resource of [...resources, name.replaceAll(",", "")])
    if (!["", "size", "jobs"].includes(resource))
      choices.set(`${kind}.${resource}`, `${word} ${resource}`);
  if (!choices.has(fields.join()))
    choices.set(
      fields.join(),
      list(
        fields.map((field) => choices.get(field) ?? field),
        "and",
      ),
    );
  return [...choices];
}

function previewView(fileImport: FileImport, columns: TablePreview, table: number): TemplateResult {
  const title =
    table === 0 ? `Jobs: ${fileImport.jobs.name}` : `Machines: ${fileImport.machines?.name}`;
  const columnView = (column: TablePreview[number]) => html`
    <div class=${column.fields.length > 0 ? "used" : ""}>
      <label class="field">
        <span>${column.name || "(no name)"}</span>
        <select
          ?disabled=${!column.name}
          @change=${(event: Event) => fileImport.assign(column, valueOf(event).split(",").filter(Boolean))}
        >
          ${options(choicesFor(column, table, fileImport), column.fields.join())}
        </select>
      </label>
      ${column.cells.slice(0, 3).map((cell) => html`<p>${cell}</p>`)}
    </div>
  `;
  return html`
    <p class="plot-title">${title}</p>
    <div class="preview" role="group" aria-label=${title}>${columns.map(columnView)}</div>
  `;
}

function readingView(fileImport: FileImport) {
  const { jobs, machines, tables, notes } = fileImport;
  const enter = (more: object) => fileImport.answer(more);
  const counter = (text: string) => enter({ machine_count: text ? Number(text) : undefined });
  const controls = html`
    <div class="row">
      ${
        machines
          ? html`<button @click=${() => fileImport.use(machines, jobs)}>Swap the two files</button>
              <button @click=${() => fileImport.use(jobs, undefined)}>
                Leave the machines out
              </button>`
          : html`${inputField("Machines", fileImport.options.machine_count ?? "", counter, { placeholder: "count" })}
            ${fileButton("Add a table of machines…", ([file]) => fileImport.use(jobs, file))}`
      }
      ${selectField("Decimal mark", DECIMAL_MARKS, fileImport.options.decimal ?? "", (mark) => enter({ decimal: mark || undefined }))}
      ${givenAnswers(fileImport)}
    </div>
  `;
  const isTable = tables.length > 0 || machines;
  if (!isTable && notes.length === 0) return nothing;
  return html`
    <div class="panel reading" role="group" aria-label="How the file was read">
      ${tables.map((columns, table) => previewView(fileImport, columns, table))}
      ${isTable ? controls : nothing}
      ${notes.map((note) => html`<p class="hint">${withAnswers(fileImport, note)}</p>`)}
    </div>
  `;
}

/** A visitor's file: how it was read, and its plan. */
export function fileImportView(fileImport: FileImport): TemplateResult {
  const { jobs, machines, summary, doing, problem, ignored } = fileImport;
  const contents =
    summary &&
    `${count(summary.jobs, "job")}, ${count(fileImport.planning.plan?.loads.length ?? summary.machines, "machine")}`;
  const size = fileImport.tables[0]?.find(({ fields }) => fields.includes("size"));
  const facts = [
    contents,
    summary && size && `size from “${size.name}”`,
    ignored.length > 0 && `ignored: ${list(ignored, "and")}`,
  ];
  const plan = planView(fileImport);
  return html`
    <div class="file-import">
      <div class="import-head" tabindex="-1">
        <p>
          <b>${jobs.name}${machines ? ` and ${machines.name}` : ""}</b>
          <span class="hint">${facts.filter(Boolean).join(" · ")}</span>
        </p>
        ${summary ? html`<button @click=${() => fileImport.watch()}>Play as a stream</button>` : nothing}
        <button @click=${() => (doing ? fileImport.close() : fileImport.hide())}>
          ${doing && !fileImport.planning.plan ? "Cancel" : "Close"}
        </button>
      </div>
      <div class="progress" role="status">
        ${doing && html`<label>${doing} <progress></progress></label>`}
      </div>
      ${problem ? html`<p class="problem" role="alert">${withAnswers(fileImport, problem)}</p>` : nothing}
      ${fileImport.mending ? nothing : plan} ${readingView(fileImport)}
      ${fileImport.mending ? plan : nothing}
    </div>
  `;
}
