import { z } from 'zod';
import { kmacFault } from '../../src/airgap/euroradio/keys';
import { endpoint } from '../definition';

const milliseconds = z.number().positive().max(600_000);
const identity = z.int().min(0).max(0xfffffe);
const network = z.string().regex(/^\d{1,6}$/, 'a network is named by up to 6 digits');

const terminal = z.union(
  [z.strictObject({ path: z.string().min(1), baudRate: z.int().positive().default(9600) }), z.strictObject(endpoint)],
  { error: 'a terminal is { path, baudRate } for a serial port, or { host, port } for a serial device server' },
);

// No message here may quote its input.
const key = z.strictObject(
  {
    trackside: identity.optional(),
    engine: identity.optional(),
    kmac: z
      .string('a key is 48 hex digits in quotes, or null')
      .superRefine((kmac, context) => {
        const message = kmacFault(kmac);
        if (message) context.addIssue({ code: 'custom', message, input: undefined });
      })
      .nullable(),
  },
  'an entry of the key table is { trackside, engine, kmac }',
);

export const settings = z.strictObject({
  driver: z.literal('gsm-r'),
  /** Where the unit's cables for its mobile terminals end. */
  terminals: z.array(terminal).min(1),
  /** Where the lab listens for packet-switched connections. Without it there is circuit switching only. */
  packet: z.strictObject({ host: endpoint.host, port: endpoint.port.default(7911) }).optional(),
  /** They are added to the keys of Subset-094 chapter 9, and take precedence. */
  keys: z
    .array(key, 'the key table is a list of { trackside, engine, kmac }')
    .refine(
      (keys) => new Set(keys.map(({ trackside, engine }) => `${trackside}/${engine}`)).size === keys.length,
      'two entries of the key table name the same couple',
    )
    .default([]),
  /** What a terminal finds when it searches. It registers with any network that it is told to. */
  networks: z.tuple([network], network).default(['00101']),
  /** What a terminal says, before OK, to commands of its maker's own, such as { '+CGMR': '1.2' }. */
  replies: z.record(z.string(), z.string()).default({}),
  /** For how long a terminal may hear nothing of the unit before the link no longer counts as alive. */
  quietMs: milliseconds.default(3000),
  /** Testab. */
  establishmentMs: milliseconds.default(40_000),
  hdlc: z
    .strictObject({
      t1Ms: milliseconds.exactOptional(),
      t4Ms: milliseconds.exactOptional(),
      n2: z.int().min(0).max(255).exactOptional(),
      n1Bits: z.int().min(240).max(1024).exactOptional(),
      window: z.int().min(1).max(61).exactOptional(),
    })
    .default({}),
});

export type Settings = z.output<typeof settings>;
export type TerminalPlace = Settings['terminals'][number];
