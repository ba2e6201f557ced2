import fs from 'node:fs';
import type { Duplex } from 'node:stream';
import { promisify } from 'node:util';
import { SerialPort } from 'serialport';
import { messageOf, within } from '../errors';

const CLOSING_MS = 500;
const PRESENCE_MS = 500;

export interface Line {
  stream: Duplex;
  /** Sends what is left first. */
  close(): Promise<void>;
}

/** Opens a serial port, 8N1, with nothing left in it from before. `lost` is called if it fails or vanishes. */
export async function openLine(
  { path, baudRate }: { path: string; baudRate: number },
  lost: (cause: string) => void,
): Promise<Line> {
  const port = new SerialPort({ path, baudRate, autoOpen: false });
  await promisify(port.open.bind(port))().catch((error: unknown) => {
    throw new Error(`the port cannot be opened (${messageOf(error).replace(/^Error:? /, '')})`);
  });
  await promisify(port.flush.bind(port))();

  const gone = (): void => lost('the port has vanished');
  port.on('error', gone).on('close', gone);
  // A read of a device that has gone can return nothing for ever, and no error.
  const presence = fs.existsSync(path) ? setInterval(() => fs.existsSync(path) || gone(), PRESENCE_MS) : undefined;
  return {
    stream: port,
    async close() {
      clearInterval(presence);
      port.off('close', gone).off('error', gone);
      port.on('error', () => {});
      if (!port.isOpen) return;
      const sent = new Promise((resolve) => port.end(() => port.drain(resolve)));
      await within(CLOSING_MS, sent, 'not sent').catch(() => {});
      await new Promise((resolve) => port.close(resolve));
    },
  };
}
