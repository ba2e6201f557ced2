import type { Command } from 'commander';
import type { CorpusOptions } from '../project';
import { UsageError } from './usage';

export interface CorpusFlags {
  password?: string;
  header?: string[];
  caption?: string[];
  cache: boolean;
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** The options of every command that reads documents. */
export function withCorpusFlags(command: Command): Command {
  return command
    .option('--password <text>', 'opens locked databases and PDFs; ETCS_PASSWORD keeps it out of the command line')
    .option('--header <name=text>', 'a further spelling of a column header, such as comment=Notes', collect)
    .option('--caption <name=text>', 'a further spelling of a caption, such as "steps=TEST STEPS"', collect)
    .option('--no-cache', 'read and compile everything again, and keep nothing');
}

export async function corpusOptions({ password, header, caption, cache }: CorpusFlags): Promise<CorpusOptions> {
  const { readingSchema } = await import('../project/reading.js');
  const given = { password, headers: listsOf('--header', header), captions: listsOf('--caption', caption) };
  const { data: reading, error } = readingSchema.safeParse(given);
  const flag = (key: unknown): string => (key === 'headers' ? '--header' : '--caption');
  if (error) throw new UsageError(error.issues.map(({ path, message }) => `${flag(path[0])}: ${message}.`).join('\n'));
  return { reading, cache };
}

function listsOf(flag: string, pairs: string[] = []): Record<string, string[]> {
  const lists = new Map<string, string[]>();
  for (const pair of pairs) {
    const [, name, text = ''] = /^(\w+)=(.*)$/s.exec(pair) ?? [];
    if (!name) throw new UsageError(`${flag}: "${pair}" is not of the form NAME=TEXT.`);
    lists.set(name, [...(lists.get(name) ?? []), text]);
  }
  return Object.fromEntries(lists);
}
