import { button, element, withAttributes } from '../webview/dom';

/** The line under the header. It holds one message, until that is closed or another comes. */
export class Notice {
  constructor(private readonly root: HTMLElement) {}

  tell(message: string, ...controls: HTMLElement[]): void {
    const close = withAttributes(
      button('close', '×', () => this.clear()),
      { 'aria-label': 'Close this message' },
    );
    this.root.className = '';
    this.root.replaceChildren(element('span', 'message', message), ...controls, close);
  }

  offer(message: string, label: string, act: () => void): void {
    const accept = (): void => {
      this.clear();
      act();
    };
    this.tell(message, button('', label, accept));
  }

  warn(message: string): void {
    this.tell(message);
    this.root.className = 'warning';
  }

  focus(): void {
    this.root.querySelector('button')?.focus();
  }

  clear(): void {
    this.root.replaceChildren();
  }
}
