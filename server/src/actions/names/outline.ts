import { TooDeep } from '../parser/cursor';
import { endOfDirective } from '../preprocessor/directives';
import { readMacro } from '../preprocessor/macros';
import type { Runtime } from '../runtime';
import { type Code, type Lexeme, tokensOf } from '../tokens';
import type { Declaration, Outline, Region } from './declaration';
import { operandsAt } from './declarators';
import { readLocals } from './locals';
import { Reading } from './reading';
import { readMembers } from './records';

/** Code holds either declarations, as a header does, or statements, as an action does. Declarations may have an `owner`. */
export function outlineOf(code: Code, runtime: Runtime, holds: 'declarations' | 'statements', owner?: string): Outline {
  const { tokens, directives } = separated(tokensOf(code));
  const reading = new Reading(tokens, runtime);
  const { declarations, regions } = reading;
  if (holds === 'statements' && tokens.length > 0) {
    const locals = readLocals(reading.from(0), tokens.length);
    regions.push({ start: 0, end: Infinity, locals: () => locals });
  } else {
    try {
      readMembers(reading, tokens.length, { owner });
    } catch (error) {
      if (!(error instanceof TooDeep)) throw error;
    }
  }
  const includes: Outline['includes'][number][] = [];
  for (const line of directives) {
    const span = { start: line[2].start, end: line[line.length - 1].end };
    if (line[1].text === 'include') includes.push({ ...span, written: code.text.slice(span.start + 1, span.end - 1) });
    if (line[1].text !== 'define') continue;
    const { declaration, region } = macroIn(line, runtime);
    declarations.push(declaration);
    regions.push(region);
  }
  return { declarations, regions, includes };
}

/**
 * The directives that have an operand, and all other tokens. Of the arms of an `#if`, one that is never compiled is
 * left out, and so is a later one whose braces do not pair, since the first arm has opened or closed the same block.
 */
function separated(all: readonly Lexeme[]): { tokens: Lexeme[]; directives: Lexeme[][] } {
  const tokens: Lexeme[] = [];
  const directives: Lexeme[][] = [];
  const arms: { from: number; depth: number; isDead: boolean; isLater: boolean }[] = [];
  let depth = 0;
  for (let at = 0; at < all.length;) {
    const token = all[at];
    if (token.kind !== 'directive') {
      depth += Number(token.text === '{') - Number(token.text === '}');
      tokens.push(all[at++]);
      continue;
    }
    const line = all.slice(at, (at = endOfDirective(all, at + 1)));
    const word = line[1]?.text ?? '';
    const ended = word.startsWith('el') || word === 'endif' ? arms.pop() : undefined;
    if (ended && (ended.isDead || (ended.isLater && ended.depth !== depth)))
      [tokens.length, depth] = [ended.from, ended.depth];
    if (word.startsWith('if') || word.startsWith('el')) {
      const isDead = line.length === 3 && line[2].text === '0';
      arms.push({
        from: tokens.length,
        depth,
        isDead,
        isLater: ended !== undefined && (ended.isLater || !ended.isDead),
      });
    } else if (line.length > 2 && !arms.at(-1)?.isDead) directives.push(line);
  }
  return { tokens, directives };
}

function macroIn(line: readonly Lexeme[], runtime: Runtime): { declaration: Declaration; region: Region } {
  const { at, parameters, body } = readMacro(line.slice(2), false);
  const whole = { start: line[0].start, end: line[line.length - 1].end };
  const readOwn = (): Declaration[] => [
    ...line
      .slice(3, line.length - body.length)
      .filter(({ kind }) => kind === 'name')
      .map((name): Declaration => ({ kind: 'parameter', at: name, parts: [name], until: whole.end })),
    ...(body.length > 0 ? readLocals(new Reading(body, runtime), body.length) : []),
  ];
  let locals: Declaration[] | undefined;
  return {
    declaration: {
      kind: 'macro',
      at,
      parts: [whole],
      like: body.at(-1),
      parameters: parameters && operandsAt(new Reading(line, runtime), 3),
    },
    region: { start: at.end, end: whole.end, locals: () => (locals ??= readOwn()) },
  };
}
