import { printable } from '../text/phrases';

/** How a hover is written. Text from a spec or a sample goes only through `code`, `block` or `text`, so it stays text. */
export interface Markup {
  readonly kind: 'markdown' | 'plaintext';
  code(text: string): string;
  text(text: string): string;
  strong(words: string): string;
  /** Lines of code. What follows it begins on a line of its own. */
  block(lines: readonly string[], language: string): string;
  /** Lines that belong together. */
  lines(lines: readonly (string | false | undefined)[]): string;
  sections(sections: readonly (string | false | undefined)[]): string;
}

function fence(text: string): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), 1));
}

export const MARKDOWN: Markup = {
  kind: 'markdown',
  code(text) {
    const pad = /^[` ]|[` ]$|^$/.test(text) ? ' ' : '';
    return fence(text) + pad + printable(text) + pad + fence(text);
  },
  text: (text) => printable(text).replace(/[\\`*_{}[\]()<>#+!|~&$:@]/g, '\\$&'),
  strong: (words) => `**${words}**`,
  block(lines, language) {
    const text = lines.map(printable).join('\n');
    return `${fence(text).padEnd(3, '`')}${language}\n${text}\n${fence(text).padEnd(3, '`')}\n`;
  },
  lines: (lines) => lines.filter(Boolean).join('  \n'),
  sections: (sections) => sections.filter(Boolean).join('\n\n---\n\n'),
};

export const PLAINTEXT: Markup = {
  kind: 'plaintext',
  code: printable,
  text: printable,
  strong: (words) => words,
  block: (lines) => `${lines.map(printable).join('\n')}\n`,
  lines: (lines) => lines.filter(Boolean).join('\n'),
  sections: (sections) => sections.filter(Boolean).join('\n\n'),
};
