import { inputLines } from './lines';

/**
 * Turns each line of hex on standard input into one line of output. A line that cannot be converted gives a line that
 * starts with "error:", so that the lines still pair up. Errors and findings go to standard error with their line.
 */
export async function filterHex(
  convert: (bytes: Uint8Array, report: (finding: string) => void) => Uint8Array,
): Promise<void> {
  for await (const { text, line } of inputLines()) {
    const report = (finding: string): void => {
      console.error(`standard input, line ${line}: ${finding}`);
      process.exitCode = 1;
    };
    try {
      const bytes = convert(parseHex(text), report);
      process.stdout.write(`${Buffer.from(bytes).toString('hex').toUpperCase()}\n`);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      process.stdout.write(`error: ${error.message}\n`);
      report(error.message);
    }
  }
}

/** The bits are left-aligned, so an odd last digit is the top of a byte. */
export function parseHex(text: string): Uint8Array {
  const digits = text.replace(/^0x|\s/gi, '');
  const stray = /[^\da-f]/i.exec(digits);
  if (stray) throw new RangeError(`${JSON.stringify(stray[0])} is not a hex digit.`);
  return Buffer.from(digits.length % 2 ? `${digits}0` : digits, 'hex');
}
