// Each refactoring proposes edits, and the first proposal that provably leaves the scanner as it is gets offered. That
// catches every trap of flex's textual expansion without naming one.

import { beginsLine, startOfComments } from '../../../checks/edits/layout';
import { readVariant, withLineEnds, type Workbench } from '../../../features/fixes';
import { siteAt } from '../../../features/locate';
import type { Refactoring } from '../../../features/refactoring';
import { isSameScanner } from '../../../features/same-scanner';
import { occurrencesOf, symbolAt } from '../../../features/symbols';
import { nodesAt } from '../../../spec/pattern';
import { sitesOf } from '../../../spec/sites';
import { type Rule, ruleAt } from '../../../spec/spec';
import { excerpt } from '../../../text/phrases';
import { type Edit, insertion, replacement, shifted, type Span } from '../../../text/span';
import type { Task } from '../../../text/task';
import { declare } from '../checks/declare';
import type { FlexSpec } from '../meaning/spec';

export function* refactoringsAt(bench: Workbench, selection: Span): Task<Refactoring[]> {
  const spec = bench.analysis.spec as FlexSpec;
  const offered: Refactoring[] = [];
  for (const proposal of [
    ...extractions(spec, selection),
    ...inlinings(spec, selection.start),
    ...groupings(spec, selection.start),
  ]) {
    if (offered.some(({ title }) => title === proposal.title)) continue;
    const edits = withLineEnds(spec.source, proposal.edits);
    const after = yield* bench.analyzer.compile(yield* readVariant(bench, spec, edits));
    if (isSameScanner(bench.analysis, after)) offered.push({ ...proposal, edits });
  }
  return offered;
}

/** The selection, or else the class or group under the cursor. */
function extractions(spec: FlexSpec, selection: Span): Refactoring[] {
  const site = siteAt(spec, selection.start);
  if (!site?.pattern) return [];
  const { nodes } = site.pattern;
  const under = nodesAt(site.pattern, selection.start - site.start)
    .map((index) => nodes[index])
    .find((node) => node.own && (node.kind === 'group' || (node.kind === 'bytes' && node.form === 'class')));
  const { start, end } =
    selection.end > selection.start ? shifted(selection, -site.start) : (under ?? { start: 0, end: 0 });
  const { tokens, text } = site.text;
  const body = text.slice(start, end);
  if (
    !tokens.some((token) => token.start === start) ||
    !tokens.some((token) => token.end === end) ||
    /\n|^\{[\w-]+\}$/.test(body) ||
    (site.definition && body === text)
  )
    return [];

  const taken = new Set([...spec.definitions.keys()]);
  const stem = body === '[0-9]' ? 'DIGIT' : /^\[(a-z|A-Z|_)+\]$/.test(body) ? 'LETTER' : 'PART';
  let name = stem;
  for (let n = 2; taken.has(name); n++) name = stem + n;
  const line = `${name}  ${body}`;
  const added = site.definition
    ? insertion(site.definition.name.start, `${line}\n`)
    : declare(spec, 'definition', line);
  return [
    {
      kind: 'extract',
      title: `Extract to the definition ${name}`,
      edits: [added, replacement(shifted({ start, end }, site.start), `{${name}}`)],
    },
  ];
}

function inlinings(spec: FlexSpec, offset: number): Refactoring[] {
  const symbol = symbolAt(spec, offset);
  const definition = symbol?.kind === 'definition' ? spec.definitions.get(symbol.name) : undefined;
  if (!symbol || !definition) return [];
  const uses = occurrencesOf(spec, symbol).filter(({ declares }) => !declares);
  const { text, tokens } = definition.body;
  const isRecursive = uses.some(({ start }) => start > definition.name.start && start < definition.bodySpan.end);
  // In a definition that no rule uses, a wrong choice would go unnoticed, so there the body always gets its parentheses.
  const inlined = (use: Span, bare: boolean): Edit => {
    const inRule = sitesOf(spec).findLast(({ start }) => start < use.start)?.rule !== undefined;
    return replacement(
      { start: use.start - 1, end: use.end + 1 },
      tokens.length === 1 || (bare && (inRule || spec.options.lexCompat)) ? text : `(${text})`,
    );
  };
  const name = excerpt(symbol.name);
  return (isRecursive ? [] : [true, false]).flatMap((bare): Refactoring[] => [
    ...(symbol.declares
      ? []
      : [{ kind: 'inline', title: `Inline {${name}} here`, edits: [inlined(symbol, bare)] } as const]),
    ...(uses.length === 0
      ? []
      : [
          {
            kind: 'inline',
            title: `Inline {${name}} everywhere and remove it`,
            edits: [replacement(spec.source.wholeLines(definition.name), ''), ...uses.map((use) => inlined(use, bare))],
          } as const,
        ]),
  ]);
}

/** The run of rules with the same prefix as the one under the cursor. */
function groupings(spec: FlexSpec, offset: number): Refactoring[] {
  const { source, allRules } = spec;
  const rule = ruleAt(spec, offset);
  if (!rule?.prefix || offset > rule.patternSpan.end) return [];
  const prefixOf = ({ span, patternSpan }: Rule): string => source.slice({ start: span.start, end: patternSpan.start });
  const belongs = (other: Rule | undefined): boolean =>
    other !== undefined &&
    other.scope === rule.scope &&
    prefixOf(other) === prefixOf(rule) &&
    beginsLine(spec, other.span.start);
  let first = allRules.indexOf(rule);
  let last = first;
  while (belongs(allRules[first - 1])) first--;
  while (belongs(allRules[last + 1])) last++;
  if (first === last || !belongs(rule)) return [];

  const indent = source.indentationAt(allRules[first].span.start);
  const step = source.bytes[rule.patternSpan.end] === '\t' ? '\t' : '  ';
  const edits = [insertion(startOfComments(spec, allRules[first].span.start), `${indent}${prefixOf(rule).trim()}{\n`)];
  for (const member of allRules.slice(first, last + 1)) {
    edits.push(replacement({ start: member.span.start, end: member.patternSpan.start }, step));
    // The action stays in its column, so that its later lines still line up with it.
    if (source.bytes[member.patternSpan.end] === ' ')
      edits.push(insertion(member.patternSpan.end, ' '.repeat(Math.max(0, prefixOf(member).length - step.length))));
  }
  edits.push(insertion(allRules[last].end, `${indent}}\n`));
  return [
    {
      kind: 'rewrite',
      title: `Group ${last - first + 1} rules into a ${excerpt(prefixOf(rule).trim())}{ } scope`,
      edits,
    },
  ];
}
