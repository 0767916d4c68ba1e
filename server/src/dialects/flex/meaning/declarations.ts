import { cited, type Problem, problem } from '../../../spec/problem';
import { declarationExtent } from '../../../spec/sites';
import type { Condition, Definition } from '../../../spec/spec';
import type { Source } from '../../../text/source';
import { replacement, shifted, type Span } from '../../../text/span';
import type { OptionSetting, Tree } from '../syntax/tree';

export interface Declarations {
  readonly definitions: Map<string, Definition>;
  readonly conditions: Condition[];
  readonly settings: OptionSetting[];
  /** The index of the first `%%` among the items, or their number. */
  readonly markerIndex: number;
}

/** Reads the items before the first `%%`. */
export function readDeclarations(source: Source, { items, starts }: Tree, problems: Problem[]): Declarations {
  const definitions = new Map<string, Definition>();
  const conditions: Condition[] = [{ index: 0, name: 'INITIAL', exclusive: false, rules: [] }];
  const declared = new Set(['INITIAL']);
  const settings: OptionSetting[] = [];
  let index = 0;
  for (; index < items.length && items[index].kind !== 'marker'; index++) {
    const item = items[index];
    const at = starts[index];
    if (item.kind === 'options') {
      for (const setting of item.settings) settings.push({ ...setting, ...shifted(setting, at) });
    } else if (item.kind === 'conditions') {
      for (const written of item.names) {
        const { name } = written;
        const declaration = shifted(written, at);
        if (declared.has(name)) problems.push(declaredTwice(source, name, declaration));
        declared.add(name);
        conditions.push({ index: conditions.length, name, exclusive: item.exclusive, declaration, rules: [] });
      }
    } else if (item.kind === 'definition' && item.body.text !== '') {
      const start = at + item.bodyStart;
      const name = { name: item.name.name, start: at, end: at + item.name.end };
      const definition = { name, body: item.body, bodySpan: { start, end: start + item.body.text.length } };
      const first = definitions.get(name.name);
      if (first) problems.push(definedTwice(source, first, definition));
      else definitions.set(name.name, definition);
    }
  }
  return { definitions, conditions, settings, markerIndex: index };
}

function declaredTwice(source: Source, name: string, span: Span): Problem {
  const message =
    name === 'INITIAL'
      ? 'INITIAL is built in and cannot be declared.'
      : `The start condition ${cited(name)} is already declared.`;
  return problem('duplicate-condition', span, message, {
    title: 'Remove this declaration',
    edits: [replacement(declarationExtent(source, span), '')],
  });
}

function definedTwice(source: Source, first: Definition, second: Definition): Problem {
  const repair = { title: 'Remove this definition', edits: [replacement(source.wholeLines(second.name), '')] };
  const message = `${cited(first.name.name)} is already defined on line ${source.lineOf(first.name.start) + 1}. Rename or remove one of the two.`;
  return problem(
    'duplicate-definition',
    second.name,
    message,
    first.body.text === second.body.text ? repair : undefined,
  );
}
