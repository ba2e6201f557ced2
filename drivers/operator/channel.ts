import type { OperatorSettings } from '.';
import type { Answer } from '../../src/web/prompts';
import { answerSchema } from '../../src/web/schemas';
import { servePage } from '../../src/web/server';
import type { Channel, ChannelContext } from '../channel';
import { Board } from './board';
import { Operator } from './operator';

export async function open({ port, timeoutMs }: OperatorSettings, context: ChannelContext): Promise<Channel> {
  const board: Board = new Board(timeoutMs, { changed: () => page.publish(board.prompts), unanswered: context.fail });
  const operator = new Operator(timeoutMs, board, context);
  const page = await servePage({
    page: 'operator',
    port,
    greeting: () => board.prompts,
    commands: answerSchema,
    obey: (answer) => board.answer(answer as Answer),
  });
  console.error(`The operator is prompted at ${page.url}`);
  return {
    desk: operator,
    send: (signal) => void (signal.port === 'DMI' && operator.give(signal.input)),
    // The operator answers for each window.
    silent: () => false,
    close() {
      operator.close();
      return page.close();
    },
  };
}
