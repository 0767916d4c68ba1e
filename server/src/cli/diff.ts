import { compare, type Comparison } from '../features/diff/compare';
import { comparisonText } from '../features/diff/report';
import type { Result } from '../features/diff/side';
import { isBuilt } from '../spec/soundness';
import { UTF8 } from '../text/codec';
import { decodeExactly } from '../text/codec';
import { finish } from '../text/task';
import { toJson } from './formats/json';
import { loadEarlier, loadSpec, reportErrors } from './load';
import { print } from './terminal';

const STATUS = { same: 0, different: 1, undecided: 2 };

export async function diff(oldPath: string, newPath: string, { format }: { format: 'text' | 'json' }): Promise<number> {
  const now = await loadSpec(newPath);
  const old = await loadEarlier(oldPath, now);
  reportErrors(oldPath, old);
  reportErrors(newPath, now);
  if (!isBuilt(old.scanner.spec) || !isBuilt(now.scanner.spec)) return 2;
  const comparison = finish(compare(now.analyzer, old.scanner.spec, now.scanner.spec, now.settings.stateBudget));
  await print([format === 'json' ? `${toJson(asJson(comparison), 2)}\n` : comparisonText(comparison)]);
  return STATUS[comparison.verdict];
}

function asJson({ verdict, differences, doubts }: Comparison): object {
  const results = (list: readonly Result[]): object[] =>
    list.map(({ rule, length }) => ({ rule: rule?.number ?? null, length }));
  return {
    verdict,
    doubts,
    differences: differences.map((each) => {
      const { kind, condition } = each;
      if (each.kind !== 'token') return { kind, condition };
      const bytes = [...Buffer.from(each.input, 'latin1')];
      return {
        kind,
        condition,
        conditions: each.conditions.length > 1 ? each.conditions : undefined,
        input: decodeExactly(each.input, UTF8),
        bytes,
        withinLine: each.midLine,
        old: results(each.old),
        new: results(each.now),
      };
    }),
  };
}
