import { z } from 'zod';
import type { UnitInterface } from '../../src/record';
import { endpoint } from '../definition';
import { definitionOf } from '../test-messages';
import { addressesOf, INPUTS, OUTPUTS, type Pin, type SignalName } from './signals';

const address = z.int().min(0).max(65_529);
const names = Object.keys({ ...INPUTS, ...OUTPUTS }) as SignalName[];

export const modbusSchema = z.strictObject({
  driver: z.literal('modbus'),
  ...endpoint,
  port: endpoint.port.default(502),
  unitId: z.int().min(0).max(255).default(1),
  /** How often the unit's outputs are read. */
  pollMs: z.number().min(1).max(100).default(20),
  /** The address of each signal's first wire, counted from 0, where it is not the default. */
  pins: z.partialRecord(z.enum(names), address).default({}),
  odometry: z
    .strictObject({
      /** The distance increment I of 8.2.2.1.2. */
      metresPerPulse: z.number().positive().default(0.02),
      /** The first of two holding registers that set the pulse output's frequency, the high word first. */
      frequencyRegister: address.default(0),
      hertzPerCount: z.number().min(0.00001).default(0.01),
      /** A holding register for the phase of a second pulse output, in degrees, in place of the pin `backward`. */
      phaseRegister: address.optional(),
    })
    .prefault({}),
});

export type ModbusSettings = z.output<typeof modbusSchema>;

function numbered(signals: typeof INPUTS | typeof OUTPUTS, { pins }: ModbusSettings): Pin[] {
  let next = 0;
  return (Object.entries(signals) as [SignalName, Omit<Pin, 'name' | 'address'>][]).map(([name, signal]) => {
    next += signal.wires;
    return { ...signal, name, address: pins[name] ?? next - signal.wires };
  });
}

/** The coils and the discrete inputs that these interfaces use. */
export function pinsOf(
  settings: ModbusSettings,
  interfaces: readonly UnitInterface[],
): { inputs: Pin[]; outputs: Pin[] } {
  const used = ({ name, message }: Pin): boolean =>
    interfaces.includes(definitionOf(message)!.port) &&
    (name !== 'backward' || settings.odometry.phaseRegister === undefined);
  return { inputs: numbered(INPUTS, settings).filter(used), outputs: numbered(OUTPUTS, settings).filter(used) };
}

/** Two signals on one wire, among those in use. */
export function pinClash(settings: ModbusSettings, interfaces: readonly UnitInterface[]): string | undefined {
  for (const pins of Object.values(pinsOf(settings, interfaces))) {
    const taken = new Map<number, string>();
    for (const pin of pins) {
      for (const wire of addressesOf(pin)) {
        if (taken.has(wire)) return `the pins ${taken.get(wire)} and ${pin.name} both have address ${wire}`;
        taken.set(wire, pin.name);
      }
    }
  }
  const { frequencyRegister, phaseRegister } = settings.odometry;
  const overlaps = phaseRegister === frequencyRegister || phaseRegister === frequencyRegister + 1;
  return overlaps ? `register ${phaseRegister} holds both the phase and a word of the frequency` : undefined;
}
