import { DARK_DISPLAY } from '../src/language';
import { dmiInputSchema } from '../src/web/schemas';
import { servePage } from '../src/web/server';
import type { FarContext, FarEnd } from './far';

/** The simulated on-board's DMI as a web page, for a browser that the lab drives or for a person. */
export async function serveDmi(port: number, context: FarContext): Promise<FarEnd> {
  let display = DARK_DISPLAY;
  const page = await servePage({
    page: 'dmi',
    port,
    greeting: () => display,
    commands: dmiInputSchema,
    obey: (input) => context.deliver({ port: 'DMI', input }),
  });
  context.note(`the DMI is at ${page.url}`);
  return {
    emit: (signal) => void (signal.port === 'DMI' && page.publish((display = { ...display, ...signal.changes }))),
    reset: () => page.publish((display = DARK_DISPLAY)),
    close: () => page.close(),
  };
}
