import { messageOf } from '../lab/halt';
import type { Line } from './line';
import {
  KEPT_MESSAGES,
  type Command,
  type News,
  type Order,
  type Progress,
  type Report,
  type ScenarioEntry,
} from './protocol';

/** A test that has not ended this long after "stop" is interrupted, as by Ctrl-C. */
const STOP_MS = 15_000;

export interface Scenarios {
  list(): Promise<{ scenarios: ScenarioEntry[]; problem?: string }>;
  run(id: string, interrupt: AbortSignal): Promise<Pick<Progress, 'verdict' | 'reason'>>;
}

/** The user interface of the Laboratory Scenario Controller (Subset-094 6.4.3): one scenario at a time, for all pages. */
export class Controller {
  readonly state: Required<News>;
  private worker: { line: Line<Report, Order>; replies: ((refusal: string | null) => void)[] } | undefined;
  private stop: Order | undefined;
  private interrupt = new AbortController();
  private busy: Promise<void> = Promise.resolve();

  constructor(
    bench: string,
    private readonly scenarios: Scenarios,
    private readonly publish: (news: News) => void,
  ) {
    this.state = { bench, scenarios: [], progress: { state: 'idle' }, pace: 1, live: null, fresh: true, messages: [] };
  }

  async obey(command: Command): Promise<void> {
    const { state } = this.state.progress;
    if (command.do === 'list' || command.do === 'start') {
      if (state !== 'idle')
        throw new Error(state === 'listing' ? 'The scenarios are being read.' : 'Stop the run first.');
      return void (this.busy = command.do === 'list' ? this.list() : this.start(this.entryOf(command.scenario)));
    }
    if (command.do === 'stop') return this.beginStop(command);
    if (command.do === 'pace') this.tell({ pace: command.pace });
    else if (!this.worker) throw new Error('No scenario is running.');
    const refusal = await this.order(command);
    if (refusal) throw new Error(refusal);
  }

  /** Takes the line of the test that has just begun. */
  async accept(line: Line<Report, Order>): Promise<void> {
    const worker = (this.worker = { line, replies: [] as ((refusal: string | null) => void)[] });
    void this.order({ do: 'pace', pace: this.state.pace, name: '' });
    if (this.stop) void this.order(this.stop);
    else this.tell({ progress: { ...this.state.progress, state: 'running' } });
    for await (const report of line.incoming) {
      if ('reply' in report) worker.replies.shift()?.(report.reply);
      else this.tell(report);
    }
    if (this.worker === worker) this.worker = undefined;
    for (const reply of worker.replies) reply('The run has ended.');
  }

  /** Stops whatever runs, and resolves when its record is written. */
  async end(): Promise<void> {
    this.beginStop({ do: 'stop', name: '' });
    await this.busy;
  }

  private entryOf(id: string): ScenarioEntry {
    const entry = this.state.scenarios.find((each) => each.id === id);
    if (!entry) throw new Error('There is no such scenario. Choose one from the list.');
    return entry;
  }

  private async list(): Promise<void> {
    this.tell({ progress: { state: 'listing' } });
    const { scenarios, problem } = await this.scenarios.list();
    this.tell({ scenarios, progress: { state: 'idle', reason: problem } });
  }

  private async start({ id, title }: ScenarioEntry): Promise<void> {
    this.stop = undefined;
    this.interrupt = new AbortController();
    this.tell({ progress: { state: 'starting', title }, live: null, fresh: true, messages: [] });
    const result = await this.scenarios
      .run(id, this.interrupt.signal)
      .catch((error: unknown) => ({ verdict: 'error', reason: messageOf(error) }));
    this.tell({ progress: { state: 'idle', title, ...result } });
  }

  private beginStop(stop: Order): void {
    const { state, title } = this.state.progress;
    if (state !== 'starting' && state !== 'running') return;
    const { interrupt } = this;
    this.stop = stop;
    this.tell({ progress: { state: 'stopping', title } });
    void this.order(stop);
    setTimeout(() => interrupt.abort(), STOP_MS).unref();
  }

  private order(order: Order): Promise<string | null> {
    const { worker } = this;
    worker?.line.send(order);
    return new Promise((resolve) => (worker ? worker.replies.push(resolve) : resolve(null)));
  }

  private tell(news: News): void {
    const messages = [...(news.fresh ? [] : this.state.messages), ...(news.messages ?? [])].slice(-KEPT_MESSAGES);
    Object.assign(this.state, news, { messages });
    this.publish(news);
  }
}
