// The extension's table of matches and automaton view, behind two tabs. The one out of sight asks for nothing.

import type { DiagramRequest, Subject } from '../../server/src/features/diagram/protocol';
import { type AutomatonView, mount as mountAutomaton } from '../webview/automaton/mount';
import { button, element, withAttributes } from '../webview/dom';
import type { MatchesTable } from '../webview/matches/port';
import { mount as mountMatches } from '../webview/matches/table';
import type { Sample, SamplePane } from './sample/sample-pane';
import type { Server } from './server';
import type { SpecPane } from './spec/spec-pane';

const TITLES = { matches: 'Matches', automaton: 'Automaton' };
type ViewName = keyof typeof TITLES;
const NAMES = Object.keys(TITLES) as ViewName[];

const ESCAPES: Partial<Record<string, string>> = { '\n': '\\n', '\t': '\\t', '\r': '\\r', '\\': '\\\\' };
const LONGEST_STEPPED = 1_000;

/** The sample as the stepper's one line takes it. In a bytewise sample, U+2400 to U+241F stand for the controls. */
function asStepped({ sample, bytewise }: Sample): string {
  const line = sample.slice(0, LONGEST_STEPPED).replace(/[\n\t\r\\]/g, (char) => ESCAPES[char] ?? char);
  const asByte = (char: string): string => `\\x${(char.charCodeAt(0) & 0xff).toString(16).padStart(2, '0')}`;
  return bytewise ? line.replace(/[\x80-\xff␀-␟]/g, asByte) : line;
}

function download(name: string, svg: string): void {
  const href = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  withAttributes(element('a', ''), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export class Views {
  private readonly tabs = NAMES.map((name) => button('', TITLES[name], () => this.turnTo(name)));
  private readonly panels = NAMES.map(() => element('div', 'panel'));
  private shown: ViewName = 'matches';
  private table?: MatchesTable;
  private automaton?: AutomatonView;
  private subject?: Subject;
  /** The sample that the stepper was last given. What the user types there stays until the sample changes. */
  private stepped?: string;

  constructor(
    private readonly root: HTMLElement,
    private readonly server: Server,
    private readonly spec: SpecPane,
    private readonly sample: SamplePane,
  ) {
    NAMES.forEach((name, index) => {
      withAttributes(this.tabs[index], { role: 'tab', id: `${name}-tab`, 'aria-controls': name });
      withAttributes(this.panels[index], { role: 'tabpanel', id: name, 'aria-labelledby': `${name}-tab` });
    });
    const list = withAttributes(element('div', 'strip', ...this.tabs), { role: 'tablist' });
    list.onkeydown = ({ key }) => {
      if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
      const other = 1 - NAMES.indexOf(this.shown);
      this.turnTo(NAMES[other]);
      this.tabs[other].focus();
    };
    root.append(list, ...this.panels);
  }

  /** For other work, of which nothing that was chosen holds. With a subject, its automaton is shown. */
  reset(subject?: Subject): void {
    this.table?.dispose();
    this.automaton?.dispose();
    this.table = this.automaton = this.stepped = undefined;
    this.subject = subject;
    this.select(subject ? 'automaton' : 'matches');
  }

  refresh(): void {
    if (this.shown === 'matches') return this.matches().markRuleAt(this.spec.cursor, false);
    const input = asStepped(this.sample.value);
    if (input === this.stepped) return this.automaton?.refresh();
    this.stepped = input;
    this.diagram().show({ subject: this.subject, input });
  }

  followSpec(): void {
    if (this.shown === 'matches') this.table?.markRuleAt(this.spec.cursor, false);
  }

  followSample(offset: number): void {
    if (this.shown === 'matches') this.table?.selectAt(offset);
  }

  stepThrough(request: Partial<DiagramRequest>): void {
    this.select('automaton');
    this.stepped = asStepped(this.sample.value);
    this.diagram().show(request);
    this.root.querySelector<HTMLElement>('.forward')?.focus();
  }

  private turnTo(name: ViewName): void {
    this.select(name);
    this.refresh();
  }

  private select(name: ViewName): void {
    this.shown = name;
    NAMES.forEach((each, index) => {
      Object.assign(this.tabs[index], { ariaSelected: String(each === name), tabIndex: each === name ? 0 : -1 });
      this.panels[index].hidden = each !== name;
    });
  }

  private matches(): MatchesTable {
    return (this.table ??= mountMatches(this.panels[0], {
      fetch: (query) => this.server.ask('lexlens/private/matches', { ...this.sample.params, ...query }),
      reveal: (row, enter) => {
        this.sample.reveal(row);
        if (row.rule) this.spec.reveal(row.rule.place, enter);
      },
    }));
  }

  private diagram(): AutomatonView {
    return (this.automaton ??= mountAutomaton(this.panels[1], {
      diagram: async (request, signal) => {
        const diagram = await this.server.ask('lexlens/private/diagram', request, signal);
        this.subject = diagram.subject;
        return diagram;
      },
      reveal: (place) => this.spec.reveal(place),
      save: download,
    }));
  }
}
