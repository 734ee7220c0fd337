// How the demo shares the keyboard with the page around it, which may be a deck of slides.

/** What a clicker sends. */
const PAGE_KEYS: Readonly<Record<string, number>> = { PageDown: 1, PageUp: -1 };

/**
 * A slider would take PageDown for "much less". The playback slider takes it for the next step, as
 * Present does. Past its ends, and on any other control of a slide, the key turns the slide.
 */
function page(event: KeyboardEvent, direction: number, onSlide: boolean): void {
  const target = event.target as HTMLInputElement;
  if (target.matches(".transport [type=range]")) {
    event.preventDefault();
    const before = target.value;
    target.stepUp(direction);
    if (target.value === before) return;
    target.dispatchEvent(new Event("input"));
    event.stopPropagation();
  } else if (target.matches("input, select, textarea")) {
    if (onSlide) event.preventDefault();
    else event.stopPropagation();
  }
}

/** Keys typed into the demo's own controls must not also turn the host's slides. */
export function shareKeys(event: KeyboardEvent, onSlide: boolean): void {
  const direction = PAGE_KEYS[event.key];
  const shortcut = event.ctrlKey || event.metaKey || ["Escape", "Tab"].includes(event.key);
  if (direction && !shortcut) return page(event, direction, onSlide);
  const target = event.target as Element;
  const pressesButton = target.matches("button, summary") && [" ", "Enter"].includes(event.key);
  if (pressesButton || (target.matches("input, select, textarea") && !shortcut))
    event.stopPropagation();
}
