// Writes the files in syntaxes/. A TextMate grammar is mostly regular expressions, which JSON makes unreadable.
import { writeFileSync } from 'node:fs';
import { grammar as jflex } from './grammar/jflex.mjs';
import { grammar as lex } from './grammar/lex.mjs';

for (const [id, grammar] of Object.entries({ lex, jflex }))
  writeFileSync(
    new URL(`../syntaxes/${id}.tmLanguage.json`, import.meta.url),
    `${JSON.stringify(grammar, undefined, 2)}\n`,
  );
