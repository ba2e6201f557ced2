import { z } from 'zod';
import { PASSAGE_DEFAULTS, PASSAGE_LIMITS, SAMPLE_FORMATS } from '../../src/airgap/waveform/passage';
import { endpoint } from '../definition';

const figure = (name: keyof typeof PASSAGE_DEFAULTS, number: z.ZodNumber = z.number()): z.ZodDefault<z.ZodNumber> =>
  number.min(PASSAGE_LIMITS[name][0]).max(PASSAGE_LIMITS[name][1]).default(PASSAGE_DEFAULTS[name]);

export const settings = z.strictObject({
  driver: z.literal('signal-generator'),
  ...endpoint,
  /** Also writes the signal of each balise that is passed as a sample file. */
  waveforms: z
    .strictObject({
      folder: z.string().min(1),
      format: z.enum(SAMPLE_FORMATS).default('wav'),
      sampleRate: figure('sampleRate', z.int()),
      contactLength: figure('contactLength'),
      rampLength: figure('rampLength'),
    })
    .optional(),
});

export type Settings = z.output<typeof settings>;
