import { lineNumber } from '../../../spec/labels';
import { placeOf } from '../../../spec/places';
import type { Spec } from '../../../spec/spec';
import { counted, grouped } from '../../../text/phrases';
import { Refusal } from '../../../text/refusal';
import type { Task } from '../../../text/task';
import { tokenOf } from '../names';
import type { DiagramState, LegendEntry, Sketch } from '../protocol';
import type { Part, Resolved } from '../subject';
import { drawPattern, MOST_DRAWN_NODES, type Stop } from './draw-pattern';
import { BYPASS, framed } from './figures';
import { toSvg } from './svg';

function titleOf(spec: Spec, { rule, label, span }: Part): string {
  const token = tokenOf(spec, rule);
  return rule ? `line ${lineNumber(spec, span.start)}: ${label}${token ? ` returns ${token}` : ''}` : label;
}

/** A diagram of the rule or definition, or one for each of a condition's first `most` rules. */
export function* railroadSketch(
  spec: Spec,
  { subject, title, parts, alphabet }: Resolved,
  expands: boolean,
  most: number,
): Task<Sketch & { readonly svg: string }> {
  const stops: Stop[] = [];
  const rows = [];
  const shown = parts.slice(0, most);
  for (const part of shown) {
    const { site } = part;
    const figure = site.pattern && drawPattern(spec, site, site.pattern, expands, (stop) => stops.push(stop) - 1);
    if (!figure && parts.length === 1)
      throw new Refusal(`This pattern passes the limit of ${grouped(MOST_DRAWN_NODES)} parts for a railroad diagram.`);
    rows.push({ title: titleOf(spec, part), figure: figure ?? framed(BYPASS, 'too large to draw') });
    yield;
  }
  const states = stops.map(({ text, description, span, definition }, id): DiagramState => ({
    id,
    name: text,
    description,
    range: placeOf(spec, span),
    opens: definition === undefined ? undefined : { kind: 'definition', name: definition },
  }));
  const legend: LegendEntry[] = [
    { mark: 'literal', text: 'this text' },
    { mark: 'class', text: `one ${alphabet.unit} of these` },
    { mark: 'reference', text: 'a definition; click to open it' },
  ];
  const count = subject.kind === 'condition' ? `: ${counted(parts.length, 'rule')}` : '';
  const cut = shown.length < parts.length ? `, of which the first ${most} are shown` : '';
  const usesDefinitions = shown.some(({ site }) => site.text.tokens.some(({ kind }) => kind === 'reference'));
  return {
    subject,
    stage: 'railroad',
    caption: `${title}${count}${cut}. Each way from left to right is a match.`,
    partial: false,
    svg: toSvg(rows),
    states,
    legend: legend.filter(({ mark }) => stops.some(({ kind }) => kind === mark)),
    extras: usesDefinitions ? ['definitions'] : [],
    frames: [],
  };
}
