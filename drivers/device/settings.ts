// The `devices` of a bench file: an odometer and a cold movement detector that are units under test themselves.
import { z } from 'zod';

const port = { path: z.string().min(1), baudRate: z.int().positive().default(115_200) };

const common = {
  ...port,
  name: z.string().min(1),
  softwareVersion: z.string().min(1),
  simulated: z.boolean().default(false),
  clock: z.enum(['real-time', 'lock-step']).default('real-time'),
  /** Whether its test adaptor answers the lab's settings and steps. The default is `simulated`. */
  settable: z.boolean().optional(),
  /** The longest wait for such an answer. */
  answerMs: z.number().positive().max(600_000).default(5000),
};

const odometer = z.strictObject({
  ...common,
  /** The test adaptor's own port. Without it, the adaptor shares the odometer's line. */
  adaptor: z.strictObject(port).optional(),
  /** Whether it takes packets 04h to 06h. The default is `simulated`. */
  advanced: z.boolean().optional(),
});
const detector = z.strictObject({ ...common, allowedMovement: z.number().min(0.1).max(10) });

export type DeviceSettings = z.output<typeof odometer> & { allowedMovement?: number };

const canStep = ({ clock, settable, simulated, adaptor }: DeviceSettings): boolean =>
  clock === 'real-time' || ((settable ?? simulated) && !adaptor);
const NO_STEPS = { path: ['clock'], message: 'lock-step needs one line, and an adaptor that is settable' };

export const devicesSchema = z.strictObject({
  odometer: odometer.refine(canStep, NO_STEPS).optional(),
  detector: detector.refine(canStep, NO_STEPS).optional(),
});

export type DevicesFile = z.input<typeof devicesSchema>;
export type Devices = z.output<typeof devicesSchema>;
