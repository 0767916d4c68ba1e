import type { ListedSubject, Subject } from '../../../server/src/features/diagram/protocol';
import { element, withAttributes } from '../dom';

const MOST_LISTED = 200;

export const keyOf = (subject: Subject): string =>
  `${subject.kind} ${subject.kind === 'rule' ? subject.number : subject.name}`;

const kindOf = (subject: Subject): string => (subject.kind === 'rule' ? keyOf(subject) : subject.kind);

/** Those that hold every word. A whole name comes first, then the start of one. */
function matching(subjects: readonly ListedSubject[], query: string): ListedSubject[] {
  const wanted = query.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  const rank = ({ name }: Subject): number =>
    Number(name.toLowerCase() !== wanted) + Number(!name.toLowerCase().startsWith(wanted));
  return subjects
    .filter((each) => words.every((word) => `${kindOf(each)} ${each.name} ${each.detail}`.toLowerCase().includes(word)))
    .sort((a, b) => rank(a) - rank(b));
}

/** A combo box of all that can be drawn. */
export class Picker {
  /** ARIA needs ids, and a page may hold several views. */
  private readonly id = `lexlens-subjects-${Math.random().toString(36).slice(2)}`;
  private readonly input = withAttributes(element('input', 'subject'), {
    role: 'combobox',
    'aria-label': 'What to draw',
    'aria-autocomplete': 'list',
    'aria-controls': this.id,
    placeholder: 'Search by name, pattern, token or line',
    spellcheck: 'false',
    autocomplete: 'off',
  });
  private readonly list = withAttributes(element('ul', 'subjects'), { role: 'listbox', id: this.id, tabindex: '-1' });
  readonly element = element('div', 'picker', this.input, this.list);
  private subjects: readonly ListedSubject[] = [];
  private current?: Subject;
  private listed: readonly ListedSubject[] = [];
  private active = 0;

  constructor(private readonly onChoose: (subject: Subject) => void) {
    this.input.onfocus = () => this.input.select();
    this.input.onclick = () => this.list.hidden && this.browse();
    this.input.oninput = () => this.open();
    this.input.onblur = () => this.close();
    this.input.onkeydown = (event) => this.key(event);
    // The input keeps the focus, or the list would close before the click.
    this.list.onmousedown = (event) => event.preventDefault();
    this.close();
  }

  show(subjects: readonly ListedSubject[], current: Subject): void {
    [this.subjects, this.current] = [subjects, current];
    if (this.list.hidden) this.close();
  }

  private browse(): void {
    this.input.value = '';
    this.open();
  }

  private open(): void {
    const found = matching(this.subjects, this.input.value);
    this.listed = found.slice(0, MOST_LISTED);
    const options = this.listed.map((subject, index) => {
      const parts = [
        element('span', 'kind', kindOf(subject)),
        element('span', 'name', subject.name),
        element('span', 'about', subject.detail),
      ];
      const option = withAttributes(element('li', '', ...parts), { role: 'option', id: `${this.id}-${index}` });
      option.onclick = () => this.choose(subject);
      return option;
    });
    const rest = found.length - options.length;
    const remark = found.length === 0 ? 'Nothing matches.' : `${rest} more. Type to narrow the list.`;
    this.list.replaceChildren(...options, ...(rest > 0 || found.length === 0 ? [element('li', 'about', remark)] : []));
    this.list.hidden = false;
    this.input.ariaExpanded = 'true';
    this.activate(0);
  }

  private close(): void {
    this.list.hidden = true;
    this.input.ariaExpanded = 'false';
    this.input.removeAttribute('aria-activedescendant');
    const text = this.current ? `${kindOf(this.current)}: ${this.current.name}` : '';
    if (this.input.value === text) return;
    this.input.value = text;
    // So that typing begins a new search.
    if (this.input.matches(':focus')) this.input.select();
  }

  private activate(index: number): void {
    this.list.querySelector('[aria-selected]')?.removeAttribute('aria-selected');
    if (this.listed.length === 0) return;
    this.active = Math.max(0, Math.min(index, this.listed.length - 1));
    const option = withAttributes(this.list.children[this.active], { 'aria-selected': 'true' });
    this.input.setAttribute('aria-activedescendant', option.id);
    option.scrollIntoView({ block: 'nearest' });
  }

  private choose(subject: Subject): void {
    this.current = subject;
    this.close();
    this.onChoose(subject);
  }

  private key(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[event.key];
    if (step && this.list.hidden) this.browse();
    else if (step) this.activate(this.active + step);
    else if (this.list.hidden) return;
    else if (event.key === 'Escape') this.close();
    else if (event.key === 'Enter' && this.listed.length > 0) this.choose(this.listed[this.active]);
    else return;
    event.preventDefault();
  }
}
