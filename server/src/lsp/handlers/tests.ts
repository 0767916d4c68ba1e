import { diffOf, labelOf, runSuite } from '../../features/tests';
import type { TestOutcome } from '../../features/views';
import { isOwn } from '../../spec/places';
import { requireNoErrors } from '../../spec/soundness';
import type { Spec } from '../../spec/spec';
import { type TestComment, testsOf } from '../../spec/test-comments';
import { onView, type Server } from '../requests';

/** The view lists a test, and the coverage of a rule, under the file that holds it. */
const ownTests = (spec: Spec): TestComment[] => testsOf(spec).filter(({ span }) => isOwn(spec, span));

export function serveTests(server: Server): void {
  onView(server, 'lexlens/private/tests', async (revision) => {
    const spec = await revision.spec;
    return ownTests(spec).map((test) => ({ label: labelOf(spec, test), range: spec.source.rangeOf(test.span) }));
  });

  onView(server, 'lexlens/private/runTests', async (revision, { indexes }, token) => {
    const scanner = await revision.scanner;
    const { spec } = scanner;
    requireNoErrors(spec, 'The spec');
    const own = ownTests(spec);
    const tests = indexes.flatMap((index) => own[index] ?? []);
    const { results, coverage } = await revision.run(runSuite(scanner, revision.settings.readSample, tests), token);
    const outcomes: TestOutcome[] = [];
    for (const result of results) {
      const { status, complaint } = result;
      const diff = status === 'failed' ? await revision.run(diffOf(spec, result), token) : undefined;
      outcomes.push({
        complaint: complaint && { message: complaint.message, range: spec.source.rangeOf(complaint.span) },
        diff,
      });
    }
    return {
      outcomes,
      coverage: spec.allRules
        .filter(({ patternSpan }) => isOwn(spec, patternSpan))
        .map((rule) => ({
          range: spec.source.rangeOf(rule.patternSpan),
          count: coverage.get(rule) ?? 0,
        })),
    };
  });
}
