// The table of all matches of a sample. Only the rows near those in view exist, here and in the answers.

import type { MatchesPage, MatchesQuery, MatchRow } from '../../../server/src/features/matches/protocol';
import { messageOf } from '../../src/failure';
import { element } from '../dom';
import type { MatchesPort, MatchesTable } from './port';
import { detailsOf, headRow, matchRow } from './rows';

/** Fills `root`, which needs a height. The page must load `style.css`. */
export function mount(root: HTMLElement, port: MatchesPort): MatchesTable {
  return new Table(root, port);
}

const NOTHING: MatchesPage = { total: 0, first: 0, rows: [], summary: '' };

class Table implements MatchesTable {
  private readonly summary = element('span', 'summary');
  private readonly marked = element('span', 'marks');
  private readonly only = Object.assign(element('input', ''), { type: 'checkbox' });
  private readonly filter = element('label', '', this.only, 'Only these');
  private readonly head = headRow();
  private readonly rows = element('div', 'rows');
  private readonly extent = element('div', 'extent', this.rows);
  private readonly grid = element('div', 'grid', this.head, this.extent);
  private readonly details = element('p', 'details');
  private readonly stop = element('p', 'stop');
  private readonly frame = element('div', 'lexlens-matches');
  private readonly resizes = new ResizeObserver(() => this.place());
  /** For `aria-activedescendant`; a page may hold several tables. */
  private readonly selectedId = `lexlens-match-${Math.random().toString(36).slice(2)}`;

  private page = NOTHING;
  private cursor: MatchesQuery['cursor'];
  /** A row keeps its number when the filter changes. One that a key has reached has none until it is loaded. */
  private selected?: { index: number; number?: number };
  /** What the next question must ask besides the rows in view. It is absent if no question is due. */
  private due?: Pick<MatchesQuery, 'at' | 'seeksMarked'>;
  private isAsking = false;

  constructor(
    root: HTMLElement,
    private readonly port: MatchesPort,
  ) {
    const { grid, frame, filter } = this;
    Object.assign(grid, { role: 'grid', tabIndex: 0, ariaLabel: 'Matches. Enter goes to the rule of a row.' });
    this.summary.role = 'status';
    this.rows.role = 'rowgroup';
    filter.hidden = true;
    frame.append(element('div', 'bar', this.summary, this.marked, filter), grid, this.details, this.stop);
    root.append(frame);
    grid.addEventListener('scroll', () => this.place());
    grid.addEventListener('keydown', (event) => this.onKey(event));
    this.rows.addEventListener('click', (event) => this.onClick(event));
    this.only.addEventListener('change', () => this.ask({ seeksMarked: true }));
    this.resizes.observe(grid);
    this.refresh();
  }

  refresh(): void {
    this.ask();
  }

  selectAt(at: number): void {
    this.ask({ at });
  }

  markRuleAt(cursor: MatchesQuery['cursor'], seek: boolean): void {
    this.cursor = cursor;
    this.ask(seek ? { seeksMarked: true } : undefined);
  }

  dispose(): void {
    this.due = undefined;
    this.resizes.disconnect();
    this.frame.remove();
  }

  /** The style sheet makes every row as high as the head. */
  private get rowHeight(): number {
    return this.head.offsetHeight || 1;
  }

  private get inView(): { first: number; count: number } {
    const { scrollTop, clientHeight } = this.grid;
    return { first: Math.floor(scrollTop / this.rowHeight), count: Math.ceil(clientHeight / this.rowHeight) };
  }

  private rowAt(index: number | undefined): MatchRow | undefined {
    return index === undefined ? undefined : this.page.rows[index - this.page.first];
  }

  /** One question is open at a time, and those that come meanwhile become one. */
  private ask(wish?: Table['due']): void {
    this.due = wish ?? this.due ?? {};
    if (!this.isAsking) void this.askWhileDue();
  }

  private async askWhileDue(): Promise<void> {
    this.isAsking = true;
    for (let wish; (wish = this.due);) {
      this.due = undefined;
      const query = { ...this.inView, ...wish, cursor: this.cursor, onlyMarked: this.only.checked };
      const page = await this.port.fetch(query).catch((error: unknown) => ({ ...NOTHING, summary: messageOf(error) }));
      this.show(page, query);
    }
    this.isAsking = false;
  }

  private show(page: MatchesPage, { at }: MatchesQuery): void {
    this.page = page;
    if (this.summary.textContent !== page.summary) this.summary.textContent = page.summary;
    this.marked.textContent = page.marked ?? '';
    this.stop.textContent = page.stop ?? '';
    this.filter.hidden = !page.marked;
    this.only.checked &&= page.marked !== undefined;
    this.grid.ariaRowCount = String(page.total + 1);
    this.rows.replaceChildren(...page.rows.map((row, i) => matchRow(row, page.first + i)));

    const { found, rows, first } = page;
    const { selected } = this;
    const kept = rows.findIndex(({ number }) => number === selected?.number);
    if (at !== undefined)
      this.selected = found === undefined ? undefined : { index: found, number: this.rowAt(found)?.number };
    else if (selected && kept >= 0) selected.index = first + kept;
    else if (selected && selected.number === undefined && this.rowAt(selected.index)) this.choose(selected.index);
    this.showSelection();
    this.place(found);
  }

  /** Puts the rows where they belong, brings one into view, and asks for any that are missing. */
  private place(wanted?: number): void {
    const { grid, rowHeight, page } = this;
    this.extent.style.height = `${page.total * rowHeight}px`;
    this.rows.style.top = `${page.first * rowHeight}px`;
    if (wanted !== undefined) {
      const lowest = (wanted + 2) * rowHeight - grid.clientHeight;
      grid.scrollTop = Math.min(wanted * rowHeight, Math.max(grid.scrollTop, lowest));
    }
    const { first, count } = this.inView;
    if (first < page.first || Math.min(page.total, first + count) > page.first + page.rows.length) this.ask();
  }

  private showSelection(): void {
    const index = this.page.rows.findIndex(({ number }) => number === this.selected?.number);
    [...this.rows.children].forEach((row, i) => {
      row.ariaSelected = String(i === index);
      row.id = i === index ? this.selectedId : '';
    });
    this.grid.setAttribute('aria-activedescendant', index < 0 ? '' : this.selectedId);
    this.details.textContent = index < 0 ? '' : detailsOf(this.page.rows[index]).join(' ');
  }

  private choose(index: number, enter = false): void {
    const row = this.rowAt(index);
    this.selected = { index, number: row?.number };
    this.showSelection();
    this.place(index);
    if (row) this.port.reveal(row, enter);
  }

  /** The first click of two may have the rows replaced, so the row is told by its place. */
  private onClick({ clientY, detail }: MouseEvent): void {
    const index = Math.floor((clientY - this.extent.getBoundingClientRect().top) / this.rowHeight);
    if (this.rowAt(index)) this.choose(index, detail > 1);
  }

  private onKey(event: KeyboardEvent): void {
    const { first, count } = this.inView;
    const last = this.page.total - 1;
    const index = this.selected?.index ?? first;
    const step = this.selected ? 1 : 0;
    const leap = Math.max(1, count - 2);
    const targets: Partial<Record<string, number>> = {
      ArrowDown: index + step,
      ArrowUp: index - step,
      PageDown: index + leap,
      PageUp: index - leap,
      Home: 0,
      End: last,
      Enter: index,
      ' ': index,
    };
    const target = targets[event.key];
    if (target === undefined || last < 0 || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.choose(Math.max(0, Math.min(target, last)), event.key === 'Enter');
  }
}
