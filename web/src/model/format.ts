const precise = new Intl.NumberFormat("en-US", { maximumFractionDigits: 3 });
const rounded = new Intl.NumberFormat("en-US", { maximumFractionDigits: 1 });
const compact = new Intl.NumberFormat("en-US", {
  notation: "compact",
  maximumSignificantDigits: 3,
});

/** A size, load, cost or count, for reading. */
export function amount(value: number): string {
  if (value !== 0 && Math.abs(value) < 0.001) return String(Number(value.toPrecision(2)));
  return (Math.abs(value) >= 1000 ? rounded : precise).format(value);
}

/** The same where space is short: on an axis or beside a line. */
export function brief(value: number): string {
  return Math.abs(value) >= 100_000 ? compact.format(value) : amount(Number(value.toPrecision(4)));
}

export function times(ratio: number): string {
  return `${ratio >= 100 ? brief(Math.round(ratio)) : ratio.toFixed(2)}×`;
}

export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${amount(number)} ${number === 1 ? noun : plural}`;
}

/** "a, b or c", or "a, b, c or 5 more". */
export function list(items: readonly string[], conjunction: string, most = 4): string {
  const shown =
    items.length > most
      ? [...items.slice(0, most - 1), `${amount(items.length - most + 1)} more`]
      : [...items];
  const last = shown.pop() ?? "";
  return shown.length > 0 ? `${shown.join(", ")} ${conjunction} ${last}` : last;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
