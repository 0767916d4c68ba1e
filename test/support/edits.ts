// Random edits, as a person makes them: most leave the spec broken for a while.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { specs } from './random-specs';
import { fixtures, ROOT } from './tools';

const PIECES = [
  ...'"\'{}()[]|/$^<>\\-*+?,#;aeb0 \t\n\r',
  '\n',
  '\n',
  ' ',
  'é',
  '😀',
  '/*',
  '*/',
  '//',
  '%%\n',
  '\n%%\n',
  '%{',
  '%}',
  '\n%{\n',
  '\n%}\n',
  '[[',
  ']]',
  '{2}',
  '{D}',
  '{DIGIT}',
  '<S>',
  '<*>',
  '<X>{\n',
  '\n}\n',
  '<<EOF>>',
  '(?x:',
  '(?i:',
  '(?#',
  '\r\n',
  '%x X\n',
  'D [ab]\n',
  '%option caseless\n',
  '%option lex-compat\n',
  '%option 7bit\n',
  '%top{\n',
  ' REJECT;',
  ' BEGIN(X);',
  ' |\n',
  'a* ;\n',
  '[a-z]+ return ID;\n',
  '\n  /* @test "ab" => ID */\n',
  '\n  /* lexlens-ignore unreachable-rule */\n',
  '\n#define GO(x) BEGIN x\n',
  ' yyless(0);',
  ' if (x) ',
];

const REAL = [join(ROOT, 'examples/tiny.l'), join(ROOT, 'examples/mistakes.l')].map((path) =>
  readFileSync(path, 'utf8'),
);
const SMALL = [...fixtures('cases'), ...fixtures('mistakes')]
  .filter(({ name }) => name !== 'too-big.l')
  .map(({ path }) => readFileSync(path, 'utf8'));

export const startingSpec = fc.oneof(fc.constantFrom(...REAL), fc.constantFrom(...SMALL), specs());

/** A function from a text to the edited text. */
export const editsWith = (pieces) =>
  fc
    .record({
      where: fc.noBias(fc.nat(9999)),
      other: fc.noBias(fc.nat(9999)),
      removed: fc.constantFrom(0, 0, 0, 1, 1, 3, 25),
      piece: fc.constantFrom('', '', '', ...pieces),
      movesLine: fc.noBias(fc.nat(7)),
    })
    .map(({ where, other, removed, piece, movesLine }) => (text) => {
      const parts = movesLine === 0 ? text.split(/(?<=\n)/) : [...text];
      const index = (share) => Math.floor((share / 9999) * parts.length);
      if (movesLine === 0) parts.splice(index(other), 0, ...parts.splice(index(where), 1));
      else parts.splice(index(where), removed, piece);
      return parts.join('');
    });

export const edit = editsWith(PIECES);

/** For C, Java and grammars. */
export const codeEdit = editsWith([
  ...'"\'{}()[]<>\\*&=#%:;,.|@ \n\r\0é😀',
  ...'/* */ // -> :: ## ... R"( struct class enum typedef auto return %% %token terminal'.split(' '),
  ...['\\\n', '\n#if ', '\n#else\n', '\n#endif\n', '\n#define ', '\n#undef ', '\n#include "', 'template <'],
]);

/** Texts after up to four edits. */
export const edited = (texts, edits) =>
  fc
    .tuple(texts, fc.array(edits, { maxLength: 4 }))
    .map(([text, all]) => all.reduce((result, apply) => apply(result), text));

export const editedSpec = edited(startingSpec, edit);
