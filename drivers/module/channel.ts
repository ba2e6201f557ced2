import path from 'node:path';
import { createJiti } from 'jiti';
import type { Channel, ChannelContext, ChannelDriver } from '../channel';
import { messageOf } from '../errors';

export async function open(settings: { module: string; options?: unknown }, context: ChannelContext): Promise<Channel> {
  // As for the bench file, this copy of the package is the one that the module gets.
  const alias = { 'playwright-etcs': path.resolve(__dirname, '../../src/authoring') };
  const driver = await createJiti(path.join(context.folder, 'bench'), { alias, fsCache: false })
    .import<Partial<ChannelDriver> | undefined>(settings.module, { default: true })
    .catch((error: unknown) => {
      throw new Error(`${settings.module} cannot be loaded: ${messageOf(error).split('\n', 1)[0]}`);
    });
  if (typeof driver?.open !== 'function')
    throw new Error(`the default export of ${settings.module} has no function "open"`);
  const channel = (await driver.open(settings.options, context)) as Channel | undefined;
  if (typeof channel?.send === 'function' && typeof channel.close === 'function') return channel;
  throw new Error(`"open" of ${settings.module} must give a channel, with the functions "send" and "close"`);
}
