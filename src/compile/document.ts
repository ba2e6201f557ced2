import type { Sequence, SourceDocument } from '../import/sequence';
import { renderFile } from './code/file';
import type { CompileContext } from './context';
import { describeFinding, type Finding } from './finding';
import { PlannedStep, type PlannedTest, type StepStatus } from './plan';
import { planSequence } from './sequence/plan-sequence';
import { Calls } from './steps/calls';
import { Wording } from './steps/wording';
import { planCase } from './test-case/plan-case';

/** A step as `etcs check` shows it. */
export interface CheckedStep {
  number: number;
  distance?: number;
  io?: 'I' | 'O';
  interface?: string;
  text: string;
  status: StepStatus;
  messages: string[];
}

export interface CompiledDocument {
  source: string;
  refused?: string;
  sequences: { name: string; kind: Sequence['kind']; steps: CheckedStep[] }[];
  /** What is open, not judged, defective or unusual: each once, in the order of the steps. */
  problems: Finding[];
  /** The same as text, each with file, place and cause; or why the document is refused. */
  findings: string[];
  /** The scenario files that apply to its sequences. */
  scenarios: string[];
  /** The test file. For a refused document it is one test that ends as an error. */
  code: string;
}

export function compileDocument(
  { source, sequences, refused }: SourceDocument,
  context: CompileContext,
): CompiledDocument {
  if (refused !== undefined)
    return {
      source,
      refused,
      sequences: [],
      problems: [],
      findings: [refused],
      scenarios: [],
      code: renderFile({ source, tests: [refusal(source, refused)] }),
    };
  const planned = planAll(sequences, context);
  const tests = distinctlyTitled(planned.flatMap((each) => each.tests));
  const found = planned
    .flatMap((each) => judged(each.tests))
    .flatMap(({ steps }) => steps.flatMap((step) => step.findings));
  const problems = new Map(found.map((finding) => [describeFinding(finding), finding]));
  return {
    source,
    sequences: planned.map(({ sequence, tests }) => ({
      name: sequence.name,
      kind: sequence.kind,
      steps: checkedSteps(sequence, tests),
    })),
    problems: [...problems.values()],
    findings: [...problems.keys()],
    scenarios: [...new Set(tests.flatMap(({ facts }) => [facts.scenario ?? []].flat().map(String)))],
    code: renderFile({ source, tests }),
  };
}

function planAll(sequences: Sequence[], project: CompileContext): { sequence: Sequence; tests: PlannedTest[] }[] {
  const cases = sequences.filter((each) => each.kind === 'test-case');
  const calls = new Calls((feature) => {
    const own = cases.filter((each) => each.feature === feature);
    return own.length > 0 ? own : (project.features?.(feature) ?? []);
  });
  const context = { ...project, calls, wording: new Wording(project.dictionary) };
  return sequences.map((sequence) => ({
    sequence,
    tests: sequence.kind === 'test-case' ? planCase(sequence, context) : planSequence(sequence, context),
  }));
}

/** What is open in a run that is skipped counts only if all are, so that such a sequence is still checked. */
function judged(tests: PlannedTest[]): PlannedTest[] {
  const run = tests.filter(({ skip }) => skip === undefined);
  return run.length > 0 ? run : tests;
}

function refusal(file: string, reason: string): PlannedTest {
  const step = new PlannedStep(undefined, 'Read the document', { file, at: '' });
  step.remark('defect', reason);
  return { title: `${file} is refused`, tags: [], facts: {}, steps: [step] };
}

/** A case may stand twice in a document, and Playwright refuses two tests of one title. */
function distinctlyTitled(tests: PlannedTest[]): PlannedTest[] {
  const seen = new Map<string, number>();
  return tests.map((test) => {
    const count = (seen.get(test.title) ?? 0) + 1;
    seen.set(test.title, count);
    return count === 1 ? test : { ...test, title: `${test.title} (${count})` };
  });
}

/** A step of a test case is as bad as it is in its worst run. The parts of a sequence are one run. */
function checkedSteps({ kind, steps }: Sequence, tests: PlannedTest[]): CheckedStep[] {
  const each = judged(tests).map((test) => test.steps.filter(({ number }) => number !== undefined));
  const numbered = kind === 'test-case' ? each : [each.flat()];
  const broken = tests.length > 0 && numbered.every((own) => own.length === 0);
  return steps.map(({ number, distance, io, interface: name, text }, index) => {
    const runs = numbered.flatMap((own) => own[index] ?? []);
    const worst = (['defect', 'open'] as const).find((status) => runs.some((run) => run.status === status));
    const messages = runs.find((run) => run.messages.length > 0)?.messages ?? [];
    return {
      number,
      distance,
      io,
      interface: name,
      text,
      status: broken ? 'defect' : (worst ?? 'understood'),
      messages,
    };
  });
}
