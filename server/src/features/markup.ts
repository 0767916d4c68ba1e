import { printable } from '../text/phrases';

/** How a hover is written. Text from a spec or a sample goes only through `code` or `text`, so it stays text. */
export interface Markup {
  readonly kind: 'markdown' | 'plaintext';
  code(text: string): string;
  text(text: string): string;
  strong(words: string): string;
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
  lines: (lines) => lines.filter(Boolean).join('  \n'),
  sections: (sections) => sections.filter(Boolean).join('\n\n---\n\n'),
};

export const PLAINTEXT: Markup = {
  kind: 'plaintext',
  code: printable,
  text: printable,
  strong: (words) => words,
  lines: (lines) => lines.filter(Boolean).join('\n'),
  sections: (sections) => sections.filter(Boolean).join('\n\n'),
};
