import { runSuite } from '../features/tests';
import { patternLabel } from '../spec/labels';
import type { Rule } from '../spec/spec';
import { counted, printable } from '../text/phrases';
import { finish } from '../text/task';
import { eachSpec } from './each-spec';
import { linesOf, located, reported } from './formats/report';
import { textOfDiagnostic } from './formats/text';
import { reportErrors } from './load';
import { colors, print, showProgress } from './terminal';

const MOST_UNCOVERED = 20;

export async function test(paths: readonly string[]): Promise<number> {
  let [passed, failed, broken] = [0, 0, false];
  const allRead = await eachSpec(paths, async (path, loaded) => {
    const { spec } = loaded.scanner;
    const { results, coverage } = finish(runSuite(loaded.scanner, loaded.settings.readSample));
    showProgress('');
    if (reportErrors(path, loaded)) broken = true;
    const complaints = results.flatMap(({ status, complaint }) =>
      complaint
        ? [
            textOfDiagnostic(
              reported(path, spec, {
                code: status === 'failed' ? 'test-failed' : 'invalid-test',
                severity: 'warning',
                ...complaint,
              }),
            ),
          ]
        : [],
    );
    failed += complaints.length;
    passed += results.length - complaints.length;
    if (results.length === 0) return print([colors.dim(`${printable(path)}: no @test comments\n`)]);

    const uncovered = spec.allRules.filter((rule) => !coverage.has(rule));
    const lineOf = ({ patternSpan }: Rule): string => {
      const place = located(path, spec, patternSpan);
      return `line ${linesOf(place).line}${place.path === path ? '' : ` of ${printable(place.path)}`}`;
    };
    const share = Math.floor((100 * coverage.size) / Math.max(1, spec.allRules.length));
    return print([
      ...complaints,
      `${colors.bold(printable(path))}: ${counted(results.length, 'test')}, ${coverage.size} of ${counted(spec.allRules.length, 'rule')} covered (${share}%)\n`,
      ...uncovered
        .slice(0, MOST_UNCOVERED)
        .map((rule) => colors.dim(`  not covered: ${lineOf(rule)}: ${patternLabel(spec, rule)}\n`)),
      uncovered.length > MOST_UNCOVERED ? colors.dim(`  … and ${uncovered.length - MOST_UNCOVERED} more\n`) : '',
    ]);
  });
  await print([(failed > 0 ? colors.red : colors.green)(`${passed} passed, ${failed} failed`), '\n']);
  return !allRead ? 2 : failed > 0 || broken ? 1 : 0;
}
