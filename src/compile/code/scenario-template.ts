import type { Finding } from '../finding';
import { quoted } from './literal';

/** A scenario file that changes nothing yet, with a place for each step that is open or defective. */
export function scenarioTemplate(name: string, problems: readonly Finding[]): string {
  const own = problems.filter(({ step, kind }) => step !== undefined && (kind === 'open' || kind === 'defect'));
  const steps = [...new Set(own.map(({ step }) => step))].flatMap((number) => [
    ...own
      .filter(({ step }) => step === number)
      .map(
        ({ cause, wording }) =>
          `    // ${quoted(wording?.list === 'steps' ? `not understood: ${wording.text}` : cause)}`,
      ),
    `    ${number}: {},`,
  ]);
  return [
    "import { defineScenario } from 'playwright-etcs';",
    '',
    'export default defineScenario({',
    '  format: 1,',
    `  sequences: ${quoted(name)},`,
    '  lab: {',
    '    // train: { length: 200, maxSpeed: 160, brakePercentage: 135 },',
    '    // gradients: [{ from: 1000, gradient: -10 }],',
    '    // holdProfile: true,',
    '  },',
    '  // parts: [{ from: 60, start: { authority: { length: 3000, speed: 80 } } }],',
    ...(steps.length > 0 ? ['  steps: {', ...steps, '  },'] : ['  steps: {},']),
    '});',
    '',
  ].join('\n');
}
