/** Follows `#if` and its kin. The build's own macros are unknown, so a name counts as defined only if the file defines it. */
export class Conditionals {
  private readonly open: { active: boolean; taken: boolean; guess?: string }[] = [];

  constructor(private readonly isDefined: (name: string) => boolean) {}

  /** Whether code at this point is compiled, as far as we can tell. */
  get active(): boolean {
    return this.open.every(({ active }) => active);
  }

  /** The innermost open directive whose outcome is a guess. */
  get guess(): string | undefined {
    return this.open.findLast(({ guess }) => guess)?.guess;
  }

  read(directive: string): void {
    const [, word, rest] = /^\s*#\s*(\w*)\s*(.*)/.exec(directive) ?? [];
    if (word === 'endif') this.open.pop();
    if (/^if(n?def)?$/.test(word) && this.open.length < 100) this.open.push({ active: false, taken: false });
    const top = this.open.at(-1);
    if (!top || !/^(if(n?def)?|elif|else)$/.test(word)) return;
    const name = /\w+/.exec(rest.replace('defined', ''))?.[0] ?? '';
    const known = word === 'else' || /^\d+$/.test(name) || this.isDefined(name);
    const holds = word === 'else' || (known && name !== '0') !== (word === 'ifndef' || rest.startsWith('!'));
    if (!known) top.guess ??= `#${word} ${rest.trim()}`;
    top.active = holds && !top.taken;
    top.taken ||= holds;
  }
}
