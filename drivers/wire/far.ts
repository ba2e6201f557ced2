import type { SignalToUnit } from '../../src/language';
import type { Endpoint } from '../definition';
import type { FarContext, FarEnd } from '../far';
import { readFrames } from '../frames';
import { listen } from '../listener';
import { decodeLine, encodeLine, fromLab, LineSplitter, PROTOCOL, type FromLab } from './protocol';

export async function serve(endpoint: Endpoint, context: FarContext): Promise<FarEnd> {
  const leads = context.interfaces.includes('BTM');
  const say = (message: Parameters<typeof encodeLine>[0]): void => listener.write(encodeLine(message));

  const answer = (message: FromLab): void => {
    if (message.type === 'signal') {
      const { type, ...signal } = message;
      context.deliver(signal as SignalToUnit);
    } else if (message.type === 'step') {
      const { time, inputs } = message;
      context.step(time, inputs).then((outputs) => say({ type: 'done', time, outputs }), context.fail);
    } else if (message.type === 'ping') {
      context.synchronise(message.time);
      say({ type: 'pong' });
    } else {
      checkHello(message, context);
      if (leads) context.labChanged();
      say({ type: 'hello', protocol: PROTOCOL, simulated: true, fault: context.bench.fault });
    }
  };
  const listener = await listen(endpoint, (socket) => {
    readFrames(socket, new LineSplitter(), (line) => answer(decodeLine(line, fromLab)), context);
    if (leads) socket.on('end', context.labChanged).on('error', context.labChanged);
  });
  return {
    emit: (signal) => say({ type: 'signal', ...signal }),
    abort(message) {
      say({ type: 'error', message });
      listener.hangUp();
    },
    close: () => listener.close(),
  };
}

function checkHello({ protocol, clock, interfaces }: Extract<FromLab, { type: 'hello' }>, context: FarContext): void {
  const remedy = 'give the lab and "etcs onboard" the same bench file';
  if (protocol !== PROTOCOL) throw new Error(`this is version ${PROTOCOL} of the wire protocol, not ${protocol}`);
  if (clock !== context.clock) throw new Error(`the clock here is ${context.clock}, not ${clock}; ${remedy}`);
  const missing = interfaces.filter((name) => !context.interfaces.includes(name));
  if (missing.length > 0) throw new Error(`${missing.join(', ')} is not served here; ${remedy}`);
}
