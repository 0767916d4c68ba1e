// What is open, and where it came from. An example or a link becomes a new draft at its first edit.

import { element, withAttributes } from '../../webview/dom';
import { type Example, EXAMPLES } from '../examples/examples';
import type { Notice } from '../notice';
import { allDrafts, deleteDraft, type Draft, lastShown, rememberShown, saveDraft } from './drafts';
import { fragmentOf, LinkError, workIn } from './link';
import { isSameWork, type Work } from './work';

export interface Desk {
  read(): Work;
  load(work: Work, subject?: Example['subject']): void;
}

const SAVE_AFTER_MS = 300;
const WHEN = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', hour: 'numeric', minute: 'numeric' });

const isDraft = (item: Draft | Example): item is Draft => 'savedAt' in item;

export class Shelf {
  private shown: Draft | Example = EXAMPLES[0];
  private saving?: number;
  private isUnsaved = false;
  private hasWarned = false;

  constructor(
    private readonly desk: Desk,
    private readonly notice: Notice,
    private readonly menu: HTMLSelectElement,
    private readonly deleter: HTMLButtonElement,
  ) {
    menu.onchange = () => this.choose(menu.value);
    deleter.onclick = () => this.delete();
    addEventListener('hashchange', () => void this.openLink());
    addEventListener('storage', () => this.list());
    addEventListener('pagehide', () => this.save());
    document.addEventListener('visibilitychange', () => this.save());
    addEventListener('beforeunload', (event) => this.save() || event.preventDefault());
  }

  async start(): Promise<void> {
    if (!(await this.openLink())) this.open(this.find(lastShown()) ?? allDrafts().at(0) ?? EXAMPLES[0]);
  }

  edited(): void {
    this.isUnsaved = true;
    this.saving ??= setTimeout(() => this.save(), SAVE_AFTER_MS);
    dropFragment();
  }

  async share(): Promise<void> {
    this.save();
    try {
      history.replaceState(null, '', `#${await fragmentOf(this.desk.read())}`);
    } catch (error) {
      if (error instanceof LinkError) return this.notice.warn(error.message);
      throw error;
    }
    const link = withAttributes(element('input', 'link'), { readonly: '', 'aria-label': 'Link', value: location.href });
    // A page that is not served over HTTPS has no clipboard.
    const isCopied = await navigator.clipboard?.writeText(link.value).then(
      () => true,
      () => false,
    );
    this.notice.tell(`${isCopied ? 'Link copied.' : 'Copy this link.'} It holds the spec and the test input.`, link);
    link.focus();
    link.select();
  }

  private find(id: string | undefined): Draft | Example | undefined {
    return [...allDrafts(), ...EXAMPLES].find((each) => each.id === id);
  }

  private async openLink(): Promise<boolean> {
    const { hash } = location;
    if (hash === '') return false;
    try {
      const work = await workIn(hash.slice(1));
      if (location.hash !== hash || !this.mayLeave()) return false;
      const drafts = allDrafts();
      const own = drafts.find((draft) => isSameWork(draft.work, work));
      this.open(own ?? { id: 'link', title: 'Shared link', work });
      if (!own && drafts.length > 0)
        this.notice.tell('This is a shared link. Your own work is under Drafts in the menu.');
      else this.notice.clear();
      return true;
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      this.notice.warn(error.message);
      return false;
    }
  }

  private choose(id: string): void {
    const item = this.mayLeave() && this.find(id);
    if (!item) return this.list();
    if (isDraft(this.shown) && !isDraft(item)) this.notice.tell('Your own work is under Drafts in the menu.');
    else this.notice.clear();
    dropFragment();
    this.open(item);
  }

  private delete(): void {
    this.save();
    const [{ shown }, work] = [this, this.desk.read()];
    if (!isDraft(shown)) return;
    deleteDraft(shown);
    dropFragment();
    this.open(allDrafts().at(0) ?? EXAMPLES[0]);
    this.notice.offer('The draft is deleted.', 'Undo', () => {
      if (!this.mayLeave()) return;
      this.open({ ...shown, work });
      this.edited();
    });
    this.notice.focus();
  }

  private open(item: Draft | Example): void {
    [this.shown, this.isUnsaved] = [item, false];
    rememberShown(item.id);
    this.desk.load(item.work, isDraft(item) ? undefined : item.subject);
    this.list();
  }

  private mayLeave(): boolean {
    return this.save() || confirm('Your browser could not keep your changes. Discard them?');
  }

  /** Whether all is kept. */
  private save(): boolean {
    clearTimeout(this.saving);
    this.saving = undefined;
    if (!this.isUnsaved) return true;
    const { shown } = this;
    const draft = saveDraft(shown.title, this.desk.read(), isDraft(shown) ? shown : undefined);
    if (!draft && !this.hasWarned)
      this.notice.warn(
        'Your browser does not keep this work: its storage is full or turned off. Use Share to keep it.',
      );
    this.hasWarned = !draft;
    if (!draft) return false;
    [this.shown, this.isUnsaved] = [draft, false];
    rememberShown(draft.id);
    if (draft.id !== shown.id) this.list();
    return true;
  }

  private list(): void {
    const { shown, menu } = this;
    const option = (item: Draft | Example): HTMLOptionElement =>
      new Option(isDraft(item) ? `${item.title}, edited ${WHEN.format(item.savedAt || 0)}` : item.title, item.id);
    const group = (label: string, items: readonly (Draft | Example)[]): HTMLElement[] =>
      items.length > 0 ? [withAttributes(element('optgroup', '', ...items.map(option)), { label })] : [];
    const examplesOf = (dialect: Work['dialect']): Example[] => EXAMPLES.filter(({ work }) => work.dialect === dialect);
    menu.replaceChildren(
      ...(this.find(shown.id) ? [] : [option(shown)]),
      ...group('Drafts', allDrafts()),
      ...group('flex examples', examplesOf('flex')),
      ...group('JFlex examples', examplesOf('jflex')),
    );
    menu.value = shown.id;
    this.deleter.hidden = !isDraft(shown);
  }
}

/** The address must not stand for other text than the page shows, or a reload would bring that back. */
function dropFragment(): void {
  if (location.hash !== '') history.replaceState(null, '', location.pathname + location.search);
}
