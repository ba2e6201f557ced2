// From metres, km/h and seconds to codes. Nothing is rounded: a value that has no code is refused.
import { EncodeError } from '../codec/errors';
import { variable } from '../variables';

/** Codes a distance in the scale that is being tried. */
export type Distance = (name: string, metres: number) => number;

const UNLIMITED = ['infinite', 'none'];

/** The code of a quantity that counts in steps. Infinity takes the special value for "infinite" or "none". */
export function inSteps(name: string, value: number, step: number, unit: string): number {
  const { bits, special, spare } = variable(name)!;
  const specials = Object.entries(special);
  const unlimited = specials.find(([, sense]) => UNLIMITED.includes(sense));
  if (value === Infinity && unlimited) return Number(unlimited[0]);

  const highest = Math.min(2 ** bits, ...specials.map(([code]) => Number(code)), ...spare.map(([from]) => from)) - 1;
  const code = Math.round(value / step);
  if (Math.abs(value / step - code) < 1e-6 && code >= 0 && code <= highest) return Math.abs(code);
  const range = `0 to ${Number((highest * step).toFixed(2))}${unit} in steps of ${step}${unlimited ? ', or Infinity' : ''}`;
  throw new EncodeError(`${value}${unit} cannot be coded: ${name} takes ${range}`, name, value, bits);
}

export const speed = (name: string, kmh: number): number => inSteps(name, kmh, 5, ' km/h');
export const seconds = (name: string, time: number): number => inSteps(name, time, 1, ' s');

/** The code of one of a variable's named values, which are listed in the order of their codes. */
export function named<T>(name: string, values: readonly T[], value: T): number {
  const code = values.indexOf(value);
  if (code >= 0) return code;
  throw new EncodeError(`${name} has no code for "${String(value)}": choose from ${values.join(', ')}`, name, value);
}

/** Decimal digits, left-aligned and filled with F, as in NID_RADIO, NID_MN and NID_OPERATIONAL. */
export function decimalDigits(name: string, digits: string): bigint {
  const { bits } = variable(name)!;
  if (/^\d*$/.test(digits) && digits.length <= bits / 4) return BigInt(`0x${digits.padEnd(bits / 4, 'f')}`);
  throw new EncodeError(`"${digits}" cannot be coded: ${name} takes up to ${bits / 4} digits`, name, digits, bits);
}

/** Codes locations, given from the reference location, as the distance of each from the one before (SRS 3.6.3.2). */
export function increments(distance: Distance, name: string): (location: number) => number {
  let previous = 0;
  return (location) => {
    if (location < previous) {
      throw new EncodeError(
        `${location} m lies before ${previous} m: ${name} needs locations in rising order`,
        name,
        location,
      );
    }
    const code = distance(name, location - previous);
    previous = location;
    return code;
  };
}
