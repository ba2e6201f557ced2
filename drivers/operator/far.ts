import type { OperatorSettings } from '.';
import { serveDmi } from '../dmi-page';
import type { FarContext, FarEnd } from '../far';

export function serve({ dmiPort }: OperatorSettings, context: FarContext): Promise<FarEnd> {
  if (!dmiPort) throw new Error('give it a "dmiPort" in the bench file, on which the operator gets the simulated DMI');
  return serveDmi(dmiPort, context);
}
