import { z } from 'zod';
import { decodeTestMessage, STM_FUNCTIONS, toHex, type SignalFromUnit } from '../../src/language';
import { displaySchema, PRIMITIVES_FROM_UNIT, type UnitInterface } from '../../src/record';
import { ROLES } from '../interfaces';
import { portOf } from '../test-messages';

const bytes = z.instanceof(Uint8Array);
const carriesData = (signal: { primitive?: string; event?: string; bytes?: unknown }): boolean =>
  (signal.primitive === 'SA-DATA.Request' || signal.event === 'data') === (signal.bytes !== undefined);
const dataOnly = { path: ['bytes'], error: 'data has them, and nothing else does' };

const SCHEMAS: Partial<Record<UnitInterface, z.ZodType>> = {
  // Strict, since a misspelt name would never be seen, and so pass every NOT step.
  DMI: z.object({ changes: displaySchema.partial().strict() }),
  FFFIS: z.object({ bytes }),
  RTM: z
    .object({ primitive: z.enum(PRIMITIVES_FROM_UNIT), peer: z.int().min(0), bytes: bytes.optional() })
    .refine(carriesData, dataOnly),
  STM: z
    .object({
      event: z.enum(['data', 'disconnect']),
      stm: z.int().min(0).max(255),
      function: z.enum(STM_FUNCTIONS),
      bytes: bytes.optional(),
    })
    .refine(carriesData, dataOnly),
};

/** Throws unless a unit may give this out on one of these interfaces. Drivers may be anybody's, so all are checked. */
export function checkOutput(signal: SignalFromUnit, interfaces: readonly UnitInterface[]): void {
  const { port } = signal;
  if (!interfaces.includes(port)) throw new Error(`a signal came on ${port}, which this link does not carry`);
  if (ROLES[port].adaptor) return checkTestMessage(port, (signal as { bytes?: unknown }).bytes);
  const schema = SCHEMAS[port];
  if (!schema) throw new Error(`a signal came on ${port}, which has inputs only`);
  const [issue] = schema.safeParse(signal).error?.issues ?? [];
  if (issue) throw new Error(`a signal came on ${port} that is not valid (${issue.path.join('.')}: ${issue.message})`);
}

function checkTestMessage(port: UnitInterface, message: unknown): void {
  if (!(message instanceof Uint8Array)) throw new Error(`a signal came on ${port} without bytes`);
  portOf(message[0], 'O', [port]);
  const decoded = decodeTestMessage(message);
  if (!decoded.ok)
    throw new Error(`${toHex(message.subarray(0, 16))} came, which is damaged: ${decoded.error.message}`);
}
