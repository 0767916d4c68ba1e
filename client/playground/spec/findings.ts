// The list of findings under the spec. One at a time is open, and shows its fixes.

import type { Diagnostic } from 'vscode-languageserver';
import { button, element, withAttributes } from '../../webview/dom';
import type { Offer } from './fixes';

export interface FindingsPort {
  reveal(finding: Diagnostic): void;
  offer(finding: Diagnostic): Offer;
  /** Gives the focus back to the editor. */
  leave(): void;
}

const MOST_LISTED = 200;
const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;

export function severityOf({ severity = 1 }: Diagnostic): (typeof SEVERITIES)[number] {
  return SEVERITIES[severity - 1];
}

export function textOf({ message }: Diagnostic): string {
  return typeof message === 'string' ? message : message.value;
}

export class Findings {
  private readonly status = withAttributes(element('span', 'aside'), { role: 'status' });
  private readonly list = element('ul', '');
  private readonly heads = new Map<Diagnostic, HTMLElement>();
  private opened?: { head: HTMLElement; offer: Offer };

  constructor(
    private readonly root: HTMLElement,
    private readonly port: FindingsPort,
  ) {
    root.append(element('div', 'strip', element('h2', '', 'Findings'), this.status), this.list);
    this.list.addEventListener('keydown', (event) => this.key(event));
  }

  /** The list stays, so that it does not flicker at each key, but nothing in it can be chosen. */
  outdate(): void {
    this.root.ariaBusy = 'true';
    this.close();
  }

  show(findings: readonly Diagnostic[], failure?: string): void {
    const counts = SEVERITIES.flatMap((severity) => {
      const { length } = findings.filter((each) => severityOf(each) === severity);
      return length > 0 ? `${length} ${severity === 'info' ? 'note' : severity}${length > 1 ? 's' : ''}` : [];
    });
    const rest = findings.length > MOST_LISTED ? `; the first ${MOST_LISTED} are listed` : '';
    const status = failure ?? (counts.join(', ') || 'None') + rest;
    if (this.status.textContent !== status) this.status.textContent = status;
    this.close();
    this.heads.clear();
    const worstFirst = findings.toSorted((a, b) => (a.severity ?? 1) - (b.severity ?? 1));
    this.list.replaceChildren(...worstFirst.slice(0, MOST_LISTED).map((each) => this.itemOf(each)));
    this.root.ariaBusy = 'false';
  }

  /** Opens a finding, and moves the focus to its first fix unless the user has gone on meanwhile. */
  async enter(finding: Diagnostic): Promise<void> {
    if (!this.heads.has(finding)) this.list.append(this.itemOf(finding));
    const offer = this.open(finding);
    await offer?.ready;
    if (this.opened && this.opened.offer === offer) (offer.element.querySelector('button') ?? this.opened.head).focus();
  }

  private itemOf(finding: Diagnostic): HTMLElement {
    const head = button('finding', '', () => {
      if (this.opened?.head === head) this.close();
      else if (this.open(finding)) this.port.reveal(finding);
    });
    head.ariaExpanded = 'false';
    head.append(
      withAttributes(element('span', `sign ${severityOf(finding)}`), {
        role: 'img',
        'aria-label': severityOf(finding),
      }),
      element('span', 'line', `Line ${finding.range.start.line + 1}`),
      element('span', 'words', textOf(finding), ' ', element('span', 'code', String(finding.code))),
    );
    this.heads.set(finding, head);
    return element('li', '', head);
  }

  private open(finding: Diagnostic): Offer | undefined {
    this.close();
    const head = this.heads.get(finding);
    if (!head || this.root.ariaBusy === 'true') return undefined;
    const offer = this.port.offer(finding);
    this.opened = { head, offer };
    head.ariaExpanded = 'true';
    head.after(offer.element);
    void offer.ready.then(() => offer.element.parentElement?.scrollIntoView({ block: 'nearest' }));
    return offer;
  }

  private close(): void {
    this.opened?.head.setAttribute('aria-expanded', 'false');
    this.opened?.offer.element.remove();
    this.opened = undefined;
  }

  private key(event: KeyboardEvent): void {
    const buttons = [...this.list.querySelectorAll('button')];
    const index = buttons.findIndex((each) => each === event.target);
    if (event.key === 'Escape') this.port.leave();
    else if (event.key === 'ArrowDown') buttons[index + 1]?.focus();
    else if (event.key === 'ArrowUp') buttons[index - 1]?.focus();
    else return;
    event.preventDefault();
  }
}
