import readline from 'node:readline';

/** The lines of standard input that are not blank, trimmed (of a byte-order mark too), with their numbers. */
export async function* inputLines(): AsyncGenerator<{ text: string; line: number }> {
  let line = 0;
  for await (const text of readline.createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    line += 1;
    if (text.trim()) yield { text: text.trim(), line };
  }
}
