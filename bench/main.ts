// npm run bench [-- NAME...]. Each file NAME.bench.ts of this folder exports a function `measure`.
import fs from 'node:fs';
import os from 'node:os';
import type { Figure } from './figure';

const NAMES = fs.readdirSync(__dirname).flatMap((file) => /^(.+)\.bench\.js$/.exec(file)?.[1] ?? []);

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !NAMES.includes(name));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${NAMES.join(', ')}.`);
  console.log(`${os.cpus().length} cores, ${os.cpus()[0]?.model}, Node ${process.version}`);
  for (const name of names.length > 0 ? names : NAMES) {
    const { measure } = (await import(`./${name}.bench.js`)) as { measure: () => Promise<Figure[]> };
    for (const { name: what, value, unit, target, met } of await measure()) {
      const figure = value.toLocaleString('en', { maximumSignificantDigits: 3 });
      console.log(`${met ? 'met   ' : 'MISSED'} ${what}: ${figure} ${unit} (target: ${target})`);
      if (!met) process.exitCode = 1;
    }
  }
}

void main(process.argv.slice(2));
