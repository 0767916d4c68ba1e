import type { Reading } from './reading';

/** The part of an exported scanner that is the same for every spec. `actions` is the body of its `switch`. */
export function runtime(actions: string, initial: string, reading: Reading): string {
  return `export interface Token {
  /** "<unmatched>" for a byte that no rule matches. */
  name: string;
  text: string;
  /** As the generator numbers it; 0 for an <<EOF>> rule, null for an unmatched byte. */
  rule: number | null;
  condition: Condition;
  /** In bytes of UTF-8. */
  offset: number;
  length: number;
  /** From 1. Columns count UTF-16 code units. */
  line: number;
  column: number;
}

${reading.functions}

export function characterName(byte: number): string {
  const escape = ({ 9: 't', 10: 'n', 11: 'v', 12: 'f', 13: 'r', 39: "'", 92: '\\\\' } as Record<number, string>)[byte];
  if (escape) return \`'\\\\\${escape}'\`;
  return byte < 32 || byte > 126 ? \`'\\\\x\${byte.toString(16).padStart(2, '0')}'\` : \`'\${String.fromCharCode(byte)}'\`;
}

/** Yields the tokens of an input. Text that the spec skips is left out. */
export function* tokenize(input: string | Uint8Array, initial: Condition = ${initial}): Generator<Token, void> {
  const bytes = typeof input === 'string' ? new TextEncoder().encode(input) : input;
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const scanner = { condition: CONDITIONS.indexOf(initial), stack: [] as number[], atLineStart: true, more: false };
  if (scanner.condition < 0) throw new Error(\`unknown start condition \${initial}\`);
  const stalls = new Set<string>();
  let [start, position, counted, line, column] = [0, 0, 0, 1, 1];

  for (let done = false; !done; ) {
    const { condition } = scanner;
    const from = position;
    const atEnd = from === bytes.length;
    const situation = \`\${condition} \${scanner.stack.length} \${scanner.atLineStart}\`;
    if (stalls.has(situation) || stalls.size > 10000) {
      if (atEnd) return;
      throw new Error(\`the scanner makes no progress at byte \${from}\`);
    }
    if (!scanner.more || atEnd) start = from;
    scanner.more = false;

    let [rule, end] = longest(STARTS[2 * condition + (scanner.atLineStart ? 0 : 1)], bytes, from, bytes.length);
${reading.cut}

${actions.includes('matchEnd') ? '    const matchEnd = end;\n' : ''}    let name: string | undefined;
    switch (rule) {
${actions}    }
${reading.afterAction}    position = end;
    if (position > from) stalls.clear();
    else stalls.add(situation);
    if (name === undefined || scanner.more) continue;

    for (; counted < start; counted++) {
      const [byte, next] = [bytes[counted], bytes[counted + 1]];
      if (byte === 10 || (byte === 13 && next !== 10)) [line, column] = [line + 1, 1];
      else if (byte < 128 || (next & 0xc0) !== 0x80) column += byte >= 128 && bytes[counted - 3] >= 0xf0 ? 2 : 1;
    }
    const text = decoder.decode(bytes.subarray(start, end));
    yield { name, text, rule: rule === 0 ? null : Math.max(rule, 0), condition: CONDITIONS[condition], offset: start, length: end - start, line, column };
  }
}`;
}
