import { Refusal } from './parsing/parser';
import { isDecimalCoded, isSigned, type Variable } from './vocabulary';

const PREFIXES = { b: '0b', d: '', h: '0x', bcd: '0x' };
const DIGITS = { b: /^[01]+$/, d: /^\d+$/, h: /^[\da-f]+$/i, bcd: /^[\da-f]+$/i };
type Base = keyof typeof PREFIXES;

const inBase = (digits: string, base: Base): bigint => BigInt(PREFIXES[base] + digits);

/** Every way to read printed digits, by their suffix or else by the variable. */
function readings(text: string, { name, widths }: Variable): bigint[] {
  const digits = text.replaceAll(' ', '');
  const suffix = /(bcd|[bdh])$/i.exec(digits)?.[0].toLowerCase() as Base | undefined;
  if (suffix && DIGITS[suffix].test(digits.slice(0, -suffix.length))) {
    return [inBase(digits.slice(0, -suffix.length), suffix)];
  }
  if (/^0x[\da-f]+$/i.test(digits)) return [BigInt(digits)];
  if (name === 'M_VERSION' && /^[0-7]\.\d$/.test(digits))
    return [BigInt(digits.charAt(0)) * 16n + BigInt(digits.charAt(2))];
  if (DIGITS.b.test(digits) && (name === 'M_VERSION' || widths.includes(digits.length))) return [inBase(digits, 'b')];
  const fillsField = DIGITS.h.test(digits) && widths.includes(digits.length * 4);
  if (fillsField && (isDecimalCoded(name) || !DIGITS.d.test(digits))) return [inBase(digits, 'h')];
  if (/^-?\d+([.,]00?)?$/.test(digits)) {
    const decimal = BigInt(digits.replace(/[.,].*/, ''));
    if (!DIGITS.b.test(digits)) return [decimal];
    const looksBinary = digits.startsWith('0') || digits !== text;
    const tooWide = widths.length > 0 && decimal >= 1n << BigInt(Math.max(...widths));
    if (tooWide && digits.length < Math.max(...widths)) return [inBase(digits, 'b')];
    return looksBinary && !tooWide ? [...new Set([decimal, inBase(digits, 'b')])] : [decimal];
  }
  return [];
}

function fits(value: bigint, { name, widths }: Variable): boolean {
  if (widths.length === 0) return true;
  const limit = 1n << BigInt(Math.max(...widths));
  return value < limit && value >= (isSigned(name) ? -limit / 2n : 0n);
}

/**
 * The number that a table or a sentence prints for a variable, or undefined if the text is no number at all.
 * Without a suffix it is binary if it has as many 0s and 1s as the variable has bits, or fits in no other way.
 */
export function numeral(text: string, variable: Variable): number | bigint | Refusal | undefined {
  const printed = `${variable.name} = ${text}`;
  if (text.length > 400) return undefined;
  const [value, other] = readings(text, variable);
  if (value === undefined) {
    return /^-?\d/.test(text) ? new Refusal(`${printed} is no binary, decimal or hexadecimal whole number`) : undefined;
  }
  if (other !== undefined) {
    return new Refusal(`${printed} is ambiguous: ${value} if decimal, ${other} if binary. Add the suffix d or b`);
  }
  if (!fits(value, variable)) {
    const cause = value < 0n && !isSigned(variable.name) ? 'is negative, but the variable is unsigned' : undefined;
    return new Refusal(`${printed} ${cause ?? `is too wide for its field of ${Math.max(...variable.widths)} bits`}`);
  }
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}
