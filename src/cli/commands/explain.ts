import type { Command } from 'commander';
import type { Meaning } from '../../compile/meaning';
import { inputLines } from '../lines';

export function register(program: Command): void {
  program
    .command('explain')
    .description(
      "say how each step sentence on standard input, one a line, is understood with the project's dictionary",
    )
    .option('--json', 'write a line of JSON for each sentence')
    .action(explain);
}

async function explain({ json }: { json?: boolean }): Promise<void> {
  const { loadProject } = await import('../../project/project.js');
  const { dictionaryEntry, understand } = await import('../../compile/wording/index.js');
  const { describeExpectation } = await import('../../evaluate/index.js');
  const { dictionary } = await loadProject();

  const parts = (meaning: Meaning): string[] => {
    if (meaning.io === 'use') return [`calls case ${meaning.testCase} of feature ${meaning.feature}`];
    const inputs = meaning.io === 'I' ? [meaning.input, ...(meaning.followedBy ?? [])] : [];
    return [
      ...inputs.map(({ kind, ...rest }) => `applies ${kind} ${JSON.stringify(rest).replace(/^\{\}$/, '')}`.trim()),
      ...(meaning.outputs ?? []).map((output) => `expects ${describeExpectation(output)}`),
      ...meaning.placeholders.map(({ variable, symbol }) => `leaves ${variable} open as <${symbol}>`),
      ...(meaning.relations ?? []).map(({ left, relation, right }) => `requires ${left} ${relation} ${right}`),
      ...(meaning.unobservable ? [`is not judged: this lab cannot observe ${meaning.unobservable}`] : []),
    ];
  };

  for await (const { text } of inputLines()) {
    const read = understand(text, { dictionary });
    if ('open' in read) {
      const entry = dictionaryEntry(text);
      console.log(
        json
          ? JSON.stringify({ understood: false, reason: read.open, entry })
          : `${text}\n  is not understood: ${read.open}\n  For "steps" in a step dictionary (*.steps.ts): ${entry}`,
      );
      process.exitCode = 1;
      continue;
    }
    const { meaning } = read;
    const io = meaning.io === 'use' ? '-' : meaning.io;
    const negated = meaning.io === 'O' && meaning.negated;
    console.log(
      json
        ? JSON.stringify({ understood: true, io, interface: meaning.interface, negated, meaning: parts(meaning) })
        : [text, ...parts(meaning).map((part) => `  ${io} ${meaning.interface}: ${part}`)].join('\n'),
    );
  }
}
