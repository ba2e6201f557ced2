import type { PlannedFile, PlannedStep, PlannedTest } from '../plan';
import { call, literal, quoted } from './literal';

/** The text of a generated test file. It uses the package's public entry alone, as a written one would. */
export function renderFile({ source, tests }: PlannedFile): string {
  const steps = tests.flatMap((test) => (test.skip === undefined ? test.steps : []));
  const imports = [...new Set(steps.flatMap((step) => [...step.imports])), 'test'].sort();
  return [
    `// Generated from ${quoted(source)}. Change that document or its binding or scenario, not this file.`,
    `import { ${imports.join(', ')} } from 'playwright-etcs';`,
    ...tests.map((test) => `\n${renderTest(test, source)}`),
    '',
  ].join('\n');
}

function renderTest(test: PlannedTest, source: string): string {
  const annotation = Object.entries({ source, ...test.facts }).flatMap(([type, value]) =>
    [value ?? []].flat().map((each) => ({ type, description: String(each) })),
  );
  const head = `test(${quoted(test.title)}, ${literal({ tag: test.tags, annotation })},`;
  if (test.skip !== undefined) return `${head} () => {\n  ${call('test.skip', [true, test.skip], 2)};\n});`;
  const fixtures = [...new Set(test.steps.flatMap((step) => [...step.fixtures]))].sort();
  return [
    `${head} async ({ ${fixtures.join(', ')} }) => {`,
    ...test.steps.flatMap((step) => step.variables).map((variable) => `  let ${variable};`),
    ...test.steps.map(renderStep),
    '});',
  ].join('\n');
}

function renderStep({ number, title, statements }: PlannedStep): string {
  const name = `${number === undefined ? '' : `${number}. `}${title.replace(/\s+/g, ' ')}`;
  const body = statements.some((statement) => statement.startsWith('await ')) ? 'async () =>' : '() =>';
  return [
    `  await test.step(${quoted(name)}, ${body} {`,
    ...statements.map((statement) => `    ${statement};`),
    '  });',
  ].join('\n');
}
