import { diagnose } from '../checks/run';
import { marksFindings } from '../features/diagram/findings';
import type { Subject } from '../features/diagram/protocol';
import { exportDot, type ExportedStage, exportJson, exportRailroad } from '../features/export/diagrams';
import { exportScanner } from '../features/export/typescript';
import { Layouts } from '../host/layout';
import { HOST } from '../host/node/host';
import type { Spec } from '../spec/spec';
import { Refusal } from '../text/refusal';
import { finish } from '../text/task';
import { toJson } from './formats/json';
import { explore, loadSpec, reportErrors } from './load';
import { complain, print } from './terminal';

export interface ExportOptions {
  readonly format: 'dot' | 'svg' | 'json' | 'ts';
  readonly stage?: ExportedStage;
  readonly rule?: string;
  readonly definition?: string;
  readonly condition?: string;
  readonly style?: 'table' | 'direct';
}

function subjectOf({ conditions }: Spec, { rule, definition, condition = conditions[0].name }: ExportOptions): Subject {
  if (rule !== undefined && !/^[1-9]\d*$/.test(rule)) throw new Refusal("--rule takes a rule's number, from 1");
  if (rule !== undefined) return { kind: 'rule', number: Number(rule), name: '' };
  return definition === undefined ? { kind: 'condition', name: condition } : { kind: 'definition', name: definition };
}

export async function exportSpec(path: string, options: ExportOptions): Promise<number> {
  const { format, stage = 'minimal', style } = options;
  if (format === 'ts' && (options.stage ?? options.rule ?? options.definition ?? options.condition))
    throw new Refusal('--format ts exports the whole scanner, so it takes no stage, rule, definition or condition');
  if (format !== 'ts' && style) throw new Refusal('--style goes with --format ts');
  if (stage === 'railroad' && format !== 'svg')
    throw new Refusal(
      'a railroad diagram is a picture and no graph, so it needs --format svg; --stage tree has the same pattern as dot or json',
    );
  const loaded = await loadSpec(path);
  if (reportErrors(path, loaded)) return 1;
  const {
    scanner,
    settings: { stateBudget },
  } = loaded;

  if (format === 'ts') {
    const { code, warnings } = finish(exportScanner(scanner, style ?? 'table', stateBudget));
    for (const warning of warnings) complain(`warning: ${path}, ${warning}`);
    await print([code]);
  } else if (stage === 'railroad') {
    await print([finish(exportRailroad(scanner, subjectOf(scanner.spec, options)))]);
  } else if (format === 'json') {
    await print([toJson(finish(exportJson(scanner, subjectOf(scanner.spec, options), stage, stateBudget))), '\n']);
  } else {
    const subject = subjectOf(scanner.spec, options);
    const onFailure = (code: string, error: unknown): void => complain(`the check ${code} failed: ${String(error)}`);
    const findings = marksFindings(stage, subject) ? finish(diagnose(explore(loaded), loaded.settings, onFailure)) : [];
    const { dot, omitted } = finish(exportDot(scanner, subject, stage, stateBudget, format === 'svg', findings));
    if (omitted > 0) complain(`warning: the picture leaves out ${omitted} states; --format dot has them all`);
    await print([format === 'svg' ? ((await new Layouts(HOST.startGraphviz).layOut(dot)) ?? '') : dot]);
  }
  return 0;
}
