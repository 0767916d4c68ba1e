import type { DiagramState, Note } from '../../../server/src/features/diagram/protocol';
import { button, element, withAttributes } from '../dom';

/** What there is to say of the chosen state, or else the findings of the whole picture. */
export class Details {
  readonly element = withAttributes(element('div', 'details'), { role: 'status' });
  private shown = '';

  constructor(private readonly onReveal: (place: Note['range']) => void) {}

  show(state: DiagramState | undefined, findings: readonly Note[] = []): void {
    const notes = state ? (state.notes ?? []) : findings;
    // Building the same again would lose the focus and the scroll position.
    const content = JSON.stringify([state?.description, notes]);
    if (content === this.shown) return;
    this.shown = content;
    this.element.replaceChildren(
      ...(state ? [element('p', '', state.description)] : []),
      ...notes.map(({ text, range, level = '' }) =>
        button(`note ${level}`, text, () => this.onReveal(range), `Go to line ${range.start.line + 1}`),
      ),
    );
    this.element.scrollTop = 0;
  }
}
