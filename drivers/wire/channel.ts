import type { SignalFromUnit } from '../../src/language';
import type { Channel, ChannelContext } from '../channel';
import type { Endpoint } from '../definition';
import { messageOf, within } from '../errors';
import { readFrames } from '../frames';
import { connect, disconnect } from '../socket';
import { decodeLine, encodeLine, fromUnit, LineSplitter, PROTOCOL, type FromLab, type FromUnit } from './protocol';

const ANSWERS = { hello: 'hello', step: 'done', ping: 'pong' } as const;
type Question = Exclude<FromLab, { type: 'signal' }>;
type Answer<Q extends Question> = Extract<FromUnit, { type: (typeof ANSWERS)[Q['type']] }>;

export async function open(endpoint: Endpoint, context: ChannelContext): Promise<Channel> {
  const awaited: { type: string; resolve(answer: FromUnit): void; reject(error: Error): void }[] = [];
  const fail = (cause: unknown): void => {
    context.fail(cause);
    for (const question of awaited.splice(0)) question.reject(new Error(messageOf(cause)));
  };
  const socket = await connect(endpoint, { ...context, fail });

  const ask = <Q extends Question>(question: Q): Promise<Answer<Q>> =>
    new Promise((resolve, reject) => {
      awaited.push({ type: ANSWERS[question.type], resolve: (answer) => resolve(answer as Answer<Q>), reject });
      socket.write(encodeLine(question));
    });
  const take = (line: Uint8Array): void => {
    const message = decodeLine(line, fromUnit);
    if (message.type === 'error') throw new Error(`the far end reports ${JSON.stringify(message.message)}`);
    if (message.type === 'signal') return context.receive(signalOf(message));
    if (awaited[0]?.type !== message.type) throw new Error(`"${message.type}" came unasked`);
    awaited.shift()?.resolve(message);
  };
  const reader = readFrames(socket, new LineSplitter(), take, { ...context, fail });

  try {
    const { clock, interfaces } = context;
    const hello = ask({ type: 'hello', protocol: PROTOCOL, clock, interfaces: [...interfaces] });
    checkHello(await within(context.answerMs, hello, 'no "hello" came'), context);
  } catch (error) {
    await disconnect(socket);
    throw error;
  }
  return {
    send: (signal) => void socket.write(encodeLine({ type: 'signal', ...signal })),
    ping: async (time) => void (await ask({ type: 'ping', time })),
    async step(time, inputs) {
      const done = await ask({ type: 'step', time, inputs: [...inputs] });
      if (done.time !== time) throw new Error(`the step at ${time} ms was answered with the time ${done.time}`);
      return done.outputs;
    },
    close: () => reader.finish().then(() => disconnect(socket)),
  };
}

/** The link checks the contents, as it does for every driver. */
function signalOf({ type, ...signal }: Extract<FromUnit, { type: 'signal' }>): SignalFromUnit {
  return signal as SignalFromUnit;
}

/** A record must not pass a simulation off as a real unit, nor name a fault that was not switched on. */
function checkHello(
  { protocol, simulated, fault }: Extract<FromUnit, { type: 'hello' }>,
  context: ChannelContext,
): void {
  const { bench } = context;
  if (protocol !== PROTOCOL)
    throw new Error(`the far end speaks version ${protocol} of the wire protocol, and the lab ${PROTOCOL}`);
  if (simulated && !bench.unit.simulated) {
    throw new Error('the far end is a simulated unit; say so in the bench file, with unit.simulated');
  }
  if (bench.fault !== undefined && fault !== bench.fault) {
    throw new Error(`the fault "${bench.fault}" is not switched on at the far end; give it to "etcs onboard --fault"`);
  }
  if (fault !== undefined) context.note(`the far end has the fault "${fault}" switched on`);
}
