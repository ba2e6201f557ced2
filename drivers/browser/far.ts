import type { BrowserSettings } from '.';
import { LOOPBACK } from '../../src/web/guard';
import { serveDmi } from '../dmi-page';
import type { FarContext, FarEnd } from '../far';

export function serve({ url }: BrowserSettings, context: FarContext): Promise<FarEnd> {
  const { href, port } = new URL(url);
  if (!port || ![LOOPBACK, 'localhost'].some((host) => href === `http://${host}:${port}/`))
    throw new Error(`the simulated DMI is served on this machine only; give a url such as http://${LOOPBACK}:8076/`);
  return serveDmi(Number(port), context);
}
