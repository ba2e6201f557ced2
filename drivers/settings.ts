// The `link` of a bench file. It may hold keys, so it is never recorded or copied: see facts.ts for what is.
import { z } from 'zod';
import type { UnitInterface } from '../src/record';
import { INTERFACES, ROLES } from './interfaces';
import { driverOf, transportSchema, type Transport } from './registry';

const positive = z.number().positive();
/** Timers take no more than this. */
const timeout = positive.max(2 ** 31 - 1);

const limits = z.strictObject({
  /** The longest wait for a connection, a step, a pong or the rest of a message. */
  answerMs: timeout.default(5000),
  /** How late a cycle may go out. The default is one whole cycle (6.4.5.2.2). */
  cycleMs: positive.default(100),
  /** From a TIU output to the train motion simulator (6.4.4.2.2). */
  tiuToTmsMs: positive.default(200),
  /** From a trigger to its radio primitive (6.4.11.2.2). */
  radioTriggerMs: positive.default(500),
  /** How far the train may have passed a balise when its telegram is handed over (6.4.9.2.1). */
  baliseMetres: positive.default(0.1),
  /** For calibration: the adaptor's delay of a TIU input (6.3.3.3). */
  tiuInputMs: positive.default(200),
  /** For calibration: the time to a brake order at the TIS (6.3.3.2, Subset-041 5.2.1.1). */
  tiuOutputMs: positive.default(1000),
  /** For calibration: the adaptor's delay of a juridical record (6.3.3.7). */
  recordMs: positive.default(500),
  /** For calibration: the least time that the unit itself takes from a TIU input to its record or its display. */
  unitMs: z.number().min(0).default(0),
});

const shape = z.strictObject({
  clock: z.enum(['real-time', 'lock-step']),
  /** A transport for each interface that the unit is fitted with. Interfaces with equal settings share one connection. */
  interfaces: z.partialRecord(z.enum(INTERFACES), transportSchema.optional()),
  /** Real time: the least time by which a telegram is handed over before it is due. */
  leadMs: positive.max(200).default(100),
  /** Real time: the brake link must show the emergency brake of a unit without power (SRS 4.4.4.3.1) after each run. */
  brakeAtPowerDown: z.boolean().default(true),
  /** Real time: the interfaces on which the adaptor sends a message when a test stops, to show that they are alive. */
  reportsAtStop: z.array(z.enum(['TIU-1', 'TIU-2', 'TIU-4', 'TIU-5', 'JRI'])).default([]),
  limits: limits.prefault({}),
  /** A program, with its arguments, that resets the unit before each run through its maintenance module (6.2.3). */
  reset: z
    .strictObject({ command: z.tuple([z.string().min(1)], z.string()), timeoutMs: timeout.default(60_000) })
    .optional(),
});

/** How a unit outside this process is reached, as a bench file states it. */
export type LinkFile = z.input<typeof shape>;
export type LinkSettings = z.output<typeof shape>;
export type Limits = LinkSettings['limits'];

/** One channel of a link. */
export interface Route {
  transport: Transport;
  interfaces: UnitInterface[];
  /** As errors and logs name it, such as "JRI (tcp 10.0.0.5:30009)". */
  name: string;
}

export function routesOf(link: Pick<LinkSettings, 'interfaces'>): Route[] {
  const groups = new Map<string, Omit<Route, 'name'>>();
  for (const name of INTERFACES) {
    const transport = link.interfaces[name];
    if (!transport) continue;
    // Each interface has a socket of its own (8.3.4.2.3).
    const key = transport.driver === 'tcp' ? name : JSON.stringify(transport);
    groups.set(key, { transport, interfaces: [...(groups.get(key)?.interfaces ?? []), name] });
  }
  return [...groups.values()].map(({ transport, interfaces }) => {
    const how = [transport.driver, ...placesOf(transport)].join(' ');
    return { transport, interfaces, name: `${interfaces.join(', ')} (${how})` };
  });
}

export const placesOf = (transport: Transport): string[] => driverOf(transport).places(transport);

/** What is wrong with the interfaces as a whole, by interface. */
function* faultsOf(link: LinkSettings): Generator<[UnitInterface, string]> {
  for (const name of INTERFACES) {
    if (ROLES[name].required && !link.interfaces[name] && !(name === 'ODO' && link.interfaces.FFFIS))
      yield [name, 'every bench needs a transport for this interface'];
  }
  for (const name of link.reportsAtStop) {
    if (!link.interfaces[name])
      yield [name, '"reportsAtStop" names this interface; give it a transport, or take it out there'];
  }
  const taken = new Map<string, UnitInterface>();
  for (const { transport, interfaces } of routesOf(link)) {
    const { carries, lockStep } = driverOf(transport);
    const first = interfaces[0]!;
    for (const name of interfaces.filter((each) => !carries.includes(each))) {
      yield [name, `the ${transport.driver} driver carries ${carries.join(', ')} only`];
    }
    if (link.clock === 'lock-step' && !lockStep)
      yield [first, `the ${transport.driver} driver needs the clock "real-time"`];
    const fault = driverOf(transport).fault?.(transport, interfaces);
    if (fault) yield [first, fault];
    for (const place of placesOf(transport)) {
      const remedy =
        transport.driver === 'tcp' ? 'give each a port of its own' : 'to share it, give both the same settings';
      if (taken.has(place)) yield [first, `${place} is used by ${taken.get(place)} too; ${remedy}`];
      taken.set(place, first);
    }
  }
}

export const linkSchema = shape.superRefine(
  (link, context) => {
    for (const [name, message] of faultsOf(link))
      context.addIssue({ code: 'custom', path: ['interfaces', name], message });
  },
  { when: ({ issues }) => issues.length === 0 },
);
