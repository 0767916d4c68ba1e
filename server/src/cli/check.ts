import { version } from '../../../package.json';
import { diagnose, type Diagnostic, type OnFailure } from '../checks/run';
import { fixAll } from '../features/fix-all';
import { HOST } from '../host/node/host';
import { saveSpec, withoutSavedForm } from '../host/save';
import { counted } from '../text/phrases';
import { Refusal } from '../text/refusal';
import { finish } from '../text/task';
import { eachSpec } from './each-spec';
import { jsonReport, toJson } from './formats/json';
import { type FileReport, reported } from './formats/report';
import { sarifReport } from './formats/sarif';
import { summary, textOfDiagnostic } from './formats/text';
import { explore, type Loaded, loadSpec } from './load';
import { complain, print, showProgress } from './terminal';

export interface CheckOptions {
  readonly format: 'text' | 'json' | 'sarif';
  readonly fix?: boolean;
  readonly strict?: boolean;
  readonly hints?: boolean;
}

export async function check(
  paths: readonly string[],
  { format, strict, fix, hints = false }: CheckOptions,
): Promise<number> {
  const reports: FileReport[] = [];
  let faulty = false;
  const allRead = await eachSpec(paths, async (path, loaded) => {
    const onFailure = (code: string, error: unknown): void => {
      faulty = true;
      complain(`${path}: the check ${code} failed: ${String(error)}`);
    };
    const analysis = explore(fix ? await fixFile(path, loaded) : loaded);
    const isListed = ({ severity }: Pick<Diagnostic, 'severity'>): boolean =>
      format !== 'text' || hints || severity !== 'hint';
    const diagnostics = finish(diagnose(analysis, loaded.settings, onFailure)).map((each) => {
      const replay = format !== 'sarif' && isListed(each) ? findReplay(each, onFailure) : undefined;
      const settled = { ...each, fixes: undefined, replay };
      return reported(path, analysis.spec, settled);
    });
    reports.push({ path, diagnostics });
    showProgress('');
    if (format === 'text') await print(diagnostics.filter(isListed).map(textOfDiagnostic));
  });
  if (format !== 'text')
    await print([toJson(format === 'json' ? jsonReport(reports) : sarifReport(reports, version), 2), '\n']);
  else if (reports.length > 0) await print([summary(reports, hints)]);

  if (!allRead || faulty) return 2;
  return reports.some(({ diagnostics }) =>
    diagnostics.some(({ severity }) => severity === 'error' || (strict && severity === 'warning')),
  )
    ? 1
    : 0;
}

function findReplay({ code, replay }: Diagnostic, onFailure: OnFailure): string | undefined {
  try {
    return replay?.();
  } catch (error) {
    onFailure(code, error);
    return undefined;
  }
}

async function fixFile(path: string, loaded: Loaded): Promise<Loaded> {
  if (path === '-') throw new Refusal('--fix needs a file, not standard input');
  const { source, count } = finish(fixAll({ ...loaded, analysis: explore(loaded) }));
  // UTF-16 stays: a fix never changes the encoding.
  const dropsMark = source.savedForm === 'utf8-bom' && loaded.settings.levels['byte-order-mark'] !== 'off';
  if (count === 0 && !dropsMark) return loaded;
  await saveSpec(HOST, path, dropsMark ? withoutSavedForm(source) : source, loaded.saved);
  showProgress('');
  complain(`${path}: made ${counted(count + (dropsMark ? 1 : 0), 'change')}`);
  return loadSpec(path);
}
