import { marksFindings } from '../../features/diagram/findings';
import { subjectsOf } from '../../features/diagram/listing';
import { subjectAt } from '../../features/diagram/subject';
import { typedBytes } from '../../features/diagram/typed-input';
import { Sketcher } from '../../features/diagram/view';
import { Layouts } from '../../host/layout';
import { Refusal } from '../../text/refusal';
import { onView, type Server } from '../requests';
import { Cancelled } from '../slices';

const LONGEST_STEPPED = 1_000;

export function serveAutomata(server: Server): void {
  const sketcher = new Sketcher();
  const layouts = new Layouts(() => server.client.host.startGraphviz());

  onView(
    server,
    'lexlens/private/diagram',
    async (revision, { subject: chosen, position, stage, focus, input: text, extras }, token) => {
      const scanner = await revision.scanner;
      const { spec } = scanner;
      const subject =
        chosen ??
        (position
          ? subjectAt(spec, revision.source.offsetAt(position))
          : ({ kind: 'condition', name: spec.conditions[0].name } as const));
      const input = typedBytes(text).slice(0, LONGEST_STEPPED);
      const common = { subjects: await revision.run(subjectsOf(spec), token), input };
      const findings = marksFindings(stage, subject) ? await revision.diagnostics : [];
      try {
        const { dot, ...sketch } = await revision.run(
          sketcher.sketch(scanner, { subject, stage, focus, input, extras }, revision.settings.stateBudget, findings),
          token,
        );
        const svg = dot
          ? await layouts.layOut(dot, () => !revision.superseded && !token.isCancellationRequested)
          : sketch.svg;
        if (dot && !svg) throw new Cancelled();
        return { ...sketch, ...common, svg };
      } catch (error) {
        // The view keeps its controls, so that the user can choose something else.
        if (error instanceof Refusal)
          return { ...common, subject, stage, caption: error.message, partial: false, extras, states: [], frames: [] };
        throw error;
      }
    },
  );
}
